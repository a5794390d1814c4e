(* The calculus that Theorem 1 needs, from the ε and δ of Statement.v.

   Limits add and multiply, which gives the derivatives of sums and products. The least upper bound
   gives the mean value inequality. From that, a function V ≥ 0 with C·V′ ≤ −V has
   V(t) ≤ C·V(0)/t. *)
From mathcomp Require Import all_ssreflect all_algebra reals.
From Forestry Require Import Compat Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Limits.
Variables (R : realType) (t : R).
Implicit Types (g h : R -> R) (P S : R -> Prop).

(* P holds at all times s ≥ 0 that are close enough to t, other than t. *)
Definition nearby P :=
  exists2 delta, 0 < delta & forall s, 0 <= s -> s != t -> `|s - t| < delta -> P s.

Lemma nearby_all P : (forall s, P s) -> nearby P.
Proof. by exists 1. Qed.

Lemma nearby_impl P S : nearby P -> (forall s, s != t -> P s -> S s) -> nearby S.
Proof. by case=> delta positive close impl; exists delta => // s ? ? ?; apply/impl/close. Qed.

Lemma nearby_and P S : nearby P -> nearby S -> nearby (fun s => P s /\ S s).
Proof.
case=> a a_gt0 closeP [b b_gt0 closeS]; exists (Num.min a b); first by rewrite lt_min a_gt0.
by move=> s ? ?; rewrite lt_min => /andP[? ?]; split; [apply: closeP | apply: closeS].
Qed.

Definition tends g l := forall eps, 0 < eps -> nearby (fun s => `|g s - l| < eps).

Lemma tends_eq g h l : tends g l -> (forall s, s != t -> g s = h s) -> tends h l.
Proof. by move=> lim same eps /lim/nearby_impl; apply=> s /same->. Qed.

Lemma tends_const c : tends (fun=> c) c.
Proof. by move=> eps positive; apply: nearby_all => s; rewrite subrr normr0. Qed.

Lemma tends_zero : tends (fun s => s - t) 0.
Proof. by move=> eps positive; exists eps => // s; rewrite subr0. Qed.

Lemma halves (eps : R) : eps / 2%:R + eps / 2%:R = eps.
Proof. by rewrite -mulr2n -mulr_natr divfK // pnatr_eq0. Qed.

Lemma half_gt0 (eps : R) : 0 < eps -> 0 < eps / 2%:R.
Proof. by move=> positive; rewrite divr_gt0 ?ltr0n. Qed.

Lemma tends_add g h l m : tends g l -> tends h m -> tends (fun s => g s + h s) (l + m).
Proof.
move=> gl hm eps /half_gt0 half; apply: (nearby_impl (nearby_and (gl _ half) (hm _ half))).
move=> s _ [? ?]; rewrite opprD addrACA -[eps]halves.
by rewrite (le_lt_trans (ler_normD _ _)) // ltrD.
Qed.

Lemma tends_mul g h l m : tends g l -> tends h m -> tends (fun s => g s * h s) (l * m).
Proof.
move=> gl hm eps /half_gt0 half; pose B := 1 + `|m| + `|l|.
have B_gt0 : 0 < B by rewrite !ltr_wpDr.
have share (u v : R) : `|u| < eps / 2%:R / B -> `|v| <= B -> `|u * v| < eps / 2%:R.
  by rewrite normrM ltr_pdivlMr // => lt le; rewrite (le_lt_trans _ lt) // ler_wpM2l.
have small := divr_gt0 half B_gt0.
apply: (nearby_impl (nearby_and (nearby_and (gl _ small) (hm _ small)) (hm _ ltr01))).
move=> s _ [[? ?] /ltW close]; rewrite -[eps]halves -[g s * h s](subrK (l * h s)) -[_ - l * m]addrA.
rewrite -mulrBl -mulrBr [l * _]mulrC (le_lt_trans (ler_normD _ _)) // ltrD ?share //.
  by rewrite ler_wpDr // -lerBlDr (le_trans (lerB_dist _ _)).
by rewrite lerDr addr_ge0.
Qed.

Definition slope g s := (g s - g t) / (s - t).

Lemma slopeK g s : s != t -> slope g s * (s - t) = g s - g t.
Proof. by rewrite -subr_eq0 => /divfK; apply. Qed.

Lemma derivative_continuous g d : has_derivative g t d -> tends g (g t).
Proof.
move=> dg; have := tends_add (@tends_mul (slope g) _ _ _ dg tends_zero) (tends_const (g t)).
by rewrite mulr0 add0r => /tends_eq; apply=> s /slopeK->; rewrite subrK.
Qed.

Lemma derivative_eq g h d : has_derivative g t d -> g =1 h -> has_derivative h t d.
Proof. by move=> dg same; apply: (@tends_eq (slope g)) dg _ => s _; rewrite /slope !same. Qed.

Lemma derivative_const c : has_derivative (fun=> c) t 0.
Proof. by apply: (tends_eq (tends_const 0)) => s _; rewrite subrr mul0r. Qed.

Lemma derivative_add g h d e : has_derivative g t d -> has_derivative h t e ->
  has_derivative (fun s => g s + h s) t (d + e).
Proof.
move=> dg dh; apply: (tends_eq (@tends_add (slope g) (slope h) _ _ dg dh)) => s _.
by rewrite -mulrDl addrACA opprD.
Qed.

Lemma derivative_mul g h d e : has_derivative g t d -> has_derivative h t e ->
  has_derivative (fun s => g s * h s) t (d * h t + g t * e).
Proof.
move=> dg dh; have left := @tends_mul (slope g) _ _ _ dg (derivative_continuous dh).
have right := @tends_mul _ (slope h) _ _ (tends_const (g t)) dh.
apply: (tends_eq (tends_add left right)) => s _.
by rewrite mulrAC mulrA -mulrDl mulrBl mulrBr addrA subrK.
Qed.

Lemma derivative_scale c g d : has_derivative g t d -> has_derivative (fun s => c * g s) t (c * d).
Proof. by move/(derivative_mul (derivative_const c)); rewrite mul0r add0r. Qed.

Lemma derivative_sum I (r : seq I) (g : I -> R -> R) (d : I -> R) :
  (forall i, has_derivative (g i) t (d i)) ->
  has_derivative (fun s => \sum_(i <- r) g i s) t (\sum_(i <- r) d i).
Proof.
move=> dg; elim: r => [|i r IH]; rewrite ?big_nil ?big_cons.
  by apply: (derivative_eq (derivative_const 0)) => s; rewrite big_nil.
by apply: (derivative_eq (derivative_add (dg i) IH)) => s; rewrite big_cons.
Qed.
End Limits.

Section MeanValue.
Variables (R : realType) (g d : R -> R).
Hypothesis dg : forall t, 0 <= t -> has_derivative g t (d t).

Lemma local_rise t M : 0 <= t -> d t < M -> nearby t (fun s =>
  (s <= t -> g t - g s <= M * (t - s)) /\ (t <= s -> g s - g t <= M * (s - t))).
Proof.
move=> /dg lim; rewrite -subr_gt0 => /lim/nearby_impl; apply=> s off.
move/(le_lt_trans (ler_norm _)); rewrite ltrD2r => /ltW below.
rewrite -[g t - g s]opprB -(slopeK g off) -mulrN opprB.
by split=> ?; rewrite ler_wpM2r ?subr_ge0.
Qed.

(* The last time c at which the inequality holds cannot be before b. *)
Lemma mean_value_strict a b M : 0 <= a -> a <= b -> (forall t, a <= t <= b -> d t < M) ->
  g b - g a <= M * (b - a).
Proof.
move=> a_ge0 ab below; pose good t := a <= t <= b /\ g t - g a <= M * (t - a).
have start : good a by rewrite /good lexx ab !subrr mulr0.
have top t : good t -> t <= b by case=> /andP[].
have has : classical_sets.has_sup good by split; [exists a | exists b].
have extend s t : good s -> g t - g s <= M * (t - s) -> g t - g a <= M * (t - a).
  by case=> _ old /lerD/(_ old); rewrite -mulrDr !addrA !subrK.
have upper := sup_upper_bound has; set c := sup good in upper.
have ac : a <= c := upper _ start.
have cb : c <= b by apply: sup_le_ub; first by exists a.
have [||delta delta_gt0 local] := @local_rise c M; rewrite ?below ?ac ?(le_trans a_ge0) //.
have good_c : good c.
  have [s good_s close] := sup_adherent delta_gt0 has; have [<- //|off] := eqVneq s c.
  have sc := upper _ good_s; have [/andP[/(le_trans a_ge0) s_ge0 _] _] := good_s.
  split; first by rewrite ac.
  apply/(extend _ _ good_s)/(local s s_ge0 off _).1 => //.
  by rewrite distrC ger0_norm ?subr_ge0 // ltrBlDr -ltrBlDl.
suff -> : b = c by case: good_c.
apply/le_anti; rewrite cb andbT leNgt; apply/negP => early.
have /midf_lt[] : c < Num.min b (c + delta) by rewrite lt_min early ltrDl.
move: (_ / _) => s cs; rewrite lt_min => /andP[sb close].
suff /upper : good s by rewrite leNgt cs.
have a_s := le_trans ac (ltW cs); split; first by rewrite a_s ltW.
apply/(extend _ _ good_c)/(local s _ _ _).2; rewrite ?(ltW cs) ?(gt_eqF cs) ?(le_trans a_ge0) //.
by rewrite gtr0_norm ?subr_gt0 // ltrBlDl.
Qed.

Theorem mean_value a b M : 0 <= a -> a <= b -> (forall t, a <= t <= b -> d t <= M) ->
  g b - g a <= M * (b - a).
Proof.
move=> a_ge0 ab below; have [->|off] := eqVneq b a; first by rewrite !subrr mulr0.
have long : 0 < b - a by rewrite subr_gt0 lt_def off.
rewrite -ler_pdivrMr // leNgt; apply/negP => /midf_lt[above]; apply/negP.
rewrite -leNgt ler_pdivrMr //; apply: mean_value_strict => // t /below/le_lt_trans; exact.
Qed.

Lemma nonincreasing a b : (forall t, 0 <= t -> d t <= 0) -> 0 <= a -> a <= b -> g b <= g a.
Proof.
move=> falls a_ge0 ab; rewrite -subr_le0 -(mul0r (b - a)).
by apply: mean_value => // t /andP[/(le_trans a_ge0)/falls].
Qed.

Theorem decay C t : 0 < C -> (forall s, 0 <= g s) -> (forall s, 0 <= s -> C * d s <= - g s) ->
  0 <= t -> g t * t <= C * g 0.
Proof.
move=> C_gt0 g_ge0 falls t_ge0.
have down s : 0 <= s -> d s <= 0.
  by move/falls => le; rewrite -(pmulr_rle0 _ C_gt0) (le_trans le) // oppr_le0.
have : g t - g 0 <= C^-1 * - g t * (t - 0).
  apply: mean_value => // s /andP[s_ge0 st].
  by rewrite ler_pdivlMl // (le_trans (falls s s_ge0)) // lerN2 nonincreasing.
rewrite subr0 -mulrA mulNr mulrN lerNr opprB -ler_pdivrMl // => /le_trans; apply.
by rewrite gerDl oppr_le0.
Qed.
End MeanValue.

Lemma constant_function (R : realType) (g : R -> R) t :
  (forall s, 0 <= s -> has_derivative g s 0) -> 0 <= t -> g t = g 0.
Proof.
move=> flat t_ge0; apply/le_anti; rewrite (nonincreasing flat) //= -(ler_nM2l (ltrN10 R)).
by apply: (nonincreasing (fun s ge => derivative_scale (-1) (flat s ge))) => // s _; rewrite mulr0.
Qed.
