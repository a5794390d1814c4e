(* The example meets the premises of the corollaries.

   Its basic bicomponents are read off the matrix (14). Where J̄_ij ≠ 0, the vertex j is in one of
   them and reaches i, and two vertices of the same one have equal rows. *)
From mathcomp Require Import all_ssreflect all_algebra reals.
From Forestry Require Import Statement Consequences Example Traces Bicomponents.
From Forestry Require Import Existence Corollaries.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Sources.
Variable R : realType.
Notation A := (table R figure_1).
Notation printed := (entry matrix_14).
Implicit Types i j m : 'I_7.

Lemma example_ge0 : nonnegative A.
Proof. by move=> i j; rewrite mxE ler0n. Qed.

Lemma printedE i j : 750%:R * Jbar A i j = (printed i j)%:R.
Proof. by rewrite example_Jbar 2!mxE mulVKf ?pnatr_eq0. Qed.

Lemma printed_source i j : printed i j != 0%N -> leader A j /\ reaches A j i.
Proof.
rewrite -(pnatr_eq0 R) -printedE mulf_eq0 => /norP[_ nonzero]; split.
  by apply: contraNT nonzero => /(Jbar_follower example_ge0)->.
by apply: contraNT nonzero => /Jbar_unreached->.
Qed.

Lemma printed_rows j m (v : 'I_7) : leader A j -> reaches A m j -> printed m v == printed j v.
Proof. by move=> lead mj; rewrite -(eqr_nat R) -!printedE (Jbar_rows example_ge0 v lead mj). Qed.

Lemma printed_feeds i j (C : pred nat) : printed i j != 0%N ->
  all (fun k => if C k then printed j k != 0%N else printed k j != printed j j) vertices ->
  feeds A [set m : 'I_7 | C m] i.
Proof.
case/printed_source => lead ji; rewrite all_vertices => /forallP listed.
suff -> : [set m : 'I_7 | C m] = bicomponent A j by apply: leader_feeds.
apply/setP => m; rewrite mem_bicomponent // inE; have := listed m.
by case: (C m) => [/printed_source[] //|] apart; apply/esym/(contraNF _ apart)/printed_rows.
Qed.

Lemma first_feeds : feeds A [set i : 'I_7 | (i < 2)%N] (agent 6).
Proof. by apply: (@printed_feeds (agent 6) (agent 1) (fun k => k < 2)%N); rewrite !inordK. Qed.

Lemma second_feeds : feeds A [set i : 'I_7 | (2 <= i < 5)%N] (agent 6).
Proof.
by apply: (@printed_feeds (agent 6) (agent 3) (fun k => 2 <= k < 5)%N); rewrite !inordK.
Qed.

Lemma example_follower K : basic A K -> agent 6 \notin K.
Proof.
move=> basicK; apply/negP => /(basic_leader basicK) lead.
by have [|_ /(printed_rows (agent 1) lead)] := @printed_source (agent 6) (agent 1); rewrite !inordK.
Qed.

Lemma example_dimension : dimension A = 2%N.
Proof.
suff /eqP : (750 * dimension A = 750 * 2)%N by rewrite eqn_pmul2l // => /eqP.
apply/eqP; rewrite -(eqr_nat R) natrM -(trace_Jbar example_ge0) mulr_sumr.
by under eq_bigr do rewrite printedE; rewrite -natr_sum eqr_nat !big_ord_recl big_ord0.
Qed.

Lemma example_no_tree : ~ has_spanning_tree A.
Proof.
case/tree_reaches => r /(rows_equal example_ge0)/(equal_rows_dimension example_ge0).
by rewrite example_dimension.
Qed.

Lemma example_disagrees :
  exists x z, solution A x /\ tends_to x z /\ z (agent 1) 0 != z (agent 3) 0.
Proof.
have [x [start [solves _]]] := solution_exists A (delta_mx (agent 1) 0).
exists x, (Jbar A *m x 0); split=> //; split; first exact: (solution_tends example_ge0 solves).
rewrite start -colE ![col _ _ _ _]mxE; apply/eqP => /(congr1 ( *%R 750%:R))/eqP.
by rewrite !printedE eqr_nat !inordK.
Qed.

(* With the arc 2 → 3, agent 2 reaches everyone. *)
Notation B := (A + delta_mx (agent 3) (agent 2)).

Lemma joinedE i j : B i j = A i j + ((i == agent 3) && (j == agent 2))%:R.
Proof. by rewrite [LHS]mxE [delta_mx _ _ _ _]mxE. Qed.

Lemma joined_ge0 : nonnegative B.
Proof. by move=> i j; rewrite joinedE addr_ge0 ?example_ge0 ?ler0n. Qed.

Lemma joined_reaches i : reaches B (agent 2) i.
Proof.
have kept j : printed i j != 0%N -> reaches B j i.
  case/printed_source => _; apply: connect_sub => u v arc; apply: connect1.
  by rewrite /has_arc joinedE (lt_le_trans arc) // -subr_ge0 addrC addKr ler0n.
have : (printed i (agent 2) != 0%N) || (printed i (agent 3) != 0%N).
  by rewrite !inordK //; case: i {kept} => i /=; do 7?case: i => [//|i].
case/orP => /kept //; apply/reaches_trans/connect1.
by rewrite /has_arc joinedE !eqxx mxE -natrD ltr0n addn1.
Qed.

Lemma joined_tree : has_spanning_tree B.
Proof.
exact/dimension_tree/(equal_rows_dimension joined_ge0)/(rows_equal joined_ge0 joined_reaches).
Qed.

Lemma joined_one_source : exists K,
  feeds B K (agent 6) /\ agent 6 \notin K /\ forall K', feeds B K' (agent 6) -> K' = K.
Proof.
have only K : feeds B K (agent 6) -> K = bicomponent B (agent 2).
  by case=> basicK [m /(basic_closed basicK (joined_reaches m))/(basic_bicomponent basicK)].
have [j lead /(leader_feeds lead) fed] := leader_exists B (agent 6).
exists (bicomponent B (agent 2)); split; first by rewrite -(only _ fed).
split=> //; rewrite inE joined_reaches; apply/negP => /= back.
suff : agent 6 \in [set i : 'I_7 | (i < 2)%N] by rewrite inE inordK.
apply: (@upstream _ _ B (fun v => v \in _) _ _ _ back); last by rewrite inE inordK.
move=> u v + first_two; have off : v != agent 3.
  by apply: contraTneq first_two => ->; rewrite inE inordK.
rewrite /has_arc joinedE (negbTE off) addr0 => arc.
exact: basic_closed first_feeds.1 (connect1 arc) first_two.
Qed.
End Sources.
