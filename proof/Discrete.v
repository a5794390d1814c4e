(* Step 4: Theorem 2, on the powers of P = I − τL.

   P fixes J̄·X, so it is enough to follow Y = X − J̄·X, for which J̄·Y = 0. Such a Y is (I − P)·W,
   so Y + P·Y + … + P^(k−1)·Y is W − P^k·W, which stays bounded. Hence the means tend to 0.

   If (20) is strict, the diagonal of P is at least some θ > 0. Let c bound Y. As the sums are
   bounded, no entry stays near c for K steps, and an entry that has left c cannot return faster
   than θ allows. So P^K shrinks every bound by a fixed factor, and P^k·Y itself tends to 0. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Forestry Require Import Compat Statement Laplacian Projection Stochastic.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Discrete.
Variables (R : archiRealFieldType) (n : nat) (A : 'M[R]_n.+1) (tau : R).
Hypotheses (A_ge0 : nonnegative A) (bound : within_bound A tau).
Notation L := (laplacian A).
Notation J := (Jbar A).
Notation P := (perron A tau).

Lemma perronE i j : P i j = (i == j)%:R - tau * L i j.
Proof. by rewrite 4!mxE. Qed.

Lemma perron_diag i : P i i = 1 - tau * degree A i.
Proof. by rewrite perronE eqxx laplacian_diag. Qed.

Lemma perron_stochastic : stochastic P.
Proof.
have [tau_gt0 small] := bound; split=> [i j|i].
  have [<-|off] := eqVneq i j; first by rewrite perron_diag subr_ge0.
  by rewrite perronE laplacian_off // (negbTE off) sub0r mulrN opprK mulr_ge0 // ltW.
under eq_bigr do rewrite perronE; rewrite sumrB -mulr_sumr laplacian_row_sum mulr0 subr0.
by rewrite (bigD1 i) //= eqxx big1 ?addr0 // => j; rewrite eq_sym => /negbTE->.
Qed.

Lemma perron_mul m (X : 'M_(n.+1, m)) : P *m X = X - tau *: (L *m X).
Proof. by rewrite mulmxBl mul1mx scalemxAl. Qed.

Lemma power_Jbar k m (X : 'M_(n.+1, m)) : P ^+ k *m (J *m X) = J *m X.
Proof.
elim: k => [|k IH]; first by rewrite mul1mx.
by rewrite power_succ IH perron_mul mulmxA L_Jbar // mul0mx scaler0 subr0.
Qed.

Lemma Jbar_power k m (X : 'M_(n.+1, m)) : J *m (P ^+ k *m X) = J *m X.
Proof.
elim: k => [|k IH]; first by rewrite mul1mx.
by rewrite power_succ perron_mul mulmxBr IH -scalemxAr mulmxA Jbar_L // mul0mx scaler0 subr0.
Qed.

Lemma Jbar_deviation m (X : 'M_(n.+1, m)) : J *m (X - J *m X) = 0.
Proof. by rewrite mulmxBr mulmxA Jbar_idempotent // subrr. Qed.

Lemma sums_bounded : exists2 C, 0 < C & forall m (Y : 'M_(n.+1, m)) c k,
  J *m Y = 0 -> bounded Y c -> bounded (\sum_(s < k) P ^+ s *m Y) (C * c).
Proof.
have [G rest _] := Jbar_complement A_ge0; have [C C_gt0 stretch] := bounded_mul (tau^-1 *: G).
exists (C *+ 2) => [|m Y c k null /stretch]; first by rewrite pmulrn_lgt0.
set W := _ *m Y => bW; have difference : Y = W - P *m W.
  rewrite perron_mul subKr /W -scalemxAl -scalemxAr scalerKV ?lt0r_neq0 ?bound.1 //.
  by rewrite mulmxA -rest mulmxBl null mul1mx subr0.
suff -> : \sum_(s < k) P ^+ s *m Y = W - P ^+ k *m W.
  by rewrite mulrnAl; apply/(boundedB bW)/(bounded_power perron_stochastic).
elim: k => [|k IH]; first by rewrite big_ord0 mul1mx subrr.
by rewrite big_ord_recr /= IH difference mulmxBr addrA subrK exprSr mulmxA.
Qed.

Theorem means_converge m (X : nat -> 'M_(n.+1, m)) :
  (forall k, X k = P ^+ k *m X 0%N) -> converges (means X) (J *m X 0%N).
Proof.
move=> orbit i j eps eps_gt0; pose Y := P ^+ 1 *m (X 0%N - J *m X 0%N).
have null : J *m Y = 0 by rewrite Jbar_power Jbar_deviation.
have [C _ sums] := sums_bounded; have [c _ bY] := bound_exists Y.
have [K large] := eventually_above (C * c / eps); exists K.+1 => k late.
have k_gt0 : 0 < k%:R :> R by rewrite ltr0n (leq_trans _ late).
have split_sum : \sum_(1 <= s < k.+1) X s = \sum_(s < k) P ^+ s *m Y + k%:R *: (J *m X 0%N).
  rewrite big_add1 big_mkord scaler_nat -[X in _ *+ X]card_ord -sumr_const -big_split.
  by apply: eq_bigr => s _ /=; rewrite -power_add addn1 mulmxBr power_Jbar subrK.
rewrite /means split_sum scalerDr scalerK ?lt0r_neq0 // 2!mxE addrK normrM gtr0_norm ?invr_gt0 //.
rewrite ltr_pdivrMl // (le_lt_trans (sums _ _ _ k null bY i j)) //.
by rewrite -ltr_pdivrMr // large // ltnW.
Qed.

Hypothesis strict : strictly_within_bound A tau.

Lemma slack_persists : exists2 theta : R, 0 < theta <= 1 & forall m (Y : 'M_(n.+1, m)) c k i j,
  bounded Y c -> theta ^+ k * (c - Y i j) <= c - (P ^+ k *m Y) i j.
Proof.
have [l _ least] := @arg_minP _ _ _ ord0 xpredT (fun i => P i i) isT.
have positive : 0 < P l l by rewrite perron_diag subr_gt0 strict.2.
exists (P l l) => [|m Y c k i j bY]; first by rewrite positive (stochastic_le1 perron_stochastic).
elim: k => [|k IH]; first by rewrite mul1r mul1mx.
rewrite power_succ exprS -mulrA.
apply: le_trans (slack_step perron_stochastic i j (bounded_power perron_stochastic k bY)).
rewrite ler_pM ?least ?(ltW positive) // mulr_ge0 ?exprn_ge0 ?(ltW positive) //.
by rewrite subr_ge0 (le_trans (ler_norm _)).
Qed.

Lemma slack_grows : exists K, exists2 delta : R, 0 < delta <= 1 & forall m (Y : 'M_(n.+1, m)) c i j,
  J *m Y = 0 -> bounded Y c -> delta * c <= c - (P ^+ K *m Y) i j.
Proof.
have [theta /andP[theta_gt0 theta_le1] persists] := slack_persists.
have [C C_gt0 sums] := sums_bounded; have [K /(_ K (leqnn K)) large] := eventually_above C.
have K_gt0 := lt_trans C_gt0 large; have theta_ge0 := ltW theta_gt0.
exists K, (K%:R^-1 * (theta ^+ K * (K%:R - C))) => [|m Y c i j null bY].
  rewrite !mulr_gt0 ?invr_gt0 ?exprn_gt0 ?subr_gt0 //= ler_pdivrMl // [X in _ <= X]mulrC.
  by rewrite ler_pM ?exprn_ge0 ?exprn_ile1 ?subr_ge0 ?(ltW large) // gerDl oppr_le0 ltW.
have total : (K%:R - C) * c <= \sum_(s < K) (c - (P ^+ s *m Y) i j).
  rewrite sumrB sumr_const card_ord mulrBl mulr_natl lerB // -summxE.
  exact: le_trans (ler_norm _) (sums _ _ _ K null bY i j).
rewrite -!mulrA ler_pdivrMl // (le_trans (ler_wpM2l (exprn_ge0 K theta_ge0) total)) //.
rewrite mulr_sumr mulr_natl -[X in _ *+ X]card_ord -sumr_const; apply: ler_sum => s _.
have bs := bounded_power perron_stochastic s bY.
have := persists _ _ _ (K - s)%N i j bs; rewrite -power_add subnK 1?ltnW //; apply: le_trans.
by rewrite ler_wpM2r ?ler_wiXn2l ?leq_subr // subr_ge0 (le_trans (ler_norm _)).
Qed.

Lemma powers_shrink eps : 0 < eps -> exists K, forall m (Y : 'M_(n.+1, m)) c,
  J *m Y = 0 -> bounded Y c -> bounded (P ^+ K *m Y) (eps * c).
Proof.
move=> eps_gt0; have [K [delta /andP[delta_gt0 delta_le1] grows]] := slack_grows.
have once m (Y : 'M_(n.+1, m)) c :
    J *m Y = 0 -> bounded Y c -> bounded (P ^+ K *m Y) ((1 - delta) * c).
  move=> null bY i j; rewrite ler_norml lerNl mulrBl mul1r.
  rewrite ![_ <= c - delta * c]lerBrDl -!lerBrDr grows // andbT.
  have := grows _ _ _ i j _ (boundedN bY); rewrite !mulmxN null oppr0 mxE; exact.
have [|r small] := @powers_vanish _ (1 - delta) _ _ eps_gt0.
  by rewrite subr_ge0 delta_le1 gtrDl oppr_lt0.
exists (r * K)%N => m Y c null bY.
suff often : bounded (P ^+ (r * K) *m Y) ((1 - delta) ^+ r * c).
  by move=> i j; rewrite (le_trans (often i j)) // ler_wpM2r // (le_trans _ (bY i j)).
elim: r {small} => [|r IH]; first by rewrite mul1mx mul1r.
by rewrite mulSn power_add exprS -mulrA; apply: once; rewrite ?Jbar_power.
Qed.

Theorem powers_converge m (X : nat -> 'M_(n.+1, m)) :
  (forall k, X k = P ^+ k *m X 0%N) -> converges X (J *m X 0%N).
Proof.
move=> orbit i j eps eps_gt0; have [c c_gt0 bY] := bound_exists (X 0%N - J *m X 0%N).
have [half_gt0 half_lt] := midf_lt eps_gt0; rewrite add0r in half_gt0 half_lt.
have [K shrinks] := powers_shrink (divr_gt0 half_gt0 c_gt0); exists K => k late.
have := bounded_power perron_stochastic (k - K) (shrinks _ _ _ (Jbar_deviation _) bY) i j.
rewrite -power_add subnK // mulmxBr power_Jbar -orbit divfK ?lt0r_neq0 // 2!mxE.
by move/le_lt_trans; apply.
Qed.
End Discrete.
