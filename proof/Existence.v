(* A solution through each initial state: x(t) = e^(−Lt)·x(0), as a power series in t.

   The entries of B^k·v grow at most geometrically, so Σ_k B^k·v·t^k/k! converges for every t. The
   library differentiates such a series term by term, and the result is B times the series. *)
From mathcomp Require Import all_ssreflect all_algebra reals.
From mathcomp Require Import classical_sets topology normedtype sequences derive exp.
From Forestry Require Import Compat Statement Consequences Stochastic Calculus.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory numFieldNormedType.Exports.
Local Open Scope ring_scope.

Section Existence.
Variable R : realType.

(* A derivative in the library's sense is one in the sense of Statement.v, from any origin t0. *)
Lemma library_derivative (g : R -> R) (t0 t d : R) :
  is_derive (t0 + t) 1 g d -> has_derivative (fun s => g (t0 + s)) t d.
Proof.
case=> /cvgrPdist_lt limit <- eps /limit/nbhs_normP[delta positive close].
exists delta => // s _ off near_t; have := close (s - t).
rewrite /= sub0r normrN subr_eq0 => /(_ near_t off).
by rewrite distrC [_%:A]mulr1 [s - t + _]addrCA subrK mulrC.
Qed.

Variables (n : nat) (B : 'M[R]_n.+1).
Implicit Types (v : 'cV[R]_n.+1) (t : R).

Definition coefficient v i k := (B ^+ k *m v) i 0 / k`!%:R.
Definition flow v t : 'cV[R]_n.+1 := \col_i lim (pseries (coefficient v i) t @ \oo)%classic.

Lemma series_converges v i t : cvg (pseries (coefficient v i) t @ \oo)%classic.
Proof.
have [C C_gt0 stretch] := bounded_mul B; have [c c_gt0 bv] := bound_exists v.
have growth k : bounded (B ^+ k *m v) (C ^+ k * c).
  by elim: k => [|k /stretch]; rewrite ?mul1mx ?mul1r // power_succ exprS mulrA.
have below k : `|coefficient v i k * t ^+ k| <= c * exp_coeff (C * `|t|) k.
  rewrite /exp_coeff /= !normrM normfV normr_nat normrX mulrAC exprMn !mulrA [c * _]mulrC.
  by rewrite !ler_wpM2r ?invr_ge0 ?ler0n ?exprn_ge0 ?growth.
apply: normed_cvg; apply: (series_le_cvg _ _ below) => [k|k|] //.
  exact: le_trans (below k).
by have /(is_cvg_seriesZ (k := c)) := @is_cvg_series_exp_coeff R (C * `|t|); apply.
Qed.

Lemma coefficient_diffs v i : pseries_diffs (coefficient v i) = coefficient (B *m v) i.
Proof.
apply: boolp.funext => k; rewrite /pseries_diffs /coefficient exprSr mulmxA factS natrM invfM.
by rewrite mulrCA mulVKf ?pnatr_eq0.
Qed.

Lemma flow_derivative v i t : is_derive t 1 (fun s => flow v s i 0) (flow (B *m v) t i 0).
Proof.
have -> : (fun s => flow v s i 0) = fun s => lim (pseries (coefficient v i) s @ \oo)%classic.
  by apply: boolp.funext => s; rewrite mxE.
rewrite mxE -coefficient_diffs; apply: (@pseries_snd_diffs _ _ (`|t| + 1));
  rewrite ?coefficient_diffs; try exact: series_converges.
by rewrite (lt_le_trans _ (ler_norm _)) // ltrDl.
Qed.

Lemma flow_commutes v t : flow (B *m v) t = B *m flow v t.
Proof.
apply/colP => i; rewrite !mxE; apply: cvg_lim => //.
have -> : pseries (coefficient (B *m v) i) t =
    fun N => \sum_m B i m * pseries (coefficient v m) t N.
  apply: boolp.funext => N; rewrite /pseries /series /=.
  under [RHS]eq_bigr do rewrite mulr_sumr; rewrite [RHS]exchange_big; apply: eq_bigr => k _ /=.
  rewrite /coefficient [_ *m (B *m v)]mulmxA mulmxE -exprSr power_succ mxE !mulr_suml.
  by apply: eq_bigr => m _; rewrite !mulrA.
elim: (index_enum _) => [|m r IH].
  by under boolp.eq_fun do rewrite big_nil; rewrite big_nil; apply: cvg_cst.
under boolp.eq_fun do rewrite big_cons; rewrite big_cons mxE.
by apply: cvgD IH; apply: cvgMr; apply: series_converges.
Qed.

Lemma flow_at_0 v : flow v 0 = v.
Proof.
apply/colP => i; rewrite mxE; apply: lim_near_cst => //; exists 1%N => // -[//|N] _.
rewrite /pseries /series /= big_nat_recl // big1 => [|k _]; last by rewrite expr0n mulr0.
by rewrite /coefficient mul1mx divr1 mulr1 addr0.
Qed.
End Existence.

Theorem solution_exists (R : realType) n (A : 'M[R]_n.+1) x0 :
  exists x, x 0 = x0 /\ solution A x /\ forall t0, solution_from A t0 x.
Proof.
exists (flow (- laplacian A) x0); split; first exact: flow_at_0.
have from t0 : solution_from A t0 (flow (- laplacian A) x0).
  by move=> t i _; rewrite -flow_commutes; apply: library_derivative (flow_derivative _ _ _ _).
split=> // t i /(from 0 t i); rewrite add0r => /derivative_eq.
by apply=> s; rewrite add0r.
Qed.
