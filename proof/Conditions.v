(* The tests that a certificate must pass, as a program that Coq runs. Checker.v proves it sound.

   It clears the denominators of the weights, and then tests the conditions of Factors.v on binary
   integers, by sums over the arcs. *)
From Coq Require Import BinInt String.
From mathcomp Require Import all_ssreflect.
From Forestry Require Import Certificate.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope string_scope.
Local Open Scope nat_scope.

(* A vector is a list of integers, with zeros after its end. `total` adds up terms by place. *)
Definition item (v : seq Z) (i : nat) := nth Z0 v i.
Fixpoint add_at (i : nat) (x : Z) (v : seq Z) : seq Z :=
  if i is k.+1 then head Z0 v :: add_at k x (behead v) else Z.add x (head Z0 v) :: behead v.
Definition total T (place : T -> nat) (term : T -> Z) (s : seq T) : seq Z :=
  foldr (fun t => add_at (place t) (term t)) [::] s.

(* The entry (i, j) of A holds w/scale, or the sum of several such. *)
Record link := Link { link_i : nat; link_j : nat; link_w : Z }.

Section Checks.
Variables (n : nat) (links : seq link).
Definition everywhere (C : pred nat) := all C (iota 0 n).

(* The weight comes first in each product, since it is short and the first factor sets the time. *)
Definition pull h t := Z.mul (link_w t) (Z.sub (item h (link_i t)) (item h (link_j t))).
Definition right_null (h : seq Z) :=
  let Lh := total link_i (pull h) links in everywhere (fun i => Z.eqb (item Lh i) Z0).

Definition flow pi t := Z.mul (link_w t) (item pi (link_i t)).
Definition left_null (pi : seq Z) :=
  let flows := map (fun t => Link (link_i t) (link_j t) (flow pi t)) links in
  let leaving := total link_i link_w flows in let entering := total link_j link_w flows in
  everywhere (fun j => Z.eqb (item leaving j) (item entering j)).

Definition rows_sum_to (scale : Z) :=
  let sums := total link_i link_w links in everywhere (fun i => Z.eqb (item sums i) scale).

(* Each vertex is a root, or it has an arc from its parent, whose rank is lower. *)
Definition is_forest (d : nat) (parents ranks : seq nat) :=
  let parent i := nth i parents i in let rank := nth 0%N ranks in
  let from_parent t := if link_j t == parent (link_i t) then link_w t else Z0 in
  let held := total link_i from_parent links in
  everywhere (fun i => (parent i == i) ||
    [&& parent i < n, rank (parent i) < rank i & Z.ltb Z0 (item held i)]%N)
  && (count (fun i => parent i == i) (iota 0 n) == d).
End Checks.

(* Here a vector comes with its divisor. *)
Definition vector_at (vectors : seq (seq Z * positive)) k := nth ([::], xH) vectors k.
Fixpoint dot (n : nat) (u v : seq Z) : Z :=
  if n is k.+1 then Z.add (Z.mul (head Z0 v) (head Z0 u)) (dot k (behead u) (behead v)) else Z0.
Definition are_dual (n d : nat) (Pi H : seq (seq Z * positive)) :=
  everywhere d (fun k => let pi := vector_at Pi k in
  everywhere d (fun l => let h := vector_at H l in
    Z.eqb (dot n pi.1 h.1) (if k == l then Z.mul (Zpos h.2) (Zpos pi.2) else Z0))).

Section Fault.
Variable c : Claim.
Notation n := (size (vertices c)).
Notation d := (size (columns_of_H c)).

(* Nothing is proved of the next four. What they find is tested before it is used. *)
Definition common_denominator := foldr (fun a s => let b := Zpos (denominator (amount a)) in
  Z.mul (Z.div b (Z.gcd b (Z.modulo s b))) s) (Zpos xH) (arc_list c).
Definition scaled (scale : Z) (x : fraction) :=
  Z.mul (numerator x) (Z.div scale (Zpos (denominator x))).
Definition parents_in (forest : seq (string * string)) :=
  foldr (fun e parents => set_nth 0%N parents (position c e.1) (position c e.2)) (iota 0 n) forest.
Definition ranks_in (forest : seq (string * string)) :=
  let children := map fst forest in
  map (fun v => (find (String.eqb v) children).+1 %% (size children).+1)%N (vertices c).

Definition is_scaled (scale : Z) (x : fraction) := Z.ltb Z0 (scaled scale x) &&
  Z.eqb (Z.mul (Zpos (denominator x)) (scaled scale x)) (Z.mul (numerator x) scale).
Definition links_at (scale : Z) :=
  map (fun a => Link (row_of c a) (column_of c a) (scaled scale (amount a))) (arc_list c).

Definition dense v := (total (fun e => position c (vertex e)) dividend (entries v), divisor v).

(* The first condition that fails, if any. The forest has (child, parent), from the roots down. *)
Definition fault (forest : seq (string * string)) : option string :=
  let scale := common_denominator in let links := links_at scale in
  let H := map dense (columns_of_H c) in let Pi := map dense (rows_of_Pi c) in
  if ~~ well_formed c then Some "a label is unknown or repeated, or H and Π differ in size"
  else if ~~ (Z.ltb Z0 scale && all (fun a => is_scaled scale (amount a)) (arc_list c))
    then Some "a weight is not positive"
  else if ~~ (if weights c is Probabilities then rows_sum_to n links scale else true)
    then Some "the probabilities from some state do not sum to 1"
  else if ~~ is_forest n links d (parents_in forest) (ranks_in forest)
    then Some "the forest is no out-forest with as many roots as H has columns"
  else if ~~ everywhere d (fun k => right_null n links (vector_at H k).1) then Some "L·H is not 0"
  else if ~~ everywhere d (fun k => left_null n links (vector_at Pi k).1) then Some "Π·L is not 0"
  else if ~~ are_dual n d Pi H then Some "Π·H is not I"
  else None.
End Fault.
