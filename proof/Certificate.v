(* What a certificate of `forestry certify` says: definitions only, as in Statement.v, whose key to
   the notation holds here too. A certificate defines a `claim`, and proves `Certified claim`.

   Z is the integers and `positive` those above 0, both in binary. `all C s` says that each item of
   the list s satisfies C, `has C s` that some item does, and `find C s` is the position of the
   first that does. \sum_(x <- s | C) sums over the items x of s that satisfy C. *)
From Coq Require Import BinNums BinPos String.
From mathcomp Require Import all_ssreflect all_algebra.
From Forestry Require Import Statement.
Local Open Scope ring_scope.

(* An arc u → v means that u influences v. Or it is a transition of a Markov chain from u to v, and
   its weight is a probability in discrete time, or a rate in continuous time. *)
Inductive reading := Influence | Probabilities | Rates.

Record fraction := Fraction { numerator : Z; denominator : positive }.
Record arc := Arc { source : string; target : string; amount : fraction }.

(* `Over D [At v x; …]` is the vector with x/D at each vertex v that is listed, and 0 elsewhere. *)
Record share := At { vertex : string; dividend : Z }.
Record vector := Over { divisor : positive; entries : seq share }.

(* The notes say how the input was read. They are for people, and nothing is proved of them. *)
Record Claim := {
  weights : reading; notes : seq string; vertices : seq string; arc_list : seq arc;
  columns_of_H : seq vector; rows_of_Pi : seq vector }.

Declare Scope fraction_scope.
Bind Scope fraction_scope with fraction.
Notation "a / b" := (Fraction a b) : fraction_scope.

Definition of_positive (R : ringType) (p : positive) : R := (Pos.to_nat p)%:R.
Definition of_Z (R : ringType) (z : Z) : R :=
  match z with Z0 => 0 | Zpos p => of_positive R p | Zneg p => - of_positive R p end.

Section Meaning.
Variable c : Claim.
Notation n := (size (vertices c)).
Notation d := (size (columns_of_H c)).

Definition position (label : string) : nat := find (String.eqb label) (vertices c).
Definition is_vertex (label : string) := has (String.eqb label) (vertices c).

(* The place of an arc in A. Row i listens to, or moves to, column j. *)
Definition row_of a := position (if weights c is Influence then target a else source a).
Definition column_of a := position (if weights c is Influence then source a else target a).

(* No two vertices have one label, every label names a vertex, and Π has as many rows as H has
   columns. So nothing that the claim lists is left out of the matrices below. *)
Definition well_formed :=
  [&& map position (vertices c) == iota 0 n,
      all (fun a => is_vertex (source a) && is_vertex (target a)) (arc_list c),
      all (fun v => all (is_vertex \o vertex) (entries v)) (columns_of_H c ++ rows_of_Pi c)
    & size (rows_of_Pi c) == d].

Variable R : realFieldType.
Definition value (x : fraction) := of_Z R (numerator x) / of_positive R (denominator x).
Definition entry (vectors : seq vector) (k i : nat) := let v := nth (Over xH [::]) vectors k in
  (\sum_(e <- entries v | position (vertex e) == i) of_Z R (dividend e))
  / of_positive R (divisor v).

Definition matrix_A : 'M[R]_n :=
  \matrix_(i, j) \sum_(a <- arc_list c | (row_of a == i) && (column_of a == j)) value (amount a).
Definition matrix_H : 'M[R]_(n, d) := \matrix_(i, k) entry (columns_of_H c) k i.
Definition matrix_Pi : 'M[R]_(d, n) := \matrix_(k, j) entry (rows_of_Pi c) k j.
End Meaning.

(* Jbar is that of Statement.v: f_ij/f, from the maximum out-forests. Nothing is said of f itself.
   Probabilities make A the chain's matrix P, and then L = I − P. With rates, L = −Q. *)
Definition Certified (c : Claim) : Prop := well_formed c /\ forall R : realFieldType,
  let A := matrix_A c R in
  nonnegative A /\ (weights c = Probabilities -> stochastic A) /\
  Jbar A = matrix_H c R *m matrix_Pi c R.
