(* A certificate for J̄, the matrix of maximum out-forests. Forestry 1.1.0 wrote it.
   To check it, run this in a copy of Forestry's source: make proof CERTIFICATE=FILE

   An arc u → v means that u influences v: its weight is the entry (v, u) of A. L = diag(A·1) − A.
   The entry (i, j) of J̄ is the share, by weight, of the maximum out-forests in which j is the root
   of i. Agents who follow x′ = −Lx end at J̄·x(0).

   The theorem says that Jbar, as proof/Statement.v defines it by forests, is H·Π for these arcs.
   proof/Certificate.v defines `Certified`. The total weight f of the forests is not certified.
   `Over D [At v x; …]` is the vector with x/D at each v that is listed, and 0 elsewhere. *)
From Forestry Require Import Checker.

Definition claim : Claim := {|
  weights := Influence;
  notes := [];
  vertices := [
    "a";
    "b";
    "c";
    "d";
    "e";
    "x";
    "y"];
  arc_list := [
    Arc "a" "b" (1/3);
    Arc "a" "x" (1/4);
    Arc "b" "a" (1/2);
    Arc "c" "e" (3/4);
    Arc "d" "c" (1/5);
    Arc "d" "y" (1/2);
    Arc "e" "d" (2/7);
    Arc "x" "y" (1/6);
    Arc "y" "x" (2/5)];
  columns_of_H := [
    Over 44 [
      At "a" 44;
      At "b" 44;
      At "x" 20;
      At "y" 5];
    Over 44 [
      At "c" 44;
      At "d" 44;
      At "e" 44;
      At "x" 24;
      At "y" 39]];
  rows_of_Pi := [
    Over 5 [
      At "a" 2;
      At "b" 3];
    Over 59 [
      At "c" 30;
      At "d" 21;
      At "e" 8]]
|}.

(* One out-forest, as (child, parent), from the roots down. Only the proof uses it. *)
Definition forest : Forest := [
  ("b", "a");
  ("x", "a");
  ("e", "c");
  ("y", "x");
  ("d", "e")].

Theorem certified : Certified claim.
Proof. certify forest. Qed.
