(* Step 2: J̄ is the eigenprojection of L, for weights ≥ 0 in an ordered field.

   A forest that uses a missing arc weighs 0. So if the maximum out-forests have m arcs, then
   Q_m = f·J̄, while σ_(m+1) and Q_(m+1) vanish. The identity at m + 1 gives L·J̄ = 0, and at m it
   gives I − J̄ = L·G, with a G that commutes with L. The rest follows from those two equations. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Forestry Require Import Compat Statement Forests Laplacian Identity.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Maximum.
Variables (R : realFieldType) (n : nat) (A : 'M[R]_n).
Hypothesis A_ge0 : nonnegative A.
Notation L := (laplacian A).
Notation J := (Jbar A).

Definition most_arcs := (\max_(p | out_forest A p) arcs p)%N.

Lemma most_arcs_attained : exists2 p, out_forest A p & most_arcs = arcs p.
Proof.
have some : out_forest A (no_arcs n).
  by rewrite /out_forest forest_no_arcs; apply/forallP => i; rewrite ffunE eqxx.
by rewrite /most_arcs (bigop.bigmax_eq_arg _ some); case: arg_maxnP => // p; exists p.
Qed.

Lemma arcs_le_most p : out_forest A p -> (arcs p <= most_arcs)%N.
Proof. exact: leq_bigmax_cond. Qed.

Lemma maximumE p : maximum A p = out_forest A p && (arcs p == most_arcs).
Proof.
apply: andb_id2l => out; rewrite eqn_leq arcs_le_most //=.
exact/forall_inP/bigmax_leqP.
Qed.

Lemma weight_gt0 p : out_forest A p -> 0 < weight A p.
Proof. by case/andP => _ /forall_inP; apply: prodr_gt0. Qed.

Lemma weight_missing p : forest p -> ~~ out_forest A p -> weight A p = 0.
Proof.
rewrite /out_forest => -> /forall_inPn[i child]; rewrite lt_def A_ge0 andbT negbK => /eqP zero.
by rewrite /weight (bigD1 i) //= zero mul0r.
Qed.

Lemma sum_out_forests k (C : pred {ffun 'I_n -> 'I_n}) :
  \sum_(p | forest p && (arcs p == k) && C p) weight A p =
  \sum_(p | out_forest A p && (arcs p == k) && C p) weight A p.
Proof.
rewrite big_mkcond [RHS]big_mkcond; apply: eq_bigr => p _.
have [/andP[-> _] //|missing] := boolP (out_forest A p).
by case: ifP => // /andP[/andP[Fp _] _]; apply: weight_missing.
Qed.

Lemma sigmaE k : sigma A k = \sum_(p | out_forest A p && (arcs p == k)) weight A p.
Proof. by have := sum_out_forests k xpredT; rewrite !(eq_bigl _ _ (fun p => andbT _)). Qed.

Lemma f_gt0 : 0 < f A.
Proof.
have [p out most] := most_arcs_attained.
rewrite /f (bigD1 p) /= ?maximumE ?out ?most ?eqxx // ltr_wpDr ?weight_gt0 //.
by apply: sumr_ge0 => q /andP[/andP[/weight_gt0/ltW]].
Qed.

Lemma sigma_most : sigma A most_arcs = f A.
Proof. by rewrite sigmaE; apply: eq_bigl => p; rewrite maximumE. Qed.

Lemma Jbar_Q : J = (f A)^-1 *: Q A most_arcs.
Proof.
apply/matrixP => i j; rewrite !mxE mulrC sum_out_forests; congr (_ * _).
by apply: eq_bigl => p; rewrite maximumE.
Qed.

Lemma none_beyond p : out_forest A p && (arcs p == most_arcs.+1) = false.
Proof. by apply/andP => -[/arcs_le_most le /eqP more]; rewrite more ltnn in le. Qed.

Lemma sigma_beyond : sigma A most_arcs.+1 = 0.
Proof. by rewrite sigmaE big_pred0 //; apply: none_beyond. Qed.

Lemma Q_beyond : Q A most_arcs.+1 = 0.
Proof.
by apply/matrixP => i j; rewrite !mxE sum_out_forests big_pred0 // => p; rewrite none_beyond.
Qed.

Lemma Jbar_stochastic : stochastic J.
Proof.
split=> [i j|i].
  rewrite mxE divr_ge0 ?(ltW f_gt0) //.
  by apply: sumr_ge0 => p /andP[/andP[/weight_gt0/ltW]].
under eq_bigr do rewrite mxE; rewrite -mulr_suml -[RHS](divff (lt0r_neq0 f_gt0)).
by congr (_ / _); rewrite [RHS](partition_big (fun p => root_of p i) xpredT).
Qed.

Lemma L_Jbar : L *m J = 0.
Proof. by rewrite Jbar_Q -scalemxAr laplacian_Q sigma_beyond Q_beyond raddf0 subrr scaler0. Qed.

Lemma Jbar_L : J *m L = 0.
Proof. by rewrite -L_Jbar Jbar_Q -scalemxAr -scalemxAl Q_commutes. Qed.

Lemma Jbar_complement : exists2 G, 1%:M - J = L *m G & G *m L = L *m G.
Proof.
have unit : (f A)^-1 *: (sigma A most_arcs)%:M = 1%:M :> 'M_n.
  by rewrite sigma_most scale_scalar_mx mulVf // lt0r_neq0 // f_gt0.
rewrite Jbar_Q -unit -scalerBr; case: most_arcs => [|k].
  by exists 0; rewrite ?Q_zero ?subrr ?scaler0 mulmx0 ?mul0mx.
exists ((f A)^-1 *: Q A k); first by rewrite -scalemxAr laplacian_Q.
by rewrite -scalemxAr -scalemxAl Q_commutes.
Qed.

Lemma Jbar_fixes k (X : 'M_(n, k)) : L *m X = 0 -> J *m X = X.
Proof.
have [G rest comm] := Jbar_complement => null; apply/esym/subr0_eq.
by rewrite -{1}[X]mul1mx -mulmxBl rest -comm -mulmxA null mulmx0.
Qed.

Lemma Jbar_idempotent : J *m J = J.
Proof. exact/Jbar_fixes/L_Jbar. Qed.

Lemma Jbar_range x : in_range J x <-> in_null_space L x.
Proof.
split=> [[y ->]|/Jbar_fixes fixed]; last by exists x.
by rewrite /in_null_space mulmxA L_Jbar mul0mx.
Qed.

Lemma Jbar_null_space x : in_null_space J x <-> in_range L x.
Proof.
split=> [null|[y ->]]; last by rewrite /in_null_space mulmxA Jbar_L mul0mx.
have [G rest _] := Jbar_complement; exists (G *m x).
by rewrite mulmxA -rest mulmxBl null mul1mx subr0.
Qed.
End Maximum.

(* L = L²·G, so L² has the rank of L. And L is singular, since L·1 = 0. *)
Lemma laplacian_index (R : realFieldType) n (A : 'M[R]_n.+1) :
  nonnegative A -> has_index (laplacian A) 1.
Proof.
move=> A_ge0; set L := laplacian A; split=> [|[_|//]].
  have [G rest _] := Jbar_complement A_ge0.
  have square : L = L *m L *m G by rewrite -mulmxA -rest mulmxBr L_Jbar // mulmx1 subr0.
  by apply/eqP; rewrite expr2 expr1 eqn_leq mxrankM_maxl {1}square mxrankM_maxl.
rewrite expr1 expr0 mxrank1 => /eqP; rewrite -/(row_free L) row_free_unit => regular.
have /matrixP/(_ 0 0)/eqP := mulKmx regular (const_mx 1 : 'cV_n.+1).
by rewrite laplacian_const mulmx0 !mxE eq_sym oner_eq0.
Qed.
