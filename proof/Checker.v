(* A claim in which Conditions.v finds no fault is `Certified`.

   A certificate imports this file alone, and is proved by the tactic `certify`. Those of past
   releases must still check, so what they use stays as it is: this file's name, that tactic, the
   type `Forest`, the name `Certified`, and the way to write a `Claim`. *)
From Coq Require Import ZArith Lia.
From Coq Require Export BinPos BinInt String.
From mathcomp Require Import all_ssreflect all_algebra.
From Forestry Require Import Statement Forests Laplacian Factors Conditions.
From Forestry Require Export Certificate.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Lia Cache. (* Otherwise `lia` leaves a file in the current folder. *)
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Integers.
Variable R : realFieldType.
Notation of_Z := (of_Z R).

Lemma of_positive_gt0 p : 0 < of_positive R p.
Proof. by rewrite ltr0n; apply/ssrnat.ltP; lia. Qed.

Lemma of_Z_gt0 z : Z.ltb Z0 z -> 0 < of_Z z.
Proof. by case: z => // p _; apply: of_positive_gt0. Qed.

Lemma of_Z_difference z a b : z = Z.sub (Z.of_nat a) (Z.of_nat b) -> of_Z z = a%:R - b%:R.
Proof.
case: z => [|p|p] /= same; rewrite /of_positive.
- have -> : a = b by lia.
  by rewrite subrr.
- have -> : a = Nat.add (Pos.to_nat p) b by lia.
  by rewrite natrD addrK.
- have -> : b = Nat.add a (Pos.to_nat p) by lia.
  by rewrite natrD opprD addNKr.
Qed.

Lemma difference z : exists a b, z = Z.sub (Z.of_nat a) (Z.of_nat b).
Proof. by exists (Z.to_nat z), (Z.to_nat (Z.opp z)); lia. Qed.

Lemma of_Z_add x y : of_Z (Z.add x y) = of_Z x + of_Z y.
Proof.
have [[a [b X]] [a' [b' Y]]] := (difference x, difference y).
rewrite (of_Z_difference X) (of_Z_difference Y) addrACA -opprD -!natrD.
by apply: of_Z_difference; rewrite -!plusE; lia.
Qed.

Lemma of_Z_sub x y : of_Z (Z.sub x y) = of_Z x - of_Z y.
Proof. by rewrite of_Z_add; case: y => /= *; rewrite ?oppr0 ?opprK. Qed.

Lemma of_Z_mul x y : of_Z (Z.mul x y) = of_Z x * of_Z y.
Proof.
case: x => [|p|p]; case: y => [|q|q]; rewrite /= ?mul0r ?mulr0 // /of_positive Pos2Nat.inj_mul;
  by rewrite natrM ?mulrNN ?mulrN ?mulNr.
Qed.

Lemma item_add_at k x v i :
  of_Z (item (add_at k x v) i) = (if k == i then of_Z x else 0) + of_Z (item v i).
Proof.
elim: k v i => [|k IH] v [|i]; rewrite /item /= ?IH /item ?nth_behead ?nth0 ?add0r //.
exact: of_Z_add.
Qed.

Lemma item_total T place term (s : seq T) i :
  of_Z (item (total place term s) i) = \sum_(t <- s | place t == i) of_Z (term t).
Proof.
elim: s => [|t s IH] /=; first by rewrite big_nil /item nth_nil.
by rewrite item_add_at big_cons IH; case: ifP; rewrite ?add0r.
Qed.

Lemma dotE n u v : of_Z (dot n u v) = \sum_(i < n) of_Z (item u i) * of_Z (item v i).
Proof.
elim: n u v => [|n IH] u v /=; first by rewrite big_ord0.
rewrite of_Z_add of_Z_mul mulrC IH big_ord_recl /item !nth0; congr (_ + _).
by apply: eq_bigr => i _; rewrite !nth_behead.
Qed.

(* A product with a matrix whose entries are sums over a list is one sum over that list. *)
Lemma regroup T n (s : seq T) (C : pred T) (place : T -> nat) (w : T -> R) (g : nat -> R) :
  all (fun t => place t < n)%N s ->
  \sum_(j < n) (\sum_(t <- s | C t && (place t == j)) w t) * g j =
  \sum_(t <- s | C t) w t * g (place t).
Proof.
elim: s => [_|t s IH /= /andP[inside /IH {IH}rest]].
  by rewrite big_nil big1 // => j _; rewrite big_nil mul0r.
under eq_bigr do rewrite big_cons; rewrite big_cons -rest; case: (C t) => //=.
rewrite (bigD1 (Ordinal inside)) //= [in RHS](bigD1 (Ordinal inside)) //= eqxx mulrDl addrA.
by congr (_ + _); apply: eq_bigr => j; rewrite eq_sym -val_eqE /= => /negbTE->.
Qed.
End Integers.

Lemma everywhereP n C : everywhere n C -> forall i : 'I_n, C i.
Proof. by move=> /allP holds i; apply: holds; rewrite mem_iota ltn_ord. Qed.

Section Soundness.
Variables (R : realFieldType) (c : Claim) (scale : Z).
Hypotheses (formed : well_formed c) (scale_gt0 : Z.ltb Z0 scale).
Hypothesis all_scaled : all (fun a => is_scaled scale (amount a)) (arc_list c).
Notation n := (size (vertices c)).
Notation d := (size (columns_of_H c)).
Notation of_Z := (of_Z R).
Notation A := (matrix_A c R).
Notation links := (links_at c scale).
Notation H := (map (dense c) (columns_of_H c)).
Notation Pi := (map (dense c) (rows_of_Pi c)).

Let scale_neq0 := lt0r_neq0 (of_Z_gt0 R scale_gt0).

Lemma links_inside : all (fun t => link_i t < n)%N links /\ all (fun t => link_j t < n)%N links.
Proof.
case/and4P: formed => _ known _ _; rewrite !all_map.
by split; apply: sub_all known => a /andP[]; rewrite /= -!has_find; case: weights.
Qed.

Lemma matrix_AE i j :
  A i j = (\sum_(t <- links | (link_i t == i) && (link_j t == j)) of_Z (link_w t)) / of_Z scale.
Proof.
rewrite mxE big_map mulr_suml /=; elim: (arc_list c) all_scaled => [|a s IH]; rewrite ?big_nil //.
case/andP => /andP[_ /Z.eqb_eq/(congr1 of_Z)]; rewrite !of_Z_mul !big_cons => cleared /IH->.
congr (if _ then _ + _ else _); apply: (canRL (mulfK scale_neq0)).
by rewrite of_Z_mul mulrAC -cleared mulrC (mulKf (lt0r_neq0 (of_positive_gt0 R _))).
Qed.

Lemma A_ge0 : nonnegative A.
Proof.
move=> i j; rewrite matrix_AE divr_ge0 ?(ltW (of_Z_gt0 R scale_gt0)) // big_map /=.
elim: (arc_list c) all_scaled => [|a s IH]; rewrite ?big_nil // big_cons.
by case/andP => /andP[/(of_Z_gt0 R)/ltW first _] /IH rest; case: ifP => // _; apply: addr_ge0.
Qed.

Lemma row_times i (g : nat -> R) : \sum_j A i j * g j =
  (\sum_(t <- links | link_i t == i) of_Z (link_w t) * g (link_j t)) / of_Z scale.
Proof.
by under eq_bigr do rewrite matrix_AE mulrAC; rewrite -mulr_suml regroup // links_inside.2.
Qed.

Lemma times_column j (g : nat -> R) : \sum_i A i j * g i =
  (\sum_(t <- links | link_j t == j) of_Z (link_w t) * g (link_i t)) / of_Z scale.
Proof.
under eq_bigr do rewrite matrix_AE mulrAC (eq_bigl _ _ (fun t => andbC _ _)).
by rewrite -mulr_suml regroup // links_inside.1.
Qed.

Lemma entryE vectors k i : let v := vector_at (map (dense c) vectors) k in
  entry c R vectors k i = of_Z (item v.1 i) / of_positive R v.2.
Proof.
have -> : vector_at (map (dense c) vectors) k = dense c (nth (Over xH [::]) vectors k).
  by elim: vectors k => [|v s IH] [|k] //=; apply: IH.
by rewrite /= item_total.
Qed.

Lemma A_stochastic : rows_sum_to n links scale -> stochastic A.
Proof.
move=> /everywhereP sums; split=> [|i]; first exact: A_ge0.
under eq_bigr do rewrite -[A _ _]mulr1; rewrite (row_times i (fun _ => 1)).
by under eq_bigr do rewrite mulr1; rewrite -item_total; move/Z.eqb_eq: (sums i) => ->; apply: divff.
Qed.

Lemma L_H : everywhere d (fun k => right_null n links (vector_at H k).1) ->
  laplacian A *m matrix_H c R = 0.
Proof.
move=> /everywhereP null; apply/matrixP => i k; rewrite laplacian_mulE [RHS]mxE.
have /everywhereP/(_ i)/Z.eqb_eq/(congr1 of_Z) := null k; set h := (vector_at H k).1.
under [in X in _ -> X]eq_bigr do rewrite ![matrix_H _ _ _ _]mxE !entryE -mulrBl mulrA.
rewrite item_total -mulr_suml (row_times i (fun j => of_Z (item h i) - of_Z (item h j))) => zero.
by rewrite -(eq_bigr _ (F1 := fun t => of_Z (pull h t))) ?zero ?mul0r // => t /eqP<-;
  rewrite of_Z_mul of_Z_sub.
Qed.

Lemma Pi_L : everywhere d (fun k => left_null n links (vector_at Pi k).1) ->
  matrix_Pi c R *m laplacian A = 0.
Proof.
move=> /everywhereP null; apply/matrixP => k j; rewrite !mxE.
have /everywhereP/(_ j)/Z.eqb_eq/(congr1 of_Z) := null k; set pi := (vector_at Pi k).1.
rewrite !item_total !(big_map (fun t => Link _ _ (flow pi t))) /= => balance.
pose x i := of_Z (item pi i).
under eq_bigr do rewrite mxE entryE mulrAC [_ * laplacian _ _ _]mulrC mxE mulrBl.
rewrite -mulr_suml sumrB (bigD1 j) //= eqxx [X in _ + X - _]big1 => [|i /negbTE->]; last first.
  exact: mul0r.
rewrite addr0 mulr_suml (row_times j (fun _ => x j)) (times_column j x) -mulrBl.
rewrite [X in X - _](eq_bigr (fun t => of_Z (flow pi t))) => [|t /eqP<-]; last by rewrite of_Z_mul.
by rewrite balance; under eq_bigr do rewrite of_Z_mul; rewrite subrr !mul0r.
Qed.

Lemma Pi_H : are_dual n d Pi H -> matrix_Pi c R *m matrix_H c R = 1%:M.
Proof.
move=> /everywhereP dual; apply/matrixP => k l; rewrite !mxE.
under eq_bigr do rewrite !mxE !entryE mulf_div; rewrite -mulr_suml -dotE.
have /everywhereP/(_ l)/Z.eqb_eq-> := dual k; rewrite val_eqE; case: (k == l); last exact: mul0r.
by rewrite of_Z_mul [X in X / _]mulrC divff // lt0r_neq0 // mulr_gt0 // of_positive_gt0.
Qed.

Lemma forest_found parents ranks : is_forest n links d parents ranks ->
  exists2 p, out_forest A p & root_count p = d.
Proof.
case/andP => /everywhereP step /eqP <-; pose parent i := nth i parents i.
have inside (i : 'I_n) : (parent i < n)%N.
  by rewrite /parent; case/orP: (step i) => [/eqP->|/and3P[]].
pose p := [ffun i => Ordinal (inside i)].
have pE i : (p i == i) = (parent i == i) by rewrite ffunE.
exists p; last first.
  rewrite /root_count -sum1dep_card -sum1_count -[in iota _ _](subn0 n) big_mkord.
  exact: eq_bigl pE.
apply/andP; split.
  apply/forestP => i; have [r] := ubnP (nth 0%N ranks i); elim: r i => // r IH i below.
  case/orP: (step i) => [|/and3P[_ lower _]]; first by rewrite -pE => /eqP/rooted_root.
  by apply/rooted_child/IH; rewrite ffunE; apply: leq_trans lower below.
apply/forall_inP => i; rewrite pE => child; have := step i; rewrite (negbTE child).
case/and3P => _ _ /(of_Z_gt0 R); rewrite item_total => held.
rewrite matrix_AE divr_gt0 ?(of_Z_gt0 R scale_gt0) // big_mkcondr ffunE /=.
by congr (0 < _): held; apply: eq_bigr => t /eqP->; case: ifP.
Qed.
End Soundness.

Theorem no_fault_certifies c forest : fault c forest = None -> Certified c.
Proof.
rewrite /fault !if_neg; case: ifP => // formed; case: ifP => // /andP[positive scaled].
case: ifP => // sums; case: ifP => // trees; case: ifP => // LH; case: ifP => // PiL.
case: ifP => // PiH _; split=> // R; have ge0 := A_ge0 R positive scaled.
split=> //; split=> [steps|]; first by rewrite steps in sums; apply: A_stochastic sums.
have [p out roots] := forest_found R positive scaled trees.
by apply: (Jbar_factors ge0 out roots); [apply: L_H LH | apply: Pi_L PiL | apply: Pi_H PiH].
Qed.

Definition Forest := seq (string * string).

(* The first computation is only to name a fault. The kernel makes its own, at Qed. *)
Ltac certify forest := lazymatch goal with |- Certified ?c =>
  let found := eval vm_compute in (fault c forest) in
  lazymatch found with
  | None => apply (@no_fault_certifies c forest); vm_cast_no_check (erefl (@None string))
  | Some ?cause => fail "Not certified:" cause
  end
end.

(* A certificate writes its lists and its labels with these notations. *)
Export List.ListNotations.
Open Scope list_scope.
Open Scope string_scope.
