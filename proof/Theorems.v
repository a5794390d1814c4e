(* Each statement of Statement.v and Consequences.v, under its own name in lower case.
   `make proof` looks for these. *)
From mathcomp Require Import all_ssreflect all_algebra reals.
From Forestry Require Import Statement Consequences Identity Projection Spectrum Stochastic.
From Forestry Require Import Discrete Continuous Example Premises Laplacian Traces Formulas.
From Forestry Require Import Bicomponents Existence Corollaries Sources.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Theorem forest_identity : Forest_identity.
Proof. exact: laplacian_Q. Qed.

Theorem eigenprojection : Eigenprojection.
Proof.
move=> R n A A_ge0 L J.
split; first exact: f_gt0.
split; first exact: Jbar_stochastic.
split; first exact: L_Jbar.
split; first exact: Jbar_L.
split; first exact: laplacian_index.
split; first exact: Jbar_idempotent.
by split=> x; [apply: Jbar_range | apply: Jbar_null_space].
Qed.

Theorem positive_real_parts : Positive_real_parts.
Proof. by move=> R n A A_ge0 a b [u [v [nonzero [Lu Lv]]]]; apply: real_part_gt0 Lu Lv nonzero. Qed.

Theorem theorem_2 : Theorem_2.
Proof.
move=> R n A A_ge0 tau bound P; split; first exact: perron_stochastic.
split=> [|y step].
  rewrite -[Jbar A]mulmx1; apply: (means_converge A_ge0 bound (X := fun k => P ^+ k)) => k.
  by rewrite mulmx1.
have orbit k : y k = P ^+ k *m y 0%N.
  by elim: k => [|k IH]; rewrite ?mul1mx // step power_succ -IH.
by split=> [|strict]; [apply: means_converge orbit | apply: powers_converge orbit].
Qed.

Theorem theorem_1 : Theorem_1.
Proof. exact: solution_converges. Qed.

Theorem example_values : Example_values.
Proof. by move=> R A; rewrite example_count example_f example_Jbar. Qed.

Theorem example_premises : Example_premises.
Proof.
move=> R A; split; first by move=> i j; rewrite mxE ler0n.
split; first exact: example_eigenvalue.
split; first exact: example_within.
by split; [apply: example_strict | apply: example_solution].
Qed.

Theorem proposition_1_1 : Proposition_1_1.
Proof.
move=> R n A; split; first exact: laplacian_const.
apply/eqP/singularP; exists (const_mx 1); last exact: laplacian_const.
by apply/eqP => /colP/(_ 0)/eqP; rewrite !mxE oner_eq0.
Qed.

Theorem proposition_1_4 : Proposition_1_4.
Proof. by move=> R n A A_ge0 d; rewrite rank_laplacian // rank_Jbar // trace_Jbar. Qed.

Theorem proposition_1_8 : Proposition_1_8.
Proof. by move=> R n A A_ge0; split; [apply: shifted_regular | apply: resolvent_converges]. Qed.

Theorem proposition_1_9 : Proposition_1_9.
Proof.
move=> R n A A_ge0; split=> [|h C [minimal quotient]].
  have [h minimal] := minpoly_root A_ge0.
  by have [C quotient] := quotient_exists minimal; exists h, C.
by split; [apply: cofactor_neq0 minimal | apply: Jbar_quotient].
Qed.

Theorem proposition_1_10 : Proposition_1_10.
Proof.
move=> R n A A_ge0 /=; rewrite codimension recursion_ends // L_Jbar //.
by split=> //; apply: recursion_defined.
Qed.

Theorem dimension : Dimension.
Proof. by move=> R n A A_ge0; split; [apply: maximum_roots | apply: basic_count]. Qed.

Theorem existence : Existence.
Proof. exact: solution_exists. Qed.

Theorem corollary_1 : Corollary_1.
Proof.
move=> R n A A_ge0 x z solves /(limitE A_ge0 solves)-> i; have null := limit_null A_ge0 (x 0).
split=> [K j basicK jK /(one_source A_ge0 null basicK jK)->|].
  by split=> // y; apply: consensus_alone.
split=> [source lo hi|outside y /(solution_tends A_ge0) limit same].
  exact: several_sources.
by rewrite -(follower_ignored A_ge0 outside same).
Qed.

Theorem corollary_2 : Corollary_2.
Proof.
move=> R n A A_ge0 t0 x z solves limit; have conserved := limit_conserved A_ge0 solves limit.
split=> // t1 t2 late1 late2.
suff null : in_null_space (Jbar A) (x t1 - x t2) by split=> //; apply/(Jbar_null_space A_ge0).
by rewrite /in_null_space mulmxBr !conserved // subrr.
Qed.

Theorem corollary_3 : Corollary_3.
Proof. by move=> R n A A_ge0; split; [apply: tree_consensus | apply: consensus_tree]. Qed.

Theorem example_corollaries : Example_corollaries.
Proof.
move=> R A K1 K2; split; first exact: example_dimension.
split; first exact: first_feeds.
split; first exact: second_feeds.
split; first exact: example_follower.
split; first exact: example_disagrees.
split; first exact: example_no_tree.
split; first exact: joined_ge0.
by split; [apply: joined_tree | apply: joined_one_source].
Qed.
