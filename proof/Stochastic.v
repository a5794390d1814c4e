(* Bounds on the entries of a matrix. A stochastic matrix takes averages, so it keeps any bound;
   another matrix multiplies a bound by at most a constant. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Forestry Require Import Compat Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Bounds.
Variable R : realFieldType.

Lemma term_le_sum (I : finType) (F : I -> R) i : (forall k, 0 <= F k) -> F i <= \sum_k F k.
Proof. by move=> F_ge0; rewrite (bigD1 i) //= lerDl sumr_ge0. Qed.

Definition bounded n m (X : 'M[R]_(n, m)) (c : R) := forall i j, `|X i j| <= c.

Lemma boundedN n m (X : 'M_(n, m)) c : bounded X c -> bounded (- X) c.
Proof. by move=> bound i j; rewrite mxE normrN. Qed.

Lemma boundedB n m (X Y : 'M_(n, m)) c : bounded X c -> bounded Y c -> bounded (X - Y) (c *+ 2).
Proof. by move=> bX bY i j; rewrite !mxE (le_trans (ler_normB _ _)) // mulr2n lerD. Qed.

Lemma bound_exists n m (X : 'M_(n, m)) : exists2 c, 0 < c & bounded X c.
Proof.
exists (1 + \sum_ij `|X ij.1 ij.2|) => [|i j]; first by rewrite ltr_wpDr ?sumr_ge0.
by rewrite ler_wpDl // (@term_le_sum _ (fun ij => `|X ij.1 ij.2|) (i, j)).
Qed.

Lemma bounded_mul n (G : 'M[R]_n.+1) :
  exists2 C, 0 < C & forall m (X : 'M_(n.+1, m)) c, bounded X c -> bounded (G *m X) (C * c).
Proof.
have [g g_gt0 bG] := bound_exists G; exists (g *+ n.+1) => [|m X c bX i j].
  by rewrite pmulrn_lgt0.
rewrite mxE (le_trans (ler_norm_sum _ _ _)) // mulrnAl -[X in _ *+ X]card_ord -sumr_const.
by apply: ler_sum => k _; rewrite normrM ler_pM.
Qed.

Variables (n : nat) (P : 'M[R]_n.+1).
Hypothesis P_stochastic : stochastic P.

Lemma power_succ k m (X : 'M_(n.+1, m)) : P ^+ k.+1 *m X = P *m (P ^+ k *m X).
Proof. by rewrite exprS mulmxA. Qed.

Lemma power_add k l m (X : 'M_(n.+1, m)) : P ^+ (k + l) *m X = P ^+ k *m (P ^+ l *m X).
Proof. by rewrite exprD mulmxA. Qed.

Lemma stochastic_le1 i j : P i j <= 1.
Proof. by have [P_ge0 /(_ i) <-] := P_stochastic; apply: term_le_sum. Qed.

Lemma bounded_step m (X : 'M_(n.+1, m)) c : bounded X c -> bounded (P *m X) c.
Proof.
have [P_ge0 rows] := P_stochastic => bX i j.
rewrite mxE (le_trans (ler_norm_sum _ _ _)) // -[c]mul1r -(rows i) mulr_suml.
by apply: ler_sum => k _; rewrite normrM ger0_norm // ler_wpM2l.
Qed.

Lemma bounded_power k m (X : 'M_(n.+1, m)) c : bounded X c -> bounded (P ^+ k *m X) c.
Proof. by move=> bX; elim: k => [|k /bounded_step]; rewrite ?mul1mx ?power_succ. Qed.

(* An entry that is below the bound keeps the share P_ii of its distance from it. *)
Lemma slack_step m (X : 'M_(n.+1, m)) c i j :
  bounded X c -> P i i * (c - X i j) <= c - (P *m X) i j.
Proof.
have [P_ge0 rows] := P_stochastic => bX.
rewrite mxE -{2}[c]mul1r -(rows i) mulr_suml -sumrB; under eq_bigr do rewrite -mulrBr.
apply: (@term_le_sum _ (fun k => P i k * (c - X k j))) => k.
by rewrite mulr_ge0 // subr_ge0 (le_trans (ler_norm _)).
Qed.
End Bounds.

Section Archimedes.
Variable R : archiRealFieldType.

Lemma eventually_above (x : R) : exists K, forall k, (K <= k)%N -> x < k%:R.
Proof.
exists (Num.bound `|x|) => k late; apply: le_lt_trans (ler_norm x) _.
by apply: lt_le_trans (archi_boundP (normr_ge0 x)) _; rewrite ler_nat.
Qed.

Lemma powers_vanish (r eps : R) : 0 <= r < 1 -> 0 < eps -> exists k, r ^+ k <= eps.
Proof.
case/andP => r_ge0 r_lt1 eps_gt0; have gap : 0 < 1 - r by rewrite subr_gt0.
have [k /(_ k (leqnn k)) large] := eventually_above (eps^-1 / (1 - r)); exists k.
have bernoulli : r ^+ k * (k%:R * (1 - r)) <= 1.
  apply: (@le_trans _ _ (1 - r ^+ k)); last by rewrite gerDl oppr_le0 exprn_ge0.
  rewrite -[1 - r ^+ k]opprB subrX1 -mulNr opprB mulrA mulrC ler_pM2l // mulr_natr.
  rewrite -[X in _ *+ X]card_ord -sumr_const; apply: ler_sum => s _.
  by rewrite ler_wiXn2l ?(ltW r_lt1) // ltnW.
rewrite -[eps]mul1r -ler_pdivrMr // (le_trans _ bernoulli) // ler_wpM2l ?exprn_ge0 //.
by rewrite -ler_pdivrMr // ltW.
Qed.
End Archimedes.
