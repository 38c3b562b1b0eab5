(* The 2-norm exists, and is a matrix norm in the sense of Norms.v. *)
From Tridinv Require Export Statement2 Norms.

Notation times n P v := (fun j => sum n (fun k => P j k * v k)).

Lemma by_squares y z : 0 <= z -> y ^ 2 <= z ^ 2 -> y <= z.
Proof. nra. Qed.

Section Vectors.
  Variable n : nat.

  Lemma length_nonneg v : 0 <= length n v.
  Proof. apply sqrt_pos. Qed.

  Lemma length_squared v : length n v ^ 2 = sum n (fun i => v i ^ 2).
  Proof. apply pow2_sqrt, sum_nonneg. intros. apply pow2_ge_0. Qed.

  Lemma length_le v w :
    (forall i, (1 <= i <= n)%nat -> Rabs (v i) <= Rabs (w i)) -> length n v <= length n w.
  Proof.
    intros H. apply sqrt_le_1_alt, sum_le. intros. rewrite <- !Rsqr_pow2.
    now apply Rsqr_le_abs_1, H.
  Qed.

  Lemma length_ext v w : (forall i, (1 <= i <= n)%nat -> v i = w i) -> length n v = length n w.
  Proof. intros H. unfold length. f_equal. apply sum_ext. intros. now rewrite H. Qed.

  Lemma length_moduli v : length n (fun i => Rabs (v i)) = length n v.
  Proof. unfold length. f_equal. apply sum_ext. intros. apply pow2_abs. Qed.

  Lemma length_scale z v : length n (fun i => z * v i) = Rabs z * length n v.
  Proof.
    unfold length. erewrite sum_ext by (intros; apply Rpow_mult_distr).
    now rewrite sum_scale, sqrt_mult_alt, <- Rsqr_pow2, sqrt_Rsqr_abs by apply pow2_ge_0.
  Qed.

  Lemma length_entry v j : (1 <= j <= n)%nat -> Rabs (v j) <= length n v.
  Proof.
    intros. apply by_squares; [apply length_nonneg|]. rewrite pow2_abs, length_squared.
    apply (sum_term n j (fun i => v i ^ 2)); auto using pow2_ge_0.
  Qed.

  Lemma length_unit i : length n (fun j => identity j i) <= 1.
  Proof.
    apply by_squares; [lra|]. rewrite length_squared, pow1.
    eapply Rle_trans; [apply sum_le|apply (sum_identity_le n i)]. intros j _.
    pose proof (identity_range j i). nra.
  Qed.
End Vectors.

Lemma cauchy_schwarz n v w : sum n (fun i => v i * w i) <= length n v * length n w.
Proof.
  induction n; [rewrite sum_0; apply Rmult_le_pos; apply length_nonneg|].
  pose proof (sqrt_cauchy (length n v) (v (S n)) (length n w) (w (S n))) as C.
  rewrite !Rsqr_pow2, !length_squared in C. unfold length at 1 2. rewrite !sum_S. lra.
Qed.

Lemma length_plus n v w : length n (fun i => v i + w i) <= length n v + length n w.
Proof.
  pose proof (length_nonneg n v). pose proof (length_nonneg n w). apply by_squares; [lra|].
  rewrite length_squared, (sum_ext _ _ (fun i => v i ^ 2 + w i ^ 2 + 2 * (v i * w i)))
    by (intros; ring).
  rewrite !sum_plus, sum_scale, <- !length_squared. pose proof (cauchy_schwarz n v w). lra.
Qed.

Theorem norm_2_exists n : exists norm, is_norm_2 n norm.
Proof.
  assert (least : forall P, {y | is_lub (fun y => stretches_at_most n P (- y)) y}).
  { intros P. apply completeness; [exists 0; intros y [? _]; lra|].
    exists (- length n (fun j => length n (P j))). rewrite Ropp_involutive.
    split; [apply length_nonneg|]. intros v.
    rewrite Rmult_comm, <- (Rabs_pos_eq (length n v)), <- length_scale by apply length_nonneg.
    apply length_le. intros j _.
    eapply Rle_trans; [apply sum_abs|eapply Rle_trans; [|apply Rle_abs]].
    erewrite sum_ext by (intros; apply Rabs_mult). eapply Rle_trans; [apply cauchy_schwarz|].
    rewrite (length_moduli n (P j)), length_moduli. lra. }
  exists (fun P => - proj1_sig (least P)). intros P. destruct (least P) as (y & upper & lowest).
  simpl.
  assert (y <= 0) by (apply lowest; intros z [? _]; lra). repeat split; [lra| |].
  - intros v. destruct (length_nonneg n v) as [positive|zero].
    + enough (y <= - length n (times n P v) / length n v) as E.
      { apply (Rmult_le_compat_r (length n v)) in E; [|lra]. field_simplify in E; lra. }
      apply lowest. intros z [_ Z]. specialize (Z v).
      apply Rmult_le_reg_r with (length n v); [easy|]. field_simplify; lra.
    + rewrite (length_ext n _ (fun j => 0 * v j)), length_scale, <- zero; [lra|].
      intros j _. rewrite Rmult_0_l. apply sum_zero. intros k E%(length_entry n v).
      destruct (Req_dec (v k) 0) as [->|?%Rabs_pos_lt]; lra.
  - intros z Z. rewrite <- (Ropp_involutive z) in Z. apply upper in Z. lra.
Qed.

Section Norm.
  Context {n norm} (is_2 : is_norm_2 n norm).

  Lemma norm_2_nonneg P : 0 <= norm P.
  Proof. apply is_2. Qed.

  Lemma stretch P v : length n (times n P v) <= norm P * length n v.
  Proof. apply is_2. Qed.

  Lemma norm_2_le P z :
    0 <= z -> (forall v, length n (times n P v) <= z * length n v) -> norm P <= z.
  Proof. intros. now apply is_2. Qed.

  Lemma bilinear P w v : sum n (fun j => w j * times n P v j) <= length n w * (norm P * length n v).
  Proof.
    eapply Rle_trans; [apply cauchy_schwarz|].
    apply Rmult_le_compat_l; [apply length_nonneg|apply stretch].
  Qed.

  Lemma column_length P k : (1 <= k <= n)%nat -> length n (fun j => P j k) <= norm P.
  Proof.
    intros. pose proof (stretch P (fun i => identity i k)) as S.
    rewrite (length_ext n _ (fun j => P j k)) in S by (intros; now apply sum_identity_r).
    pose proof (length_unit n k). pose proof (norm_2_nonneg P). nra.
  Qed.

  Lemma norm_2_transpose P : norm (transpose P) <= norm P.
  Proof.
    apply norm_2_le; [apply norm_2_nonneg|]. intros w. set (v := times n (transpose P) w).
    pose proof (bilinear P w v) as B. cbv beta in B.
    erewrite sum_ext in B by (intros; symmetry; apply sum_scale). rewrite sum_swap in B.
    rewrite (sum_ext _ _ (fun k => v k ^ 2)), <- length_squared in B.
    - pose proof (Rmult_le_pos _ _ (norm_2_nonneg P) (length_nonneg n w)). nra.
    - intros k _. replace (v k ^ 2) with (v k * v k) by ring. unfold v at 2.
      rewrite <- sum_scale_r. apply sum_ext. intros. unfold transpose. ring.
  Qed.

  Lemma row_length P j : (1 <= j <= n)%nat -> length n (P j) <= norm P.
  Proof.
    intros. eapply Rle_trans; [now apply (column_length (transpose P) j)|apply norm_2_transpose].
  Qed.

  Lemma diagonal_of_moduli P Q k : (1 <= k <= n)%nat ->
    product n (moduli P) (moduli Q) k k <= norm P * norm Q.
  Proof.
    intros. eapply Rle_trans; [apply cauchy_schwarz|]. unfold moduli.
    rewrite (length_moduli n (P k)), (length_moduli n (fun i => Q i k)).
    apply Rmult_le_compat; auto using length_nonneg, row_length, column_length.
  Qed.

  Lemma norm_2_is_norm : matrix_norm n norm.
  Proof.
    pose proof norm_2_nonneg as positive. split.
    - easy.
    - intros P Q H. apply norm_2_le; [easy|]. intros v. rewrite <- (length_moduli n v).
      eapply Rle_trans; [|apply stretch]. apply length_le. intros j Hj.
      eapply Rle_trans; [apply sum_abs|eapply Rle_trans; [|apply Rle_abs]]. apply sum_le. intros.
      rewrite Rabs_mult. apply Rmult_le_compat_r; [apply Rabs_pos|now apply H].
    - intros T P Q H. apply norm_2_le; [now apply Rplus_le_le_0_compat|]. intros v.
      rewrite (length_ext n _ (fun j => times n P v j + times n Q v j)).
      + eapply Rle_trans; [apply length_plus|]. pose proof (stretch P v). pose proof (stretch Q v).
        lra.
      + intros. rewrite <- sum_plus. apply sum_ext. intros. rewrite H by easy. ring.
    - intros z P Hz. apply norm_2_le; [now apply Rmult_le_pos|]. intros v.
      rewrite (length_ext n _ (fun j => z * times n P v j)).
      + rewrite length_scale, Rabs_pos_eq, Rmult_assoc by easy.
        now apply Rmult_le_compat_l, stretch.
      + intros. rewrite <- sum_scale. apply sum_ext. intros. ring.
    - intros P Q. apply norm_2_le; [now apply Rmult_le_pos|]. intros v.
      rewrite (length_ext n _ (times n P (times n Q v))).
      + eapply Rle_trans; [apply stretch|]. rewrite Rmult_assoc.
        now apply Rmult_le_compat_l, stretch.
      + intros j _. apply (product_assoc n P Q (fun i _ => v i) j j).
    - intros P j k Hj Hk. eapply Rle_trans; [now apply (length_entry n (P j))|now apply row_length].
    - apply norm_2_le; [lra|]. intros v. erewrite length_ext by (intros; now apply sum_identity_l).
      rewrite Rmult_1_l. apply Rle_refl.
    - intros i l. apply norm_2_le; [lra|]. intros v.
      rewrite (length_ext n _ (fun j => sum n (fun k => identity k l * v k) * identity j i)).
      + rewrite length_scale, Rmult_comm.
        apply Rmult_le_compat; auto using length_nonneg, Rabs_pos, length_unit.
        assert (1 <= l <= n \/ ~ 1 <= l <= n)%nat as [|] by lia.
        * erewrite sum_ext by (intros; apply Rmult_comm). rewrite sum_identity_r by easy.
          now apply length_entry.
        * rewrite sum_zero, Rabs_R0; [apply length_nonneg|]. intros. unfold identity.
          compare_indices. ring.
      + intros. rewrite <- sum_scale_r. apply sum_ext. intros. ring.
  Qed.
End Norm.
