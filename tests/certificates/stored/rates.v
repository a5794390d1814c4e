(* A certificate for J̄, the matrix of maximum out-forests. Forestry 1.1.0 wrote it.
   To check it, run this in a copy of Forestry's source: make proof CERTIFICATE=FILE

   An arc u → v is a transition in continuous time: its rate is the entry (u, v) of A and of the
   generator Q. L = −Q. J̄ is the limit of e^(Qt): its entry (i, j) is the probability of being at j
   in the long run, from the start i.

   The theorem says that Jbar, as proof/Statement.v defines it by forests, is H·Π for these arcs.
   proof/Certificate.v defines `Certified`. The total weight f of the forests is not certified.
   `Over D [At v x; …]` is the vector with x/D at each v that is listed, and 0 elsewhere. *)
From Forestry Require Import Checker.

Definition claim : Claim := {|
  weights := Rates;
  notes := [
    "the input was read with --set p=1/2"];
  vertices := [
    "a";
    "b";
    "c";
    "d";
    "e";
    "x";
    "y"];
  arc_list := [
    Arc "a" "b" (1/2);
    Arc "b" "a" (1/3);
    Arc "c" "d" (1/5);
    Arc "d" "e" (2/7);
    Arc "e" "c" (3/4);
    Arc "x" "a" (1/4);
    Arc "x" "y" (2/5);
    Arc "y" "d" (1/2);
    Arc "y" "x" (1/6)];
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
