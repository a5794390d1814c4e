(* Proposition 1, items 4 and 10, from the trace of Q_k.

   A forest with k arcs has n − k roots, so tr Q_k = (n − k)·σ_k. Hence tr J̄ = d, and the trace of
   a projection is its rank. With the identity of step 1 it also gives tr(L·Q_k) = (k + 1)·σ_(k+1),
   so the matrix J_k of the recursion is Q_k/σ_k. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Forestry Require Import Statement Consequences Forests Identity Projection.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma trace_idempotent (F : fieldType) n (Z : 'M[F]_n) : Z *m Z = Z -> \tr Z = (\rank Z)%:R.
Proof.
move=> idem; have := mulmx_base Z; have := col_base_full Z; have := row_base_free Z.
move: (col_base Z) (row_base Z) => C B /row_freeP[B' BB'] /row_fullP[C' C'C] CB.
suff BC : B *m C = 1%:M by rewrite -[X in \tr X]CB mxtrace_mulC BC mxtrace1.
have : C' *m (C *m B *m (C *m B)) *m B' = C' *m (C *m B) *m B' by rewrite CB idem.
by rewrite !mulmxA C'C !mul1mx -mulmxA BB' mulmx1.
Qed.

Lemma roots_and_arcs n (p : {ffun 'I_n -> 'I_n}) : (#|[set i | p i == i]| + arcs p)%N = n.
Proof.
rewrite -[RHS]card_ord -(cardsC [set i | p i == i]); congr (_ + _)%N.
by apply: eq_card => i; rewrite !inE.
Qed.

Section Traces.
Variables (R : realFieldType) (n : nat) (A : 'M[R]_n).
Hypothesis A_ge0 : nonnegative A.
Notation L := (laplacian A).
Notation J := (Jbar A).
Notation m := (most_arcs A).

Lemma maximum_roots p : maximum A p -> #|[set i | p i == i]| = dimension A.
Proof.
rewrite maximumE /dimension -/m => /andP[_ /eqP <-].
by rewrite -[X in (X - _)%N](roots_and_arcs p) addnK.
Qed.

Lemma most_arcs_le : (m <= n)%N.
Proof.
by have [p _ ->] := most_arcs_attained A; rewrite -[X in (_ <= X)%N](roots_and_arcs p) leq_addl.
Qed.

Lemma codimension : (n - dimension A)%N = m.
Proof. exact: subKn most_arcs_le. Qed.

Lemma trace_Q k : \tr (Q A k) = sigma A k *+ n - sigma A k *+ k.
Proof.
rewrite /mxtrace; under eq_bigr do rewrite QE.
rewrite exchange_big -!sumrMnl -sumrB; apply: eq_bigr => p /andP[/forestP Fp /eqP <-].
rewrite -[X in _ *+ X - _](roots_and_arcs p) mulrnDr addrK -sumr_const [RHS]big_mkcond.
apply: eq_bigr => i _; rewrite inE mulr_natr mulrb; congr (if _ then _ else _).
by apply/eqP/eqP => [<-|/root_of_root //]; apply: Fp.
Qed.

Lemma trace_Jbar : \tr J = (dimension A)%:R.
Proof.
rewrite Jbar_Q // mxtraceZ trace_Q -mulrnBr ?most_arcs_le // sigma_most // mulrnAr.
by rewrite mulVf // lt0r_neq0 // f_gt0.
Qed.

Lemma rank_Jbar : \rank J = dimension A.
Proof. by apply/eqP; rewrite -(eqr_nat R) -trace_idempotent ?trace_Jbar ?Jbar_idempotent. Qed.

Lemma Jbar_fixes_rows k (X : 'M_(k, n)) : X *m L = 0 -> X *m J = X.
Proof.
have [G rest _] := Jbar_complement A_ge0 => null; apply/esym/subr0_eq.
by rewrite -{1}[X]mulmx1 -mulmxBr rest mulmxA null mul0mx.
Qed.

Lemma rank_laplacian : \rank L = (n - dimension A)%N.
Proof.
suff same : \rank J = \rank (kermx L) by rewrite -rank_Jbar same mxrank_ker subKn ?rank_leq_row.
apply/eqP; rewrite eqn_leq !mxrankS //; last exact/sub_kermxP/Jbar_L.
by rewrite -(Jbar_fixes_rows (mulmx_ker L)) submxMl.
Qed.

Lemma trace_LQ k : \tr (L *m Q A k) = k.+1%:R * sigma A k.+1.
Proof. by rewrite laplacian_Q raddfB /= mxtrace_scalar trace_Q subKr mulr_natl. Qed.

(* If no out-forest has k arcs, then Q_k = 0, and by the last lemma none has k + 1. *)
Lemma sigma_vanishes k : sigma A k = 0 -> sigma A k.+1 = 0.
Proof.
rewrite sigmaE // => /psumr_eq0P none; have Q0 : Q A k = 0.
  apply/matrixP => i j; rewrite !mxE sum_out_forests // big1 // => p /andP[sized _].
  by apply: none sized => q /andP[/weight_gt0/ltW].
by have /esym/eqP := trace_LQ k; rewrite Q0 mulmx0 mxtrace0 mulf_eq0 pnatr_eq0 => /eqP.
Qed.

Lemma sigma_neq0 k : (k <= m)%N -> sigma A k != 0.
Proof.
move/subnK => sum; apply: contra_neq (lt0r_neq0 (f_gt0 A)) => zero.
by rewrite -sigma_most // -sum; elim: (m - k)%N => // s /sigma_vanishes.
Qed.

Lemma recursionE k : (k <= m)%N -> J_ A k = (sigma A k)^-1 *: Q A k.
Proof.
elim: k => [|k IH] small; first by rewrite Q_zero scale_scalar_mx mulVf ?sigma_neq0.
have before := ltnW small.
rewrite /= IH // -scalemxAr mxtraceZ trace_LQ scalerA Q_succ scalerBr scale_scalar_mx.
rewrite mulVf ?sigma_neq0 //; congr (_ - _ *: _).
by rewrite invfM invrK mulrCA mulrAC divff ?sigma_neq0 // mul1r invfM mulVKf ?pnatr_eq0.
Qed.

Lemma recursion_defined k : (k < m)%N -> \tr (L *m J_ A k) != 0.
Proof.
move=> small; have before := ltnW small; rewrite recursionE // -scalemxAr mxtraceZ trace_LQ.
by rewrite !mulf_neq0 ?invr_eq0 ?pnatr_eq0 ?sigma_neq0.
Qed.

Lemma recursion_ends : J_ A m = J.
Proof. by rewrite recursionE // sigma_most // Jbar_Q. Qed.
End Traces.
