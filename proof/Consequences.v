(* The rest of the paper: definitions and statements only. Read Statement.v first, for the notation
   and for L and J̄. Theorems.v proves each statement as it stands here.

   More notation: {set S} is the subsets of S, and \in is ∈. 'rV[R]_n is the rows, const_mx c has c
   in every entry, \tr is the trace, and invmx the inverse. {poly R} is the polynomials over R in
   the variable 'X, with c%:P a constant and p.[x] the value at x. *)
From mathcomp Require Import all_ssreflect all_algebra reals.
From Forestry Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Digraph.
Variables (R : realFieldType) (n : nat) (A : 'M[R]_n).
Implicit Types (i j : 'I_n) (K : {set 'I_n}).

(* Definition 1: d is n less the most arcs of an out-forest. Dimension says that it counts trees. *)
Definition dimension := (n - \max_(p | out_forest A p) arcs p)%N.
Definition has_spanning_tree := exists2 p, out_forest A p & exists r, forall i, root_of p i = r.

(* Section IV. `reaches j i` says that a path of 0 or more arcs leads from j to i. A bicomponent is
   a maximal strongly connected set, and it is basic if no arc enters it from outside. *)
Definition has_arc j i := 0 < A i j.
Definition reaches j i := connect has_arc j i.
Definition bicomponent j := [set i | reaches j i && reaches i j].
Definition basic K :=
  [exists j, K == bicomponent j] && [forall i in K, forall j, has_arc j i ==> (j \in K)].
Definition feeds K i := basic K /\ exists2 j, j \in K & reaches j i.

(* The digraph on K alone, and the part of a state in K. enum_val a is vertex number a of K. *)
Definition alone K : 'M[R]_#|K| := \matrix_(a, b) A (enum_val a) (enum_val b).
Definition part K (x : 'cV[R]_n) : 'cV[R]_#|K| := \col_a x (enum_val a) 0.

(* The recursion of Proposition 1, item 10. *)
Fixpoint J_ (k : nat) : 'M[R]_n :=
  if k is s.+1 then 1%:M - (k%:R / \tr (laplacian A *m J_ s)) *: (laplacian A *m J_ s) else 1%:M.
End Digraph.

(* X(t) → limit as t → ∞. *)
Definition tends_to (R : realFieldType) m n (X : R -> 'M[R]_(m, n)) (limit : 'M[R]_(m, n)) :=
  forall i j eps, 0 < eps -> exists T, forall t, T <= t -> `|X t i j - limit i j| < eps.

(* Proposition 1, item 1. L·1 = 0, and L is singular. *)
Definition Proposition_1_1 : Prop := forall (R : realFieldType) n (A : 'M[R]_n.+1),
  laplacian A *m (const_mx 1 : 'cV_n.+1) = 0 /\ \det (laplacian A) = 0.

(* Item 4. *)
Definition Proposition_1_4 : Prop := forall (R : realFieldType) n (A : 'M[R]_n), nonnegative A ->
  let d := dimension A in
  \rank (laplacian A) = (n - d)%N /\ \rank (Jbar A) = d /\ \tr (Jbar A) = d%:R.

(* Item 8. The inverse exists for every α > 0. *)
Definition Proposition_1_8 : Prop := forall (R : realFieldType) n (A : 'M[R]_n), nonnegative A ->
  let M alpha := 1%:M + alpha *: laplacian A in
  (forall alpha, 0 < alpha -> \det (M alpha) != 0) /\
  tends_to (fun alpha => invmx (M alpha)) (Jbar A).

(* Item 9. mxminpoly is the minimal polynomial, and map_poly scalar_mx takes p(λ) to p(λ)·I. *)
Definition Proposition_1_9 : Prop := forall (R : realFieldType) n (A : 'M[R]_n.+1), nonnegative A ->
  let L := laplacian A in
  let as_in_the_paper (h : {poly R}) (C : {poly 'M[R]_n.+1}) :=
    mxminpoly L = 'X * h /\ map_poly scalar_mx ('X * h) = C * ('X - L%:P) in
  (exists h C, as_in_the_paper h C) /\
  forall h C, as_in_the_paper h C -> h.[0] != 0 /\ Jbar A = h.[0]^-1 *: C.[0].

(* Item 10. No step of the recursion divides by 0. *)
Definition Proposition_1_10 : Prop := forall (R : realFieldType) n (A : 'M[R]_n), nonnegative A ->
  let L := laplacian A in let m := (n - dimension A)%N in
  (forall k, (k < m)%N -> \tr (L *m J_ A k) != 0) /\ Jbar A = J_ A m /\ L *m J_ A m = 0.

(* d is the number of trees in any maximum out-forest, and the number of basic bicomponents. *)
Definition Dimension : Prop := forall (R : realFieldType) n (A : 'M[R]_n), nonnegative A ->
  (forall p, maximum A p -> #|[set i | p i == i]| = dimension A) /\
  #|[set K | basic A K]| = dimension A.

(* x solves (3) from the time t0 on. A solution on all of ℝ does that for every t0. *)
Definition solution_from (R : realType) n (A : 'M[R]_n) (t0 : R) (x : R -> 'cV[R]_n) :=
  solution A (fun s => x (t0 + s)).

(* The paper takes for granted that a solution on all of ℝ passes through each initial state. *)
Definition Existence : Prop := forall (R : realType) n (A : 'M[R]_n.+1) x0,
  exists x, x 0 = x0 /\ solution A x /\ forall t0, solution_from A t0 x.

(* In the corollaries z is x(∞), which exists by Theorem 1. *)
Definition Corollary_1 : Prop := forall (R : realType) n (A : 'M[R]_n.+1), nonnegative A ->
  forall x z, solution A x -> tends_to x z -> forall i,
  (* 1. The agents of K, left alone with the same initial states, all tend to z_i as well. *)
  (forall K j, basic A K -> j \in K ->
    i \in K \/ (feeds A K i /\ forall K', feeds A K' i -> K' = K) ->
    z i 0 = z j 0 /\
    forall y, solution (alone A K) y -> y 0 = part K (x 0) -> tends_to y (const_mx (z i 0))) /\
  (* 2. Of the vertices in the basic bicomponents that reach i, lo ends lowest and hi highest. *)
  (let source j := exists2 K, feeds A K i & j \in K in
    forall lo hi, source lo -> source hi -> (forall j, source j -> z lo 0 <= z j 0 <= z hi 0) ->
    z lo 0 <= z i 0 <= z hi 0 /\ (z lo 0 != z hi 0 -> z lo 0 < z i 0 < z hi 0)) /\
  (* 3. A solution whose initial state differs only at i has the same limit. *)
  ((forall K, basic A K -> i \notin K) ->
    forall y, solution A y -> (forall j, j != i -> y 0 j 0 = x 0 j 0) -> tends_to y z).

Definition Corollary_2 : Prop := forall (R : realType) n (A : 'M[R]_n.+1), nonnegative A ->
  forall t0 x z, solution_from A t0 x -> tends_to x z ->
  (forall t, t0 <= t -> Jbar A *m x t = z) /\
  forall t1 t2, t0 <= t1 -> t0 <= t2 ->
    in_null_space (Jbar A) (x t1 - x t2) /\ in_range (laplacian A) (x t1 - x t2).

(* The row v is the paper's v_l, transposed. *)
Definition Corollary_3 : Prop := forall (R : realType) n (A : 'M[R]_n.+1), nonnegative A ->
  (has_spanning_tree A -> exists v : 'rV_n.+1,
    (forall w, w *m laplacian A = 0 /\ \sum_j w 0 j = 1 <-> w = v) /\
    forall x, solution A x -> tends_to x (const_mx ((v *m x 0) 0 0))) /\
  ((forall x, solution A x -> exists c, tends_to x (const_mx c)) -> has_spanning_tree A).

(* The example meets the premises above. `agent k` is the paper's vertex k. Agent 6 is in no basic
   bicomponent, and the two that reach it can end apart. The example has no spanning tree, and no
   outside agent that just one basic bicomponent reaches. B adds the arc 2 → 3, and so has both. *)
Definition agent (k : nat) : 'I_7 := inord k.-1.

Definition Example_corollaries : Prop := forall R : realType, let A := table R figure_1 in
  let K1 := [set i : 'I_7 | (i < 2)%N] in let K2 := [set i : 'I_7 | (2 <= i < 5)%N] in
  dimension A = 2%N /\ feeds A K1 (agent 6) /\ feeds A K2 (agent 6) /\
  (forall K, basic A K -> agent 6 \notin K) /\
  (exists x z, solution A x /\ tends_to x z /\ z (agent 1) 0 != z (agent 3) 0) /\
  ~ has_spanning_tree A /\
  let B := A + delta_mx (agent 3) (agent 2) in
  nonnegative B /\ has_spanning_tree B /\
  exists K, feeds B K (agent 6) /\ agent 6 \notin K /\ forall K', feeds B K' (agent 6) -> K' = K.
