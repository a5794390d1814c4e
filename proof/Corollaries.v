(* Corollaries 1 to 3. By Theorem 1 the limit is z = J̄·x(0), so L·z = 0, and what Bicomponents.v
   says of such vectors applies.

   No arc enters a basic bicomponent K, so the part of L·w in K depends only on the part of w in K.
   As x(0) − z is some L·w, the part of z in K is thus the limit for the digraph on K alone. *)
From mathcomp Require Import all_ssreflect all_algebra reals.
From Forestry Require Import Compat Statement Consequences Laplacian Projection Traces Bicomponents.
From Forestry Require Import Continuous Existence.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma limit_unique (R : realFieldType) m n (X : R -> 'M[R]_(m, n)) Y Z :
  tends_to X Y -> tends_to X Z -> Y = Z.
Proof.
move=> toY toZ; apply/matrixP => i j; apply/eqP; rewrite -subr_eq0 -normr_le0 leNgt.
apply/negP => apart; have half : 0 < `|Y i j - Z i j| / 2%:R by rewrite divr_gt0 ?ltr0n.
have [S nearY] := toY i j _ half; have [T nearZ] := toZ i j _ half.
have [t [St Tt]] : exists t, S <= t /\ T <= t.
  by case/orP: (le_total S T) => ?; [exists T | exists S].
have := ltrD (nearY t St) (nearZ t Tt); rewrite -mulr2n -[_ / _ *+ 2]mulr_natr divfK ?pnatr_eq0 //.
by rewrite ltNge [`|X t i j - Y i j|]distrC (le_trans _ (ler_normD _ _)) // addrA subrK.
Qed.

Section Limit.
Variables (R : realType) (n : nat) (A : 'M[R]_n).
Hypothesis A_ge0 : nonnegative A.

Lemma solution_tends x : solution A x -> tends_to x (Jbar A *m x 0).
Proof.
case: n A A_ge0 x => [|m] B B_ge0 x solves; first by case.
by move=> i j; rewrite ord1; apply: solution_converges.
Qed.

Lemma limitE x z : solution A x -> tends_to x z -> z = Jbar A *m x 0.
Proof. by move=> /solution_tends to_J /limit_unique; apply. Qed.

Lemma limit_null (x : 'cV_n) : laplacian A *m (Jbar A *m x) = 0.
Proof. by rewrite mulmxA L_Jbar // mul0mx. Qed.
End Limit.

Section Corollaries.
Variables (R : realType) (n : nat) (A : 'M[R]_n.+1).
Hypothesis A_ge0 : nonnegative A.
Notation L := (laplacian A).
Notation J := (Jbar A).
Implicit Types (K : {set 'I_n.+1}) (w z : 'cV[R]_n.+1) (x y : R -> 'cV[R]_n.+1).

Lemma alone_ge0 K : nonnegative (alone A K).
Proof. by move=> a b; rewrite mxE. Qed.

Lemma laplacian_alone K w : basic A K -> laplacian (alone A K) *m part K w = part K (L *m w).
Proof.
move=> basicK; apply/colP => a; rewrite [RHS]mxE !laplacian_mulE [RHS](bigID (fun m => m \in K)) /=.
rewrite [X in _ + X]big1 ?addr0 => [|m outside].
  by rewrite [RHS]big_enum_val; apply: eq_bigr => b _; rewrite !mxE.
have [->|arc] := zero_or_arc A_ge0 (enum_val a) m; first by rewrite mul0r.
by rewrite (basic_closed basicK (connect1 arc) (enum_valP a)) in outside.
Qed.

Lemma Jbar_alone K w : basic A K -> Jbar (alone A K) *m part K w = part K (J *m w).
Proof.
move=> basicK; have K_ge0 := @alone_ge0 K; have [G rest _] := Jbar_complement A_ge0.
have -> : part K w = part K (J *m w) + part K ((1%:M - J) *m w).
  by apply/colP => a; rewrite mulmxBl mul1mx; move: (J *m w) => z; rewrite !mxE addrC subrK.
rewrite mulmxDr rest -mulmxA -laplacian_alone // [X in _ + X]mulmxA Jbar_L // mul0mx addr0.
by apply: Jbar_fixes; rewrite // laplacian_alone // limit_null //; apply/colP => a; rewrite !mxE.
Qed.

Lemma basic_constant K z i j : L *m z = 0 -> basic A K -> i \in K -> j \in K -> z i 0 = z j 0.
Proof.
move=> null basicK + jK; have lead := basic_leader basicK jK.
by rewrite (basic_bicomponent basicK jK) mem_bicomponent //; apply: null_constant.
Qed.

Lemma one_source K z i j : L *m z = 0 -> basic A K -> j \in K ->
  i \in K \/ (feeds A K i /\ forall K', feeds A K' i -> K' = K) -> z i 0 = z j 0.
Proof.
move=> null basicK jK [iK|[_ only]]; first exact: basic_constant iK jK.
apply: (null_eq A_ge0 null) => m lead mi; apply: (basic_constant null basicK _ jK).
by rewrite -(only _ (leader_feeds lead mi)) bicomponent_self.
Qed.

Lemma consensus_alone K w j (y : R -> 'cV_#|K|) : basic A K -> j \in K ->
  solution (alone A K) y -> y 0 = part K w -> tends_to y (const_mx ((J *m w) j 0)).
Proof.
move=> basicK jK /(solution_tends (@alone_ge0 K)) + start; rewrite start Jbar_alone //.
congr tends_to; apply/colP => a; rewrite [LHS]mxE [RHS]mxE.
exact: basic_constant (limit_null A_ge0 w) basicK (enum_valP a) jK.
Qed.

Lemma several_sources z i lo hi : L *m z = 0 ->
  let source j := exists2 K, feeds A K i & j \in K in
  source lo -> source hi -> (forall j, source j -> z lo 0 <= z j 0 <= z hi 0) ->
  z lo 0 <= z i 0 <= z hi 0 /\ (z lo 0 != z hi 0 -> z lo 0 < z i 0 < z hi 0).
Proof.
move=> null source [K /feeds_reaches/[apply] lo_i] [K' /feeds_reaches/[apply] hi_i] between.
have sources j : leader A j -> reaches A j i -> z lo 0 <= z j 0 <= z hi 0.
  by move=> lead ji; apply: between; exists (bicomponent A j); rewrite ?bicomponent_self //;
    apply: leader_feeds.
have below j : leader A j -> reaches A j i -> z j 0 <= z hi 0 by move=> /sources/[apply]/andP[].
have above j : leader A j -> reaches A j i -> (- z) j 0 <= - z lo 0.
  by rewrite mxE lerN2 => /sources/[apply]/andP[].
have self := reaches_refl A i; split=> [|differ].
  have := null_le A_ge0 (null_opp null) above self.
  by rewrite mxE lerN2 (null_le A_ge0 null below) // andbT.
rewrite (null_lt A_ge0 null below lo_i) // andbT ltNge -lerN2 -ltNge.
by have := null_lt A_ge0 (null_opp null) above hi_i; rewrite !mxE eqr_opp eq_sym; apply.
Qed.

Lemma follower_ignored i w z : (forall K, basic A K -> i \notin K) ->
  (forall j, j != i -> w j 0 = z j 0) -> J *m w = J *m z.
Proof.
move=> outside same; apply/colP => m; rewrite !mxE; apply: eq_bigr => j _.
have [->|/same-> //] := eqVneq j i; rewrite Jbar_follower ?mul0r //.
by apply/negP => /leader_basic/outside; rewrite bicomponent_self.
Qed.

(* Corollary 2, by a shift of time. *)
Lemma limit_conserved t0 x z t : solution_from A t0 x -> tends_to x z -> t0 <= t -> J *m x t = z.
Proof.
move=> solves to_z late; have shifted : tends_to (fun s => x (t0 + s)) z.
  move=> i j eps /(to_z i j)[T close]; exists (T - t0) => s.
  by rewrite lerBlDr addrC => /close.
rewrite (limitE A_ge0 solves shifted) -[t](subrK t0) addrC; apply/colP => i.
by apply: (Jbar_conserved A_ge0 i solves); rewrite subr_ge0.
Qed.

(* Corollary 3. *)
Lemma tree_consensus : has_spanning_tree A -> exists v : 'rV_n.+1,
  (forall u, u *m L = 0 /\ \sum_j u 0 j = 1 <-> u = v) /\
  forall x, solution A x -> tends_to x (const_mx ((v *m x 0) 0 0)).
Proof.
case/tree_reaches => r /(rows_equal A_ge0) same; exists (row r J); split=> [u|x].
  split=> [[/(Jbar_fixes_rows A_ge0) fixed total]|->].
    apply/rowP => j; rewrite -fixed [LHS]mxE [RHS]mxE; under eq_bigr do rewrite same.
    by rewrite -mulr_suml total mul1r.
  split; first by rewrite -row_mul Jbar_L // row0.
  by under eq_bigr do rewrite mxE; apply: (Jbar_stochastic A).2.
move/(solution_tends A_ge0); congr tends_to; apply/colP => i.
by rewrite !mxE; apply: eq_bigr => j _; rewrite same [row _ _ _ _]mxE.
Qed.

Lemma consensus_tree :
  (forall x, solution A x -> exists c, tends_to x (const_mx c)) -> has_spanning_tree A.
Proof.
move=> agree; apply/dimension_tree/(equal_rows_dimension A_ge0 (r := 0)) => i j.
have [x [start [solves _]]] := solution_exists A (delta_mx j 0).
have [c /(limitE A_ge0 solves)] := agree x solves; rewrite start -colE => /colP entries.
by have := entries i; have := entries 0; rewrite ![col _ _ _ _]mxE ![const_mx _ _ _]mxE => <- <-.
Qed.
End Corollaries.
