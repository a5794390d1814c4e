(* Step 5: Theorem 1, by a Lyapunov function, without complex numbers or the matrix exponential.

   J̄·x(t) is constant, so it is enough that y = x − J̄·x tends to 0. Take τ strictly within (20).
   By Theorem 2 some power P^K halves |y|² whenever J̄·y = 0. Put V(y) = Σ_(s<K) |P^s·y|². As P·y is
   y + τ·y′, each term has τ·(|P^s·y|²)′ ≤ |P^(s+1)·y|² − |P^s·y|². So τ·V′ ≤ −|y|²/2, which is at
   most a negative multiple of V. Hence V tends to 0, and with it y. *)
From mathcomp Require Import all_ssreflect all_algebra reals.
From Forestry Require Import Compat Statement Projection Stochastic Discrete Calculus.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Continuous.
Variables (R : realType) (n : nat) (A : 'M[R]_n.+1).
Hypothesis A_ge0 : nonnegative A.
Notation L := (laplacian A).
Notation J := (Jbar A).
Implicit Types (y z : 'cV[R]_n.+1) (x : R -> 'cV[R]_n.+1).

Lemma derivative_image x (M : 'M_n.+1) t i : solution A x -> 0 <= t ->
  has_derivative (fun s => (M *m x s) i 0) t ((- (M *m L) *m x t) i 0).
Proof.
move=> solves t_ge0; rewrite -mulmxN -mulmxA mxE.
have each k := derivative_scale (M i k) (solves t k t_ge0).
by apply: (derivative_eq (derivative_sum _ each)) => s; rewrite mxE.
Qed.

Lemma solution_image x (M : 'M_n.+1) :
  solution A x -> M *m L = L *m M -> solution A (fun t => M *m x t).
Proof. by move=> solves comm t i; rewrite mulmxA mulNmx -comm; apply: derivative_image. Qed.

(* The part of Corollary 2 that is needed here. *)
Lemma Jbar_conserved x t i : solution A x -> 0 <= t -> (J *m x t) i 0 = (J *m x 0) i 0.
Proof.
move=> solves; apply: (@constant_function _ (fun s => (J *m x s) i 0)) => s.
by move/(derivative_image J i solves); rewrite Jbar_L // oppr0 mul0mx mxE.
Qed.

Definition norm2 y := \sum_i y i 0 ^+ 2.

Lemma norm2_ge0 y : 0 <= norm2 y.
Proof. by apply: sumr_ge0 => i _; apply: sqr_ge0. Qed.

Lemma bounded_norm y : bounded y (Num.sqrt (norm2 y)).
Proof.
move=> i j; rewrite ord1 -sqrtr_sqr ler_wsqrtr //.
by apply: (@term_le_sum _ _ (fun k => y k 0 ^+ 2)) => k; apply: sqr_ge0.
Qed.

Lemma norm2_bounded y c : bounded y c -> norm2 y <= n.+1%:R * c ^+ 2.
Proof.
move=> bound; rewrite mulr_natl -[X in _ *+ X]card_ord -sumr_const; apply: ler_sum => i _.
by rewrite -real_normK ?num_real // !expr2 ler_pM.
Qed.

(* The derivative of |y|² along a solution. *)
Definition rate y := \sum_i (y i 0 * (- L *m y) i 0) *+ 2.

Lemma derivative_norm2 x t : solution A x -> 0 <= t ->
  has_derivative (fun s => norm2 (x s)) t (rate (x t)).
Proof.
move=> solves t_ge0; apply: derivative_sum => i; rewrite mulr2n [X in X + _]mulrC.
by apply: derivative_mul; apply: solves.
Qed.

Definition tau := (1 + \sum_i degree A i)^-1.
Notation P := (perron A tau).

Lemma tau_strict : strictly_within_bound A tau.
Proof.
have degree_ge0 i : 0 <= degree A i by apply: sumr_ge0.
have positive : 0 < 1 + \sum_i degree A i by rewrite ltr_wpDr ?sumr_ge0 ?ltr01.
split=> [|i]; first by rewrite invr_gt0.
by rewrite ltr_pdivrMl // mulr1 ltr_pwDl ?ltr01 //; apply: term_le_sum.
Qed.

Lemma tau_within : within_bound A tau.
Proof. by have [? small] := tau_strict; split=> // i; apply: ltW. Qed.

Lemma power_commutes s : P ^+ s *m L = L *m P ^+ s.
Proof.
apply/esym/commrX; rewrite /GRing.comm -!mulmxE perron_mul.
by rewrite mulmxBr mulmx1 scalemxAr.
Qed.

Lemma rate_le y : tau * rate y <= norm2 (P *m y) - norm2 y.
Proof.
rewrite mulr_sumr -sumrB; apply: ler_sum => i _.
rewrite perron_mul -scalerN -mulNmx; move: (- L *m y) => z; rewrite !mxE sqrrD.
by rewrite lerBrDl mulrnAr mulrCA lerDl sqr_ge0.
Qed.

Lemma halving_power : exists K, forall y, J *m y = 0 -> norm2 (P ^+ K.+1 *m y) <= norm2 y / 2%:R.
Proof.
pose e : R := n.+1%:R^-1 / 2%:R; have e_gt0 : 0 < e by rewrite divr_gt0 ?invr_gt0 ?ltr0n.
have [|K shrinks] := powers_shrink A_ge0 tau_within tau_strict (eps := Num.sqrt e).
  by rewrite sqrtr_gt0.
exists K => y /shrinks/(_ (bounded_norm y))/(bounded_step (perron_stochastic A_ge0 tau_within)).
move/norm2_bounded; rewrite power_succ exprMn !sqr_sqrtr ?norm2_ge0 ?(ltW e_gt0) //.
by rewrite mulrA mulVKf ?pnatr_eq0 // mulrC.
Qed.

Section Lyapunov.
Variable K : nat.
Definition V y := \sum_(s < K.+1) norm2 (P ^+ s *m y).
Definition V' y := \sum_(s < K.+1) rate (P ^+ s *m y).

Lemma derivative_V x t : solution A x -> 0 <= t -> has_derivative (fun s => V (x s)) t (V' (x t)).
Proof.
move=> solves t_ge0; apply: derivative_sum => s.
exact: derivative_norm2 (solution_image solves (power_commutes s)) t_ge0.
Qed.

Lemma norm2_le_V y : norm2 y <= V y.
Proof. by rewrite /V big_ord_recl mul1mx lerDl sumr_ge0 // => s _; apply: norm2_ge0. Qed.

Lemma V_le_norm2 y : V y <= K.+1%:R * (n.+1%:R * norm2 y).
Proof.
rewrite mulr_natl -[X in _ *+ X]card_ord -sumr_const; apply: ler_sum => s _.
rewrite -[norm2 y]sqr_sqrtr ?norm2_ge0 //.
exact/norm2_bounded/(bounded_power (perron_stochastic A_ge0 tau_within))/bounded_norm.
Qed.

Lemma V'_le y : tau * V' y <= norm2 (P ^+ K.+1 *m y) - norm2 y.
Proof.
have := telescope_sumr (fun s => norm2 (P ^+ s *m y)) (leq0n K.+1); rewrite mul1mx => <-.
by rewrite big_mkord mulr_sumr; apply: ler_sum => s _; rewrite power_succ rate_le.
Qed.
End Lyapunov.

Lemma V_falls : exists K, exists2 C, 0 < C & forall y, J *m y = 0 -> C * V' K y <= - V K y.
Proof.
have [K halved] := halving_power; exists K, (K.+1%:R * (n.+1%:R * (2%:R * tau))) => [|y null].
  by rewrite !mulr_gt0 ?ltr0n // tau_strict.1.
rewrite lerNr (le_trans (V_le_norm2 K y)) // -mulrN -!mulrA !ler_pM2l ?ltr0n //.
rewrite -ler_pdivrMl ?ltr0n // mulrC mulrN lerNr (le_trans (V'_le K y)) //.
by rewrite lerBlDr -[X in _ + X]halves addKr halved.
Qed.

Lemma deviation_decays x : solution A x -> (forall t, J *m x t = 0) ->
  exists B, forall t, 0 <= t -> norm2 (x t) * t <= B.
Proof.
move=> solves null; have [K [C C_gt0 falls]] := V_falls; exists (C * V K (x 0)) => t t_ge0.
apply: le_trans (ler_wpM2r t_ge0 (norm2_le_V K (x t))) _.
apply: (decay (fun s => @derivative_V K x s solves)) => // [s|s _]; last exact: falls.
exact: le_trans (norm2_ge0 _) (norm2_le_V K _).
Qed.

Theorem solution_converges x : solution A x ->
  forall i eps, 0 < eps -> exists T, forall t, T <= t -> `|x t i 0 - (J *m x 0) i 0| < eps.
Proof.
move=> solves i eps eps_gt0; pose y t := (1%:M - J) *m x t.
have [||B decays] := @deviation_decays y.
- by apply: solution_image; rewrite // mulmxBl mulmxBr L_Jbar // Jbar_L // mul1mx mulmx1.
- by move=> t; rewrite /y mulmxBl mul1mx Jbar_deviation.
exists (1 + `|B / eps ^+ 2|) => t late.
have t_gt0 : 0 < t by rewrite (lt_le_trans _ late) // ltr_wpDr ?ltr01.
have -> : x t i 0 - (J *m x 0) i 0 = y t i 0.
  by rewrite -(Jbar_conserved i solves (ltW t_gt0)) /y mulmxBl mul1mx !mxE.
rewrite (le_lt_trans (bounded_norm _ _ _)) // -[eps]gtr0_norm // -sqrtr_sqr ltr_sqrt ?exprn_gt0 //.
rewrite -(ltr_pM2r t_gt0) (le_lt_trans (decays t (ltW t_gt0))) // -ltr_pdivrMl ?exprn_gt0 //.
by rewrite mulrC (lt_le_trans _ late) // ltr_pwDl ?ltr01 // ler_norm.
Qed.
End Continuous.
