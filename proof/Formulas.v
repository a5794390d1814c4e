(* Proposition 1, items 8 and 9. Both come from I − J̄ = L·G and J̄·L = L·J̄ = 0.

   Item 8. Where a column of X is greatest, L·X is at least 0. So M = (I + αL)⁻¹ exists and keeps
   every bound. And α·(M − J̄) = M·αL·G = G − M·G is bounded, whatever α is.

   Item 9. C(0) is h(L). As L·h(L) = 0, that is J̄·h(L), which is h(0)·J̄. If h(0) were 0, then h
   would vanish at L, although its degree is below that of the minimal polynomial. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Forestry Require Import Compat Statement Consequences Laplacian Projection Stochastic.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma singularP (F : fieldType) n (M : 'M[F]_n) :
  reflect (exists2 x : 'cV_n, x != 0 & M *m x = 0) (\det M == 0).
Proof.
rewrite -det_tr; apply: (iffP det0P) => -[x nonzero null]; exists x^T; rewrite ?trmx_eq0 //.
  by rewrite -[M]trmxK -trmx_mul null trmx0.
by rewrite -trmx_mul null trmx0.
Qed.

Section Resolvent.
Variables (R : realFieldType) (n : nat) (A : 'M[R]_n).
Hypothesis A_ge0 : nonnegative A.
Notation L := (laplacian A).
Notation J := (Jbar A).
Notation shifted alpha := (1%:M + alpha *: L).

Lemma shifted_le alpha k (X : 'M_(n, k)) c i j :
  0 < alpha -> bounded (shifted alpha *m X) c -> X i j <= c.
Proof.
move=> /ltW alpha_ge0 bound; have [v _ top] := @arg_maxP _ _ _ i xpredT (fun m => X m j) isT.
apply: le_trans (top i isT) (le_trans _ (le_trans (ler_norm _) (bound v j))).
rewrite mulmxDl mul1mx -scalemxAl 2!mxE lerDl mulr_ge0 // laplacian_mulE.
by apply: sumr_ge0 => m _; rewrite mulr_ge0 // subr_ge0; apply: top.
Qed.

Lemma shifted_bounded alpha k (X : 'M_(n, k)) c :
  0 < alpha -> bounded (shifted alpha *m X) c -> bounded X c.
Proof.
move=> positive bound i j; rewrite ler_norml (shifted_le _ _ positive bound) andbT lerNl.
by have := @shifted_le alpha k (- X) c i j positive; rewrite mulmxN mxE; apply; apply: boundedN.
Qed.

Lemma shifted_regular alpha : 0 < alpha -> \det (shifted alpha) != 0.
Proof.
move=> positive; apply/singularP => -[x /eqP nonzero null]; apply/nonzero/matrixP => i j.
apply/eqP; rewrite mxE -normr_le0; apply: (shifted_bounded positive) => u v.
by rewrite null mxE normr0.
Qed.

Theorem resolvent_converges : tends_to (fun alpha => invmx (shifted alpha)) J.
Proof.
have [G rest _] := Jbar_complement A_ge0; have [c c_gt0 bG] := bound_exists G.
move=> i j eps eps_gt0; exists (1 + c *+ 2 / eps) => alpha.
move/(lt_le_trans (ltr_pwDl ltr01 (lexx _))) => large.
have positive : 0 < alpha by rewrite (lt_trans _ large) // divr_gt0 ?pmulrn_lgt0.
have regular : shifted alpha \in unitmx by rewrite unitmxE unitfE shifted_regular.
set M := invmx _; have bMG : bounded (M *m G) c.
  by apply: (shifted_bounded positive); rewrite mulKVmx.
have error : alpha *: (M - J) = G - M *m G.
  apply: (can_inj (mulKmx regular)); rewrite -scalemxAr !mulmxBr mulmxV // mulKVmx //.
  rewrite !mulmxDl !mul1mx -!scalemxAl L_Jbar // scaler0 addr0 rest.
  by rewrite [G + _]addrC addrK.
have := boundedB bG bMG i j; rewrite -error 2!mxE [(- J) i j]mxE normrM (gtr0_norm positive).
by rewrite -ler_pdivlMl // => /le_lt_trans; apply; rewrite ltr_pdivrMl // -ltr_pdivrMr.
Qed.
End Resolvent.

(* If p(λ)·λ = C(λ)·(λ − x), the sum for p(x) telescopes to C(0), in any ring. *)
Lemma quotient_at_0 (S : ringType) (p C : {poly S}) x : p * 'X = C * ('X - x%:P) -> C.[0] = p.[x].
Proof.
move=> /polyP same; pose N := (size p + size C)%N.
rewrite horner_coef0 (@horner_coef_wide _ N) ?leq_addr //.
have := telescope_sumr (fun k => - (C`_k * x ^+ k)) (leq0n N).
rewrite (nth_default _ (leq_addl _ _)) mul0r oppr0 sub0r opprK mulr1 big_mkord => <-.
apply: eq_bigr => k _; have := same k.+1; rewrite mulrBr coefB !coefMX coefMC /= => ->.
by rewrite opprK addrC mulrBl exprS mulrA.
Qed.

Section MinimalPolynomial.
Variables (R : realFieldType) (n : nat) (A : 'M[R]_n.+1).
Hypothesis A_ge0 : nonnegative A.
Notation L := (laplacian A).
Notation J := (Jbar A).

Lemma polynomial_Jbar p : horner_mx L p *m J = p.[0] *: J.
Proof.
elim/poly_ind: p => [|p c _]; first by rewrite rmorph0 mul0mx horner0 scale0r.
rewrite hornerMXaddC mulr0 add0r rmorphD rmorphM /= horner_mx_X horner_mx_C mulmxDl.
by rewrite -mulmxE -mulmxA L_Jbar // mulmx0 add0r mul_scalar_mx.
Qed.

Lemma minpoly_root : exists h, mxminpoly L = 'X * h.
Proof.
suff /factor_theorem[h ->] : root (mxminpoly L) 0 by exists h; rewrite subr0 mulrC.
have /esym/eqP := polynomial_Jbar (mxminpoly L); rewrite mx_root_minpoly mul0mx scaler_eq0.
case/orP => // /eqP zero; have /eqP := (Jbar_stochastic A).2 0.
by rewrite zero big1 1?eq_sym ?oner_eq0 // => j _; rewrite mxE.
Qed.

Variable h : {poly R}.
Hypothesis minimal : mxminpoly L = 'X * h.

Lemma quotient_exists : exists C, map_poly scalar_mx ('X * h) = C * ('X - L%:P).
Proof. by apply/factor_theorem/rootP; rewrite -minimal; apply: mx_root_minpoly. Qed.

Lemma cofactor_at_L : horner_mx L h = h.[0] *: J.
Proof.
rewrite -polynomial_Jbar; have [G rest _] := Jbar_complement A_ge0.
have := mx_root_minpoly L; rewrite minimal mulrC rmorphM /= horner_mx_X -mulmxE => null.
by apply/subr0_eq; rewrite -[X in X - _]mulmx1 -mulmxBr rest mulmxA null mul0mx.
Qed.

Lemma cofactor_neq0 : h.[0] != 0.
Proof.
have nonzero : h != 0.
  by apply: contra_neq (monic_neq0 (mxminpoly_monic L)) => zero; rewrite minimal zero mulr0.
apply/eqP => zero; have := cofactor_at_L; rewrite zero scale0r => /mxminpoly_min.
by move/(dvdp_leq nonzero); rewrite minimal mulrC size_mulX // ltnn.
Qed.

Theorem Jbar_quotient C :
  map_poly scalar_mx ('X * h) = C * ('X - L%:P) -> J = h.[0]^-1 *: C.[0].
Proof.
rewrite mulrC rmorphM /= map_polyX => /quotient_at_0->.
by rewrite -[X in _ *: X]/(horner_mx L h) cofactor_at_L scalerK // cofactor_neq0.
Qed.
End MinimalPolynomial.
