(* The premises are not empty: the paper's example meets each of them.

   Nobody listens to agent 7, so the last unit vector v has L·v = 5·v, and x(t) = e^(−5t)·v is a
   solution that moves. The exponential is the library's. No theorem rests on this file. *)
From mathcomp Require Import all_ssreflect all_algebra.
From mathcomp Require Import classical_sets reals topology normedtype sequences derive realfun exp.
From Forestry Require Import Compat Statement Calculus Existence.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory numFieldNormedType.Exports.
Local Open Scope ring_scope.

Section Premises.
Variable R : realType.

Lemma derivative_exp (c t : R) : has_derivative (fun s => expR (c * s)) t (expR (c * t) * c).
Proof.
apply: (@derivative_eq _ _ (fun s => expR (c * (0 + s)))) => [|s]; last by rewrite add0r.
apply: (@library_derivative _ (fun s => expR (c * s))); rewrite add0r.
apply: (@is_derive1_comp _ expR ( *%R c)).
by rewrite -[X in is_derive _ _ _ X]mulr1; apply: (is_deriveZ c (is_derive_id t 1)).
Qed.

Lemma eigenvector_solution n (A : 'M[R]_n) (v : 'cV_n) c :
  laplacian A *m v = c *: v -> solution A (fun t => expR (- c * t) *: v).
Proof.
move=> eigen t i _; rewrite mulNmx -scalemxAr eigen scalerA -scaleNr -mulrN mxE mulrC.
by apply: (derivative_eq (derivative_scale _ (derivative_exp _ t))) => s; rewrite mxE [RHS]mulrC.
Qed.

Notation A := (table R figure_1).
Let v : 'cV[R]_7 := delta_mx ord_max 0.

Lemma example_row_sum i : \sum_j A i j = (sumn (nth [::] figure_1 i))%:R.
Proof.
under eq_bigr do rewrite mxE; rewrite -natr_sum !big_ord_recl big_ord0.
by case: i => i /=; do 7?case: i => [//|i].
Qed.

Lemma example_eigenvector : laplacian A *m v = 5%:R *: v.
Proof.
apply/colP => i; rewrite -colE 2!mxE example_row_sum !mxE.
by case: i => i; do 7?case: i => [|i] //; move=> ? /=; rewrite subr0 ?mulr0 ?mulr1.
Qed.

Lemma example_degree i : degree A i <= 5%:R.
Proof.
rewrite (@le_trans _ _ (\sum_j A i j)) //.
  by rewrite (bigD1 i) //= /degree ler_wpDl // mxE ler0n.
by rewrite example_row_sum ler_nat; case: i => i /=; do 7?case: i => [//|i].
Qed.

Lemma example_within : within_bound A 5%:R^-1.
Proof.
split=> [|i]; first by rewrite invr_gt0 ltr0n.
by rewrite ler_pdivrMl ?ltr0n // mulr1 example_degree.
Qed.

Lemma example_strict : strictly_within_bound A 6%:R^-1.
Proof.
split=> [|i]; first by rewrite invr_gt0 ltr0n.
by rewrite ltr_pdivrMl ?ltr0n // mulr1 (le_lt_trans (example_degree i)) ?ltr_nat.
Qed.

Lemma example_eigenvalue : complex_eigenvalue (laplacian A) 5%:R 0.
Proof.
exists v, 0; rewrite example_eigenvector mulmx0 !scale0r scaler0 subr0 addr0; split=> //.
by left=> /colP/(_ ord_max)/eqP; rewrite !mxE oner_eq0.
Qed.

Lemma example_solution : exists x, solution A x /\ x 1 <> x 0.
Proof.
exists (fun t => expR (- 5%:R * t) *: v); split.
  exact/eigenvector_solution/example_eigenvector.
by move/colP/(_ ord_max); rewrite !mxE !mulr1 mulr0 => /expR_inj/eqP; rewrite oppr_eq0 pnatr_eq0.
Qed.
End Premises.
