(* The hypothesis on the pivots cannot be dropped: the counterexample of docs/conjecture.md.

        5  1  0
    A = 1  d  1       d is the binary64 number nearest to 0.2, and 5 d - 1 = 2^-54.
        0  1  1 *)
From Flocq Require Import Core.
From Coq Require Import Floats.PrimFloat.
From Tridinv Require Import Entries Rounding.

Definition a (k : nat) :=
  match k with 1%nat => 5 | 2%nat => 0x1.999999999999ap-3 | _ => 1 end%float.
Definition ones (k : nat) := 1%float.
Definition A := tridiagonal (values value64 a) (values value64 ones) (values value64 ones).
Definition d := (1 + / 2 ^ 54) / 5.
Definition Y : matrix := fun j k =>
  match j, k with
  | 1%nat, 1%nat => d - 1 | 1%nat, 2%nat => -1 | 1%nat, _ => 1
  | 2%nat, 1%nat => -1 | 2%nat, 2%nat => 5 | 2%nat, _ => -5
  | _, 1%nat => 1 | _, 2%nat => -5 | _, _ => 5 * d - 1
  end / (5 * d - 6).

Lemma round_53 z e m : bpow radix2 (e - 1) <= Rabs z < bpow radix2 e ->
  Rabs (z * bpow radix2 (- (e - 53)) - IZR m) < / 2 ->
  round radix2 (FLX_exp 53) ZnearestE z = IZR m * bpow radix2 (e - 53).
Proof.
  intros E%mag_unique M. unfold round, scaled_mantissa, cexp, FLX_exp.
  now rewrite E, (Znearest_imp _ _ m M).
Qed.

Lemma second_pivot :
  kw_basic.s (nearest 53) (values value64 a) (values value64 ones) (values value64 ones) 2 = 0.
Proof.
  assert (fifth : forall z, - d <= z <= -0.2 -> round radix2 (FLX_exp 53) ZnearestE z = - d).
  { unfold d. intros.
    rewrite (round_53 z (-2) (-7205759403792794)); simpl; [lra| |apply Rabs_def1; lra].
    rewrite Rabs_left; lra. }
  rewrite s_next by lia. rewrite (q_next _ _ _ _ 1), s_first.
  cbn [add mul div neg nearest rounding].
  rewrite (fifth (_ / _)), (fifth (_ * _)) by (unfold d; as_fractions; lra).
  replace (_ + _) with 0 by (unfold d; as_fractions; lra). apply round_0, valid_rnd_N.
Qed.

(* A meets the conjecture's hypotheses, and its inverse has no zero. Yet the second pivot is zero,
   with an unbounded exponent too, and the binary64 result holds NaN. *)
Theorem zero_pivot :
  hypotheses (norm_1 3) (/ 2 ^ 52) 3 (values value64 a) (values value64 ones)
    (values value64 ones) Y /\
  entrywise 3 (fun j k => Y j k <> 0) /\
  kw_basic.s (nearest 53) (values value64 a) (values value64 ones) (values value64 ones) 2 = 0 /\
  is_nan (kw_basic.x binary64 3 a ones ones 1 1) = true.
Proof.
  split; [|split; [|split; [exact second_pivot|now vm_compute]]].
  - split; [lia|]. split; [|split].
    + intros j k ? ?. unfold product. rewrite !sum_S, !sum_0.
      each_index j; each_index k; unfold tridiagonal, Y, d, identity; as_fractions; lra.
    + intros. as_fractions. lra.
    + assert (norm_1 3 A <= 6)
        by (column_sums; unfold A, tridiagonal; as_fractions; without_moduli; lra).
      assert (norm_1 3 Y <= 3) by (column_sums; unfold Y, d; without_moduli; lra).
      pose proof (norm_nonneg (norm_1_is_norm 3) Y). fold A. simpl INR. nra.
  - intros j k ? ?. each_index j; each_index k; unfold Y, d; lra.
Qed.
