(* (23) and (24): what taking moduli costs in the 2-norm. *)
From Tridinv Require Export Hardy.

Section Moduli.
  Context {n norm} (is_2 : is_norm_2 n norm).
  Let N := norm_2_is_norm is_2.

  Lemma inequality_23 {A a b c} : bands n A a b c -> norm (moduli A) <= 1.73206 * norm A.
  Proof.
    intros B. pose proof (norm_nonneg N A). apply (norm_2_le is_2); [lra|]. intros v.
    set (band j k := identity j k + identity j (k + 1) + identity j (k - 1)).
    pose proof (length_nonneg n v). apply by_squares; [nra|]. rewrite length_squared.
    apply Rle_trans with (sum n (fun j => norm A ^ 2 * sum n (fun k => band j k * v k ^ 2))).
    - apply sum_le. intros j Hj. set (w k := band j k * Rabs (v k)).
      rewrite (sum_ext n (fun k => band j k * _) (fun k => w k ^ 2)), <- length_squared,
        <- Rpow_mult_distr.
      + apply pow_maj_Rabs. eapply Rle_trans; [apply sum_abs|].
        eapply Rle_trans; [|apply Rmult_le_compat_r, (row_length is_2 A j Hj); apply length_nonneg].
        rewrite <- (length_moduli n (A j)). eapply Rle_trans; [right|apply cauchy_schwarz].
        apply sum_ext. intros k Hk. unfold moduli, w, band. rewrite Rabs_mult, Rabs_Rabsolu.
        rewrite (entries _ _ _ _ _ B) by easy. unfold tridiagonal, identity.
        compare_indices; rewrite ?Rabs_R0; ring.
      + intros k Hk. unfold w, band, identity. rewrite Rpow_mult_distr, pow2_abs.
        compare_indices; ring.
    - rewrite sum_scale, sum_swap.
      apply Rle_trans with (norm A ^ 2 * (3 * length n v ^ 2));
        [|pose proof (pow2_ge_0 (norm A * length n v)); lra].
      apply Rmult_le_compat_l; [apply pow2_ge_0|]. rewrite length_squared, <- sum_scale.
      apply sum_le. intros k _. rewrite sum_scale_r. apply Rmult_le_compat_r; [apply pow2_ge_0|].
      unfold band. rewrite !sum_plus. pose proof (sum_identity_le n k).
      pose proof (sum_identity_le n (k + 1)). pose proof (sum_identity_le n (k - 1)). lra.
  Qed.

  Context {u} {U : unit_roundoff u} (m : nat).

  (* The lower triangle of P has the form of the lemma, up to m roundings. *)
  Definition lower_rank_one (P : matrix) : Prop := exists d rho w, forall j k, (1 <= k <= j)%nat ->
    (j <= n)%nat -> near u m (P j k) (d j * chain rho k j * w k).

  Definition lower_moduli (P : matrix) : matrix := fun j k => if k <=? j then Rabs (P j k) else 0.

  Let shrink := (1 - u) ^ m.
  Let shrink_positive : 0 < shrink := power_positive m.

  Lemma lower_triangle P : lower_rank_one P -> shrink ^ 2 * norm (lower_moduli P) <= 2 * norm P.
  Proof.
    intros (d & rho & w & form). pose proof (norm_nonneg N P) as P0.
    pose proof (Rinv_0_lt_compat _ shrink_positive) as I0.
    assert (B0 : 0 <= norm P * / shrink) by (apply Rmult_le_pos; lra).
    assert (T : norm (fun j k => Rabs (d j * corner_row rho w j k)) <= 2 * (norm P * / shrink)).
    { apply (norm_2_le is_2); [lra|]. intros v. apply hardy; [|easy]. intros k Hk.
      set (row := corner_row rho w k). set (column := corner_column d rho k).
      assert (F : shrink * (length n row ^ 2 * length n column ^ 2)
                  <= length n column * (norm P * length n row)).
      { eapply Rle_trans; [|apply (bilinear is_2)]. rewrite !length_squared, <- 2 sum_scale.
        apply sum_le. intros j Hj. rewrite <- sum_scale_r, <- 2 sum_scale. apply sum_le.
        intros i Hi.
        unfold row, column, corner_row, corner_column. compare_indices; try lra.
        destruct (form j i ok ok) as (f & (_ & F & _) & ->). rewrite (chain_split rho i k j) by lia.
        apply (Rmult_le_compat_r _ _ _ (pow2_ge_0 (chain rho i k * w i * (d j * chain rho k j)))) in
          F.
        unfold shrink. lra. }
      apply Rmult_le_reg_r with shrink; [easy|]. rewrite (Rmult_assoc (norm P)), Rinv_l by lra.
      destruct (Rmult_le_pos _ _ (length_nonneg n row) (length_nonneg n column)) as [L|<-]; [|lra].
      apply (Rmult_le_reg_r _ _ _ L). lra. }
    apply Rle_trans with (shrink ^ 2 * (/ shrink * (2 * (norm P * / shrink))));
      [|right; field; lra].
    apply Rmult_le_compat_l; [apply pow2_ge_0|].
    eapply Rle_trans; [|apply Rmult_le_compat_l, T; lra].
    eapply Rle_trans; [|apply (norm_scale N); lra].
    apply (norm_monotone N). intros j k Hj Hk. unfold lower_moduli, corner_row.
    compare_indices; [|rewrite Rmult_0_r, Rabs_R0; lra].
    destruct (form j k ok ok) as (f & (? & _ & F) & ->).
    rewrite Rabs_Rabsolu, Rabs_mult, (Rabs_pos_eq f), Rmult_assoc, Rmult_comm by lra.
    apply Rmult_le_compat_r; [apply Rabs_pos|]. rewrite <- (Rinv_inv f).
    now apply Rinv_le_contravar.
  Qed.

  Lemma inequality_24 P : lower_rank_one P -> lower_rank_one (transpose P) ->
    (1 - 2 * INR m * u) * norm (moduli P) <= 4 * norm P.
  Proof.
    intros L%lower_triangle T%lower_triangle. pose proof (norm_2_transpose is_2 P).
    pose proof (norm_2_transpose is_2 (lower_moduli (transpose P))).
    assert (S : norm (moduli P)
      <= norm (lower_moduli P) + norm (transpose (lower_moduli (transpose P)))).
    { set (both j k := lower_moduli P j k + transpose (lower_moduli (transpose P)) j k).
      apply Rle_trans with (norm both); [|now apply (norm_plus N)]. unfold both.
      apply (norm_monotone N). intros j k _ _. unfold moduli, transpose, lower_moduli.
      rewrite Rabs_Rabsolu. pose proof (Rabs_pos (P j k)). compare_indices; lra. }
    apply Rle_trans with (shrink ^ 2 * norm (moduli P)); [|pose proof (pow2_ge_0 shrink); nra].
    apply Rmult_le_compat_r; [apply N|]. pose proof (bernoulli m : _ <= shrink).
    pose proof (pow2_ge_0 (1 - shrink)). lra.
  Qed.

  Lemma moduli_products A X y z : norm (moduli A) <= y * norm A -> norm (moduli X) <= z * norm X ->
    norm (product n (moduli X) (moduli A)) <= y * z * (norm A * norm X) /\
    norm (product n (moduli A) (moduli X)) <= y * z * (norm A * norm X).
  Proof.
    intros HA HX. pose proof (Rmult_le_compat _ _ _ _ (norm_nonneg N _) (norm_nonneg N _) HA HX).
    split; (eapply Rle_trans; [apply (norm_product N)|lra]).
  Qed.
End Moduli.
