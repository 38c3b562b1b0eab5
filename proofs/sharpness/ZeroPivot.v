(* Proposition 2: a zero pivot at every precision.

        3  1  0
    A = 1  d  1       d is 1/3, rounded as the method rounds it.
        0  1  1 *)
From Flocq Require Import Core.
From Coq Require Import Floats.PrimFloat.
From Tridinv Require Import Entries Rounding.

Lemma three_is_no_factor e : (0 <= e)%Z -> forall m, (3 * m <> 2 ^ e)%Z.
Proof.
  revert e. refine (natlike_ind _ _ _); [simpl Z.pow; lia|]. intros e ? IH m E.
  rewrite Z.pow_succ_r in E by easy. apply (IH (2 ^ e - m)%Z). lia.
Qed.

Lemma third_is_not_representable digits d : representable digits d -> 3 * d <> 1.
Proof.
  intros ->. unfold F2R. cbn [Fnum Fexp].
  generalize (Ztrunc (scaled_mantissa radix2 (FLX_exp digits) d)).
  generalize (cexp radix2 (FLX_exp digits) d). intros e m E. destruct (Z_le_gt_dec 0 e).
  - rewrite <- IZR_Zpower, <- !mult_IZR in E by easy. apply eq_IZR in E.
    generalize dependent (m * radix2 ^ e)%Z. lia.
  - apply (three_is_no_factor (- e) ltac:(lia) m), eq_IZR.
    rewrite mult_IZR, (IZR_Zpower radix2), bpow_opp by lia. pose proof (bpow_gt_0 radix2 e).
    apply Rmult_eq_reg_r with (bpow radix2 e); [rewrite Rinv_l|]; lra.
Qed.

Section Matrix.
  Variable d : R.
  Hypotheses (close : 1 / 6 <= d <= 1 / 2) (differs : 3 * d <> 1).

  Definition a (k : nat) := match k with 1%nat => 3 | 2%nat => d | _ => 1 end.
  Definition A := tridiagonal a (fun _ => 1) (fun _ => 1).
  Definition adjugate : matrix := fun j k =>
    match j, k with
    | 1%nat, 1%nat => d - 1 | 1%nat, 2%nat => -1 | 1%nat, _ => 1
    | 2%nat, 1%nat => -1 | 2%nat, 2%nat => 3 | 2%nat, _ => -3
    | _, 1%nat => 1 | _, 2%nat => -3 | _, _ => 3 * d - 1
    end.
  Definition Y : matrix := fun j k => - adjugate j k * / (4 - 3 * d).

  Let scale : 0 < / (4 - 3 * d) <= / 2.5.
  Proof. split; [apply Rinv_0_lt_compat|apply Rinv_le_contravar]; lra. Qed.

  Lemma Y_is_inverse : inverse 3 A Y.
  Proof.
    intros j k ? ?. unfold product. rewrite !sum_S, !sum_0.
    each_index j; each_index k; unfold A, tridiagonal, Y, identity; simpl; split; field; lra.
  Qed.

  Lemma Y_has_no_zero : no_zero_entry 3 Y.
  Proof.
    intros j k ? ?. apply Rmult_integral_contrapositive_currified; [|lra].
    each_index j; each_index k; simpl; lra.
  Qed.

  Lemma condition : norm_1 3 A * norm_1 3 Y <= 12.
  Proof.
    assert (norm_1 3 A <= 4) by (column_sums; unfold A, tridiagonal; simpl; without_moduli; lra).
    assert (norm_1 3 Y <= 7 * / (4 - 3 * d)).
    { column_sums; unfold Y; rewrite !Rabs_mult, !Rabs_Ropp, (Rabs_pos_eq (/ _)), Rplus_0_l by lra;
        rewrite <- !Rmult_plus_distr_r; (apply Rmult_le_compat_r; [lra|]); simpl;
        unfold Rabs; repeat destruct Rcase_abs; lra. }
    pose proof (norm_nonneg (norm_1_is_norm 3) Y). nra.
  Qed.
End Matrix.

Theorem zero_pivot : Zero_pivot.
Proof.
  intros digits direction two valid. assert (positive : Prec_gt_0 digits) by (red; lia).
  set (fl := faithful digits direction). set (q := div fl (Q_ 2) (- (1)) 3).
  assert (Q : representable digits q)
    by (apply generic_format_round; auto with typeclass_instances).
  assert (D : representable digits (- q)) by now apply generic_format_opp.
  assert (close : 1 / 6 <= - q <= 1 / 2).
  { destruct (faithful_is_standard digits direction positive valid) as (_ & _ & _ & _ & model).
    destruct (model (Q_ 2) (- (1)) 3 ltac:(lra)) as (delta & small%Rabs_le_inv & E).
    pose proof (bpow_le radix2 (- digits + 1) (-1) ltac:(lia) : _ <= / 2). unfold q, fl. lra. }
  assert (integer : forall m, (Z.abs m < 4)%Z -> representable digits (IZR m)).
  { intros m ?. apply generic_format_FLX. exists (Float radix2 m 0); [unfold F2R; simpl; lra|].
    pose proof (Z.pow_le_mono_r 2 2 digits eq_refl two). simpl in *. lia. }
  pose proof (third_is_not_representable _ _ D) as differs.
  exists (a (- q)), (Y (- q)). split; [|split; [|split; [|split]]].
  - intros [|[|[|]]]; try easy; now apply integer.
  - now apply Y_is_inverse.
  - now apply Y_has_no_zero.
  - now apply condition.
  - change (round radix2 (FLX_exp digits) (direction (S_ 2))
              (- q + round radix2 (FLX_exp digits) (direction (BQ_ 2)) (1 * q)) = 0).
    rewrite Rmult_1_l, (round_generic _ _ _ q Q), Rplus_opp_l. now apply round_0.
Qed.

(* In binary64 itself, X then holds NaN. *)
Theorem zero_pivot_in_binary64 :
  let diagonal k := match k with 1%nat => 3 | 2%nat => 1 / 3 | _ => 1 end%float in
  is_nan (kw_basic.x binary64 3 diagonal (fun _ => 1%float) (fun _ => 1%float) 1 1) = true.
Proof. now vm_compute. Qed.
