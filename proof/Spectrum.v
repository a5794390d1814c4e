(* Step 3: every eigenvalue λ ≠ 0 of L has Re λ > 0. This is Gershgorin's argument.

   Let z be an eigenvector, and z_i its entry of greatest modulus. Row i of L·z = λ·z gives
   2·Re λ·|z_i|² ≥ Σ_m a_im·|z_i − z_m|². If Re λ ≤ 0, each term of that sum is 0. Then
   (Lz)_i = 0, and so λ = 0. Here z = u + vi and λ = a + bi. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Forestry Require Import Compat Statement Laplacian.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Spectrum.
Variable R : realFieldType.

Definition modulus2 (x y : R) := x ^+ 2 + y ^+ 2.

Lemma modulus2_ge0 x y : 0 <= modulus2 x y.
Proof. by rewrite addr_ge0 ?sqr_ge0. Qed.

Lemma modulus2_eq0 x y : (modulus2 x y == 0) = (x == 0) && (y == 0).
Proof. by rewrite paddr_eq0 ?sqr_ge0 // !sqrf_eq0. Qed.

Lemma distance_in_disc x y x' y' : modulus2 x' y' <= modulus2 x y ->
  modulus2 (x - x') (y - y') <= (x * (x - x') + y * (y - y')) *+ 2.
Proof.
have expand (s t : R) : (s - t) ^+ 2 = (s * (s - t)) *+ 2 + (t ^+ 2 - s ^+ 2).
  rewrite sqrrB mulrBr mulrnBl -expr2 [s ^+ 2 *+ 2]mulr2n [t ^+ 2 - _]addrC addrA.
  by rewrite [_ - _ - s ^+ 2]addrAC addrK.
by rewrite /modulus2 !expand addrACA -mulrnDl gerDl addrACA -opprD subr_le0.
Qed.

Variables (n : nat) (A : 'M[R]_n) (a b : R) (u v : 'cV[R]_n).
Notation L := (laplacian A).
Hypotheses (A_ge0 : nonnegative A) (Lu : L *m u = a *: u - b *: v) (Lv : L *m v = b *: u + a *: v).
Let square i := modulus2 (u i 0) (v i 0).

Lemma real_part i : a * square i = u i 0 * (L *m u) i 0 + v i 0 * (L *m v) i 0.
Proof.
rewrite Lu Lv !mxE mulrBr !mulrDr ![_ * (a * _)]mulrCA ![_ * (b * _)]mulrCA.
by rewrite [v i 0 * u i 0]mulrC addrA subrK.
Qed.

Lemma imaginary_part i : b * square i = u i 0 * (L *m v) i 0 - v i 0 * (L *m u) i 0.
Proof.
rewrite Lu Lv !mxE mulrBr !mulrDr ![_ * (a * _)]mulrCA ![_ * (b * _)]mulrCA.
by rewrite [v i 0 * u i 0]mulrC opprB [RHS]addrC addrA addrAC subrK addrC.
Qed.

Lemma greatest_entry : u <> 0 \/ v <> 0 -> exists2 i, 0 < square i & forall m, square m <= square i.
Proof.
move=> nonzero; have [m positive|none] := pickP (fun m => square m != 0).
  have [i _ greatest] := @arg_maxP _ _ _ m xpredT square isT.
  exists i => [|k]; last exact: greatest.
  by apply: lt_le_trans (greatest m isT); rewrite lt_def positive modulus2_ge0.
by case: nonzero => -[]; apply/colP => m; have /negbFE := none m;
  rewrite modulus2_eq0 mxE => /andP[/eqP ? /eqP ?].
Qed.

Lemma row_vanishes i : (forall m, square m <= square i) -> a <= 0 ->
  (L *m u) i 0 = 0 /\ (L *m v) i 0 = 0.
Proof.
move=> greatest a_le0; pose pull m := A i m * modulus2 (u i 0 - u m 0) (v i 0 - v m 0).
have pull_ge0 m : true -> 0 <= pull m by rewrite mulr_ge0 ?modulus2_ge0.
have total : \sum_m pull m <= (a * square i) *+ 2.
  rewrite real_part !laplacian_mulE !mulr_sumr -big_split -sumrMnl; apply: ler_sum => m _ /=.
  rewrite ![_ * (A i m * _)]mulrCA -mulrDr -mulrnAr ler_wpM2l //.
  exact/distance_in_disc/greatest.
have /(psumr_eq0P pull_ge0) none : \sum_m pull m = 0.
  apply/le_anti; rewrite sumr_ge0 // (le_trans total) // mulrn_wle0 //.
  by rewrite mulr_le0_ge0 ?modulus2_ge0.
have still m : A i m = 0 \/ u i 0 - u m 0 = 0 /\ v i 0 - v m 0 = 0.
  have /eqP := none m isT; rewrite mulf_eq0 modulus2_eq0.
  by case/orP => [/eqP|/andP[/eqP ? /eqP]]; [left | right].
by split; rewrite laplacian_mulE big1 // => m _;
  have [->|[du dv]] := still m; rewrite ?mul0r ?du ?dv ?mulr0.
Qed.

Theorem real_part_gt0 : u <> 0 \/ v <> 0 -> a <> 0 \/ b <> 0 -> 0 < a.
Proof.
case/greatest_entry => i /lt0r_neq0 positive greatest nonzero.
have [//|/(row_vanishes greatest)[Lu0 Lv0]] := ltrP 0 a.
by case: nonzero => -[]; apply: (mulIf positive);
  rewrite ?real_part ?imaginary_part Lu0 Lv0 !mulr0 mul0r ?subr0 ?addr0.
Qed.
End Spectrum.
