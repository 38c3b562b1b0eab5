(* The hypotheses can be met: a matrix that meets those of Theorems 1 and 3 in binary64.

        4 2 0              14 -8  4
    A = 1 4 2       48 Y = -4 16 -8
        0 1 4               1 -4 14 *)
From Coq Require Import Floats.PrimFloat.
From Tridinv Require Import Entries Rounding Pivots.

Definition a (k : nat) := 4%float.
Definition b (k : nat) := 2%float.
Definition c (k : nat) := 1%float.
Definition A := tridiagonal (values value64 a) (values value64 b) (values value64 c).
Definition Y : matrix := fun j k =>
  match j, k with
  | 1%nat, 1%nat => 14 | 1%nat, 2%nat => -8 | 1%nat, _ => 4
  | 2%nat, 1%nat => -4 | 2%nat, 2%nat => 16 | 2%nat, _ => -8
  | _, 1%nat => 1 | _, 2%nat => -4 | _, _ => 14
  end / 48.

Lemma sizes : 0 <= norm_1 3 Y <= 1 /\ 0 <= norm_1 3 A * norm_1 3 Y <= 7.
Proof.
  assert (norm_1 3 A <= 7)
    by (column_sums; unfold A, tridiagonal; as_fractions; without_moduli; lra).
  assert (norm_1 3 Y <= 1) by (column_sums; unfold Y; without_moduli; lra).
  pose proof (norm_nonneg (norm_1_is_norm 3) A). pose proof (norm_nonneg (norm_1_is_norm 3) Y). nra.
Qed.

Theorem hypotheses_can_be_met :
  hypotheses (norm_1 3) (/ 2 ^ 52) 3 (values value64 a) (values value64 b) (values value64 c) Y /\
  no_zero_pivot (nearest 53) 3 (values value64 a) (values value64 b) (values value64 c) /\
  S1 is_finite value64 (2 ^ 240) 3 a b c /\ S2 (norm_1 3) (/ 2 ^ 52) 3 A Y.
Proof.
  pose proof sizes as sizes.
  assert (H : hypotheses (norm_1 3) (/ 2 ^ 52) 3 (values value64 a) (values value64 b)
    (values value64 c) Y).
  { split; [lia|]. split; [|split].
    - intros j k ? ?. unfold product. rewrite !sum_S, !sum_0.
      each_index j; each_index k; unfold tridiagonal, Y, identity; as_fractions; lra.
    - intros. as_fractions. lra.
    - fold A. simpl INR. lra. }
  assert (diagonal : S2 (norm_1 3) (/ 2 ^ 52) 3 A Y).
  { intros k ?. apply Rle_trans with (1 / 4); [nra|]. each_index k; unfold Y; without_moduli; lra. }
  split; [easy|]. split; [|split; [|easy]].
  - replace (/ 2 ^ 52) with (2 * Raux.bpow Zaux.radix2 (- (53))) in H, diagonal by (simpl; lra).
    refine (proj1 (pivots_and_ratios (norm_1_is_norm 3) (norm_1_absolute 3) _
                     (nearest_is_standard 53 eq_refl) H diagonal)). simpl. lra.
  - repeat split; right; as_fractions; without_moduli; lra.
Qed.
