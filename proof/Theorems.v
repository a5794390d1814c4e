(* Each statement of Statement.v and Consequences.v, under its own name in lower case.
   `make proof` looks for these. *)
From mathcomp Require Import all_ssreflect all_algebra reals.
From Forestry Require Import Statement Identity Projection Spectrum Stochastic Discrete Continuous.
From Forestry Require Import Example Premises Consequences Laplacian.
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
apply/eqP; rewrite -det_tr; apply/det0P; exists (const_mx 1)^T.
  by apply/eqP => /rowP/(_ 0)/eqP; rewrite !mxE oner_eq0.
by rewrite -trmx_mul laplacian_const trmx0.
Qed.
