(* Basic bicomponents, by the maximum principle.

   If L·z = 0, each z_i is an average of the entries that i listens to. So where z is greatest among
   the vertices that reach i, it has that value at all of them. Hence z is constant on each basic
   bicomponent, and lies between its values on those. The columns of J̄ are such z. So only a basic
   vertex has a column other than 0, and each basic bicomponent adds 1 to tr J̄, which is d. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Forestry Require Import Compat Statement Consequences Forests Laplacian Projection Traces.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Bicomponents.
Variables (R : realFieldType) (n : nat) (A : 'M[R]_n).
Notation L := (laplacian A).
Notation J := (Jbar A).
Notation "j ~> i" := (reaches A j i) (at level 70).
Implicit Types (i j m : 'I_n) (K : {set 'I_n}) (z : 'cV[R]_n).

Lemma reaches_refl i : i ~> i.
Proof. exact: connect0. Qed.

Lemma reaches_trans j m i : m ~> j -> j ~> i -> m ~> i.
Proof. exact: connect_trans. Qed.

(* What passes from the head of each arc to its tail passes back along every path. *)
Lemma upstream (P : 'I_n -> Prop) :
  (forall j i, has_arc A j i -> P i -> P j) -> forall j i, j ~> i -> P i -> P j.
Proof.
move=> step j i /connectP[s + ->]; elim: s j => //= m s IH j /andP[arc rest] /(IH _ rest).
exact: step.
Qed.

(* A vertex of a basic bicomponent is one that reaches all who reach it. *)
Definition leader j := [forall m, (m ~> j) ==> (j ~> m)].

Lemma leader_back j m : leader j -> m ~> j -> j ~> m.
Proof. by move/forallP/(_ m)/implyP. Qed.

Lemma leader_upstream j m : leader j -> m ~> j -> leader m.
Proof.
move=> lead mj; apply/forall_inP => v vm.
exact: reaches_trans mj (leader_back lead (reaches_trans vm mj)).
Qed.

Lemma leader_exists i : exists2 j, leader j & j ~> i.
Proof.
pose above j := [set m | m ~> j].
have [j ji least] := @arg_minnP _ i (fun j => j ~> i) (fun j => #|above j|) (reaches_refl i).
exists j => //; apply/forall_inP => m mj; suff /eqP/setP/(_ j) : above m == above j.
  by rewrite !inE reaches_refl.
rewrite eqEcard least ?(reaches_trans mj) // andbT.
by apply/subsetP => v; rewrite !inE => /reaches_trans; apply.
Qed.

Lemma mem_bicomponent j m : leader j -> (m \in bicomponent A j) = (m ~> j).
Proof. by move=> lead; rewrite inE andb_idl //; apply: leader_back. Qed.

Lemma bicomponent_self j : j \in bicomponent A j.
Proof. by rewrite inE reaches_refl. Qed.

Lemma bicomponent_eq j m : m \in bicomponent A j -> bicomponent A m = bicomponent A j.
Proof.
rewrite inE => /andP[jm mj]; apply/setP => v; rewrite !inE.
by apply/andP/andP => -[to from]; rewrite (reaches_trans _ to) ?(reaches_trans from).
Qed.

Lemma leader_basic j : leader j -> basic A (bicomponent A j).
Proof.
move=> lead; apply/andP; split; first by apply/existsP; exists j.
apply/forall_inP => i; rewrite mem_bicomponent // => ij; apply/forall_inP => m arc.
by rewrite mem_bicomponent // (reaches_trans (connect1 arc)).
Qed.

Lemma basic_closed K j i : basic A K -> j ~> i -> i \in K -> j \in K.
Proof.
case/andP => _ /forall_inP closed; apply: (@upstream (fun v => v \in K)) => u v arc /closed.
by move/forall_inP; apply.
Qed.

Lemma basic_bicomponent K j : basic A K -> j \in K -> K = bicomponent A j.
Proof. by case/andP => /existsP[m /eqP->] _ /bicomponent_eq. Qed.

Lemma basic_leader K j : basic A K -> j \in K -> leader j.
Proof.
move=> basicK jK; apply/forall_inP => m /(basic_closed basicK)/(_ jK).
by rewrite (basic_bicomponent basicK jK) inE => /andP[].
Qed.

Lemma leader_feeds j i : leader j -> j ~> i -> feeds A (bicomponent A j) i.
Proof. by split; [apply: leader_basic | exists j; rewrite ?bicomponent_self]. Qed.

Lemma feeds_reaches K j i : feeds A K i -> j \in K -> j ~> i.
Proof.
case=> basicK [m mK mi]; rewrite (basic_bicomponent basicK mK) inE => /andP[_ /reaches_trans].
exact.
Qed.

Lemma root_reaches p i : out_forest A p -> root_of p i ~> i.
Proof.
case/andP => Fp /forall_inP present; move: i; apply: (forest_ind Fp) => v.
  by move/root_of_root->; apply: reaches_refl.
by rewrite root_of_parent // => /present arc /reaches_trans; apply; apply: connect1.
Qed.

Lemma Jbar_unreached i j : ~~ (j ~> i) -> J i j = 0.
Proof.
move=> far; rewrite mxE /f_ big1 ?mul0r // => p /andP[/andP[out _] /eqP root].
by rewrite -root root_reaches in far.
Qed.

Hypothesis A_ge0 : nonnegative A.

Lemma zero_or_arc i j : A i j = 0 \/ has_arc A j i.
Proof. by rewrite /has_arc lt_def A_ge0; case: eqP; [left | right]. Qed.

Lemma null_opp z : L *m z = 0 -> L *m - z = 0.
Proof. by rewrite mulmxN => ->; rewrite oppr0. Qed.

Lemma null_column j : L *m col j J = 0.
Proof. by rewrite colE mulmxA L_Jbar // mul0mx. Qed.

Lemma maximum_principle z i : L *m z = 0 -> (forall m, m ~> i -> z m 0 <= z i 0) ->
  forall j, j ~> i -> z j 0 = z i 0.
Proof.
move=> null top j ji; suff [] : j ~> i /\ z j 0 = z i 0 by [].
apply: (@upstream (fun v => v ~> i /\ z v 0 = z i 0) _ j i ji); last by rewrite reaches_refl.
move=> u v arc [vi same]; have heard m : 0 < A v m -> m ~> i.
  by move=> positive; apply: reaches_trans vi; apply: connect1.
have pull_ge0 m : true -> 0 <= A v m * (z v 0 - z m 0).
  have [->|/heard/top le] := zero_or_arc v m; first by rewrite mul0r.
  by rewrite mulr_ge0 // subr_ge0 same.
have /matrixP/(_ v 0) := null; rewrite laplacian_mulE mxE => /(psumr_eq0P pull_ge0)/(_ u isT)/eqP.
by rewrite mulf_eq0 (gt_eqF arc) subr_eq0 same => /eqP->; rewrite heard.
Qed.

(* Among the vertices that reach i, z is greatest at some leader. *)
Lemma greatest_leader z i : L *m z = 0 ->
  exists j, [/\ leader j, j ~> i & forall m, m ~> i -> z m 0 <= z j 0].
Proof.
move=> null.
have [v vi top] := @arg_maxP _ _ _ i (fun m => m ~> i) (fun m => z m 0) (reaches_refl i).
have [j lead jv] := leader_exists v; exists j; split=> //; first exact: reaches_trans vi.
by rewrite (maximum_principle null _ jv) // => m /reaches_trans/(_ vi)/top.
Qed.

Lemma null_constant z j m : L *m z = 0 -> leader j -> m ~> j -> z m 0 = z j 0.
Proof.
move=> null lead mj; have [v [_ vj top]] := greatest_leader j null; have jv := leader_back lead vj.
have flat := maximum_principle null (fun u uv => top u (reaches_trans uv vj)).
by rewrite (flat j jv) (flat m (reaches_trans mj jv)).
Qed.

Section Between.
Variables (i : 'I_n) (c : R).

Lemma null_le z : L *m z = 0 -> (forall j, leader j -> j ~> i -> z j 0 <= c) ->
  forall m, m ~> i -> z m 0 <= c.
Proof.
case/(greatest_leader i) => j [lead ji top] below m /top/le_trans; apply; exact: below.
Qed.

Lemma null_lt z m : L *m z = 0 -> (forall j, leader j -> j ~> i -> z j 0 <= c) ->
  m ~> i -> z m 0 != c -> z i 0 < c.
Proof.
move=> null /(null_le null) below mi off; rewrite lt_neqAle below ?reaches_refl // andbT.
by apply: contra_neq off => top; rewrite -top (maximum_principle null _ mi) // top.
Qed.
End Between.

Lemma null_eq z i c : L *m z = 0 -> (forall j, leader j -> j ~> i -> z j 0 = c) -> z i 0 = c.
Proof.
move=> null same; apply/le_anti/andP; split.
  by apply: (null_le null _ (reaches_refl i)) => j ? ?; rewrite same.
have := null_le (c := - c) (null_opp null) _ (reaches_refl i); rewrite mxE lerN2.
by apply=> j ? ?; rewrite mxE same.
Qed.

Lemma Jbar_follower i j : ~~ leader j -> J i j = 0.
Proof.
move=> follower; have := @null_eq _ i 0 (null_column j); rewrite mxE; apply=> m lead _.
by rewrite mxE Jbar_unreached //; apply: contra follower; apply: leader_upstream.
Qed.

Lemma Jbar_rows j m v : leader j -> m ~> j -> J m v = J j v.
Proof. by move=> lead /(null_constant (null_column v) lead); rewrite ![col _ _ _ _]mxE. Qed.

Lemma basic_trace K : basic A K -> \sum_(j in K) J j j = 1.
Proof.
move=> basicK; have [m mK] : exists m, m \in K.
  by case/andP: basicK => /existsP[m /eqP->] _; exists m; apply: bicomponent_self.
have lead := basic_leader basicK mK.
rewrite -((Jbar_stochastic A).2 m) big_mkcond (basic_bicomponent basicK mK); apply: eq_bigr => j _.
by rewrite mem_bicomponent //; case: ifPn => [/Jbar_rows->|/Jbar_unreached->].
Qed.

Theorem basic_count : #|[set K | basic A K]| = dimension A.
Proof.
apply/eqP; rewrite -(eqr_nat R) -trace_Jbar // /mxtrace (bigID leader) /=.
rewrite [X in _ + X]big1 ?addr0 => [|j /Jbar_follower //].
rewrite (partition_big (bicomponent A) (basic A)) /=; last exact: leader_basic.
rewrite -sum1dep_card natr_sum; apply/eqP/eq_bigr => K basicK; rewrite -[LHS](basic_trace basicK).
apply: eq_bigl => j; apply/idP/andP => [jK|[_ /eqP <-]]; last exact: bicomponent_self.
by rewrite (basic_leader basicK jK) -(basic_bicomponent basicK jK).
Qed.

(* Section VI: there is a spanning tree exactly if the rows of J̄ are all the same. *)
Lemma rows_equal r : (forall i, r ~> i) -> forall i v, J i v = J r v.
Proof.
move=> everywhere i v; have := @null_eq _ i (J r v) (null_column v); rewrite [col _ _ _ _]mxE.
by apply=> j lead _; rewrite [LHS]mxE (Jbar_rows v lead (everywhere j)).
Qed.

Lemma tree_reaches : has_spanning_tree A -> exists r, forall i, r ~> i.
Proof. by case=> p out [r root]; exists r => i; rewrite -(root i) root_reaches. Qed.

Lemma equal_rows_dimension r : (forall i v, J i v = J r v) -> dimension A = 1%N.
Proof.
move=> same; apply/eqP; rewrite -(eqr_nat R) -trace_Jbar // -[X in _ == X]((Jbar_stochastic A).2 r).
by apply/eqP/eq_bigr => j _; apply: same.
Qed.

Lemma dimension_tree : dimension A = 1%N -> has_spanning_tree A.
Proof.
have [p out most] := most_arcs_attained A.
rewrite -(@maximum_roots _ _ _ p) ?maximumE ?out ?most ?eqxx // => /eqP/cards1P[r /setP roots].
exists p => //; exists r => i; apply/set1P; rewrite -roots inE.
by case/andP: out => /forallP/(_ i).
Qed.
End Bicomponents.
