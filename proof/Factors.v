(* Why a certificate proves anything. Take any out-forest, with d roots, an n × d matrix H and a
   d × n matrix Π. If L·H = 0, Π·L = 0 and Π·H = I, then J̄ = H·Π.

   E = J̄ − H·Π is a projection, so its trace is its rank. The trace of J̄ is the number of roots
   of a maximum out-forest, which is at most d, and the trace of H·Π is d. So E has rank 0. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Forestry Require Import Statement Forests Projection.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* Write E = C·B, where C and B have full rank. Then E² = E gives B·C = I. *)
Lemma trace_of_projection (R : fieldType) n (E : 'M[R]_n) : E *m E = E -> \tr E = (\rank E)%:R.
Proof.
move=> twice; have := mulmx_base E; have := row_base_free E; have := col_base_full E.
move: (col_base E) (row_base E) => C B full free CB.
rewrite -[in LHS]CB mxtrace_mulC -mxtrace1; congr (\tr _).
apply: (row_free_inj free); apply: (row_full_inj full).
by rewrite /= mul1mx -mulmxA mulmxA CB.
Qed.

Definition root_count n (p : {ffun 'I_n -> 'I_n}) := #|[set i | p i == i]|.

Lemma arcs_and_roots n (p : {ffun 'I_n -> 'I_n}) : (arcs p + root_count p = n)%N.
Proof.
rewrite -[RHS]card_ord -(cardsC [set i | p i == i]) addnC; congr (_ + _)%N.
by apply: eq_card => i; rewrite !inE.
Qed.

Section Factors.
Variables (R : realFieldType) (n : nat) (A : 'M[R]_n).
Hypothesis A_ge0 : nonnegative A.
Notation L := (laplacian A).
Notation J := (Jbar A).

Lemma fewest_roots p q : maximum A p -> out_forest A q ->
  (#|[pred i | root_of p i == i]| <= root_count q)%N.
Proof.
case/andP => /andP[/forallP Fp _] /forall_inP most /most more.
apply: (@leq_trans (root_count p)).
  by apply/subset_leq_card/subsetP => i /eqP top; have := Fp i; rewrite inE top.
by rewrite -(leq_add2l (arcs p)) arcs_and_roots -[X in (X <= _)%N](arcs_and_roots q) leq_add2r.
Qed.

Lemma trace_le_roots q : out_forest A q -> \tr J <= (root_count q)%:R.
Proof.
move=> out; rewrite /mxtrace; under eq_bigr do rewrite mxE /f_ big_mkcondr.
rewrite -subr_ge0 -[_%:R](mulfK (lt0r_neq0 (f_gt0 A))) -mulr_suml -mulrBl.
rewrite divr_ge0 ?(ltW (f_gt0 A)) // subr_ge0 exchange_big mulr_sumr /=.
apply: ler_sum => p most; rewrite -big_mkcond sumr_const -[X in X <= _]mulr_natl.
rewrite -subr_ge0 -mulrBl mulr_ge0 // ?subr_ge0 ?ler_nat ?(fewest_roots most) //.
by case/andP: most => /weight_gt0/ltW.
Qed.

Theorem Jbar_factors q d (H : 'M_(n, d)) (Pi : 'M_(d, n)) : out_forest A q -> root_count q = d ->
  L *m H = 0 -> Pi *m L = 0 -> Pi *m H = 1%:M -> J = H *m Pi.
Proof.
move=> out roots /(Jbar_fixes A_ge0) JH PiL PiH.
have PiJ : Pi *m J = Pi.
  have [G rest _] := Jbar_complement A_ge0; apply/esym/subr0_eq.
  by rewrite -{1}[Pi]mulmx1 -mulmxBr rest mulmxA PiL mul0mx.
have /trace_of_projection trace : (J - H *m Pi) *m (J - H *m Pi) = J - H *m Pi.
  rewrite mulmxBl -mulmxA [J *m _]mulmxBr [Pi *m _]mulmxBr !mulmxA Jbar_idempotent //.
  by rewrite JH PiJ PiH mul1mx subrr mulmx0 subr0.
apply/subr0_eq/eqP; rewrite -mxrank_eq0 -leqn0 -(ler_nat R) -trace raddfB /= subr_le0.
by rewrite mxtrace_mulC PiH mxtrace1 -roots trace_le_roots.
Qed.
End Factors.
