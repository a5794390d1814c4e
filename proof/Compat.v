(* All that differs between Mathematical Components 1.15 and 2.3. The proof uses the later names.

   Each line takes a lemma by its later name, or by its earlier one if the library lacks that. *)
From mathcomp Require Import all_ssreflect all_algebra.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

Definition gerDl       := ltac:(exact @gerDl       || exact @ger_addl).
Definition gtrDl       := ltac:(exact @gtrDl       || exact @gtr_addl).
Definition lerD        := ltac:(exact @lerD        || exact @ler_add).
Definition lerDl       := ltac:(exact @lerDl       || exact @ler_addl).
Definition lerDr       := ltac:(exact @lerDr       || exact @ler_addr).
Definition ler_nM2l    := ltac:(exact @ler_nM2l    || exact @ler_nmul2l).
Definition ler_normD   := ltac:(exact @ler_normD   || exact @ler_norm_add).
Definition ler_normB   := ltac:(exact @ler_normB   || exact @ler_norm_sub).
Definition lerN2       := ltac:(exact @lerN2       || exact @ler_opp2).
Definition lerNl       := ltac:(exact @lerNl       || exact @ler_oppl).
Definition lerNr       := ltac:(exact @lerNr       || exact @ler_oppr).
Definition ler_wpDl    := ltac:(exact @ler_wpDl    || exact @ler_paddl).
Definition ler_wpDr    := ltac:(exact @ler_wpDr    || exact @ler_paddr).
Definition ler_pdivlMl := ltac:(exact @ler_pdivlMl || exact @ler_pdivl_mull).
Definition ler_pdivrMl := ltac:(exact @ler_pdivrMl || exact @ler_pdivr_mull).
Definition ler_pdivrMr := ltac:(exact @ler_pdivrMr || exact @ler_pdivr_mulr).
Definition ler_pM      := ltac:(exact @ler_pM      || exact @ler_pmul).
Definition ler_pM2l    := ltac:(exact @ler_pM2l    || exact @ler_pmul2l).
Definition lerB        := ltac:(exact @lerB        || exact @ler_sub).
Definition lerB_dist   := ltac:(exact @lerB_dist   || exact @ler_sub_dist).
Definition lerBlDr     := ltac:(exact @lerBlDr     || exact @ler_subl_addr).
Definition lerBrDl     := ltac:(exact @lerBrDl     || exact @ler_subr_addl).
Definition lerBrDr     := ltac:(exact @lerBrDr     || exact @ler_subr_addr).
Definition ler_wiXn2l  := ltac:(exact @ler_wiXn2l  || exact @ler_wiexpn2l).
Definition ler_wpM2l   := ltac:(exact @ler_wpM2l   || exact @ler_wpmul2l).
Definition ler_wpM2r   := ltac:(exact @ler_wpM2r   || exact @ler_wpmul2r).
Definition lt_min      := ltac:(exact @lt_min      || exact @lt_minr).
Definition ltrD        := ltac:(exact @ltrD        || exact @ltr_add).
Definition ltrD2r      := ltac:(exact @ltrD2r      || exact @ltr_add2r).
Definition ltrDl       := ltac:(exact @ltrDl       || exact @ltr_addl).
Definition ltr_wpDr    := ltac:(exact @ltr_wpDr    || exact @ltr_paddr).
Definition ltr_pdivlMr := ltac:(exact @ltr_pdivlMr || exact @ltr_pdivl_mulr).
Definition ltr_pdivrMl := ltac:(exact @ltr_pdivrMl || exact @ltr_pdivr_mull).
Definition ltr_pdivrMr := ltac:(exact @ltr_pdivrMr || exact @ltr_pdivr_mulr).
Definition ltr_pM2r    := ltac:(exact @ltr_pM2r    || exact @ltr_pmul2r).
Definition ltr_pwDl    := ltac:(exact @ltr_pwDl    || exact @ltr_spaddl).
Definition ltrBlDl     := ltac:(exact @ltrBlDl     || exact @ltr_subl_addl).
Definition ltrBlDr     := ltac:(exact @ltrBlDr     || exact @ltr_subl_addr).

(* Both versions have the earlier name of this type, but 2.3 warns of it. *)
Local Set Warnings "-deprecated-syntactic-definition".
Notation archiRealFieldType := archiFieldType (only parsing).
