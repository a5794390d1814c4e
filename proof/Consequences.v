(* The rest of the paper: definitions and statements only. Read Statement.v first, for the notation
   and for L and J̄. Theorems.v proves each statement as it stands here. *)
From mathcomp Require Import all_ssreflect all_algebra reals.
From Forestry Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(* Proposition 1, item 1. L·1 = 0, and L is singular. *)
Definition Proposition_1_1 : Prop := forall (R : realFieldType) n (A : 'M[R]_n.+1),
  laplacian A *m (const_mx 1 : 'cV_n.+1) = 0 /\ \det (laplacian A) = 0.
