(* What the proofs use of a norm, and that the 1-norm and the infinity-norm have it. *)
From Tridinv Require Export Sums.

Definition entrywise n (holds : nat -> nat -> Prop) : Prop :=
  forall j k, (1 <= j <= n)%nat -> (1 <= k <= n)%nat -> holds j k.

Record matrix_norm n (norm : matrix -> R) : Prop := {
  norm_nonneg : forall P, 0 <= norm P;
  norm_monotone : forall P Q, entrywise n (fun j k => Rabs (P j k) <= Q j k) -> norm P <= norm Q;
  norm_plus : forall T P Q, entrywise n (fun j k => T j k = P j k + Q j k) ->
    norm T <= norm P + norm Q;
  norm_scale : forall z P, 0 <= z -> norm (fun j k => z * P j k) <= z * norm P;
  norm_product : forall P Q, norm (product n P Q) <= norm P * norm Q;
  norm_entry : forall P, entrywise n (fun j k => Rabs (P j k) <= norm P);
  norm_identity : norm identity <= 1;
  norm_unit : forall i l, norm (fun j k => identity j i * identity k l) <= 1 }.
Arguments norm_nonneg {_ _}. Arguments norm_monotone {_ _}. Arguments norm_plus {_ _}.
Arguments norm_scale {_ _}. Arguments norm_product {_ _}. Arguments norm_entry {_ _}.
Arguments norm_identity {_ _}. Arguments norm_unit {_ _}.

Lemma identity_range j k : 0 <= identity j k <= 1.
Proof. unfold identity. compare_indices; lra. Qed.

Lemma identity_sym j k : identity j k = identity k j.
Proof. unfold identity. now rewrite Nat.eqb_sym. Qed.

Lemma sum_identity_le n i : sum n (fun j => identity j i) <= 1.
Proof.
  assert (1 <= i <= n \/ ~ 1 <= i <= n)%nat as [|] by lia;
    [rewrite (sum_single n i)|rewrite sum_zero]; unfold identity; intros; compare_indices;
      easy || lra.
Qed.

Lemma norm_ext {n norm} (N : matrix_norm n norm) P Q :
  entrywise n (fun j k => P j k = Q j k) -> norm P = norm Q.
Proof.
  assert (half : forall P Q, entrywise n (fun j k => P j k = Q j k) -> norm P <= norm Q).
  { intros P' Q' H. pose proof (norm_scale N 0 Q' (Rle_refl 0)).
    enough (norm P' <= norm Q' + norm (fun j k => 0 * Q' j k)) by lra.
    apply (norm_plus N). intros j k ? ?. rewrite H by easy. ring. }
  intros H. apply Rle_antisym; apply half; intros j k ? ?; now rewrite H.
Qed.

Definition absolute (norm : matrix -> R) : Prop := forall P, norm (moduli P) <= norm P.

Lemma column_sum_le n P k : (1 <= k <= n)%nat -> sum n (fun j => Rabs (P j k)) <= norm_1 n P.
Proof. apply (largest_term n (fun k => sum n (fun j => Rabs (P j k)))). Qed.

Lemma norm_1_le n P Q : entrywise n (fun j k => Rabs (P j k) <= Rabs (Q j k)) ->
  norm_1 n P <= norm_1 n Q.
Proof.
  intros H. apply largest_le; [apply largest_nonneg|]. intros k Hk.
  eapply Rle_trans; [|apply (column_sum_le n Q k Hk)]. apply sum_le. auto.
Qed.

Lemma norm_1_is_norm n : matrix_norm n (norm_1 n).
Proof.
  assert (positive : forall P, 0 <= norm_1 n P) by (intros; apply largest_nonneg).
  split.
  - exact positive.
  - intros P Q H. apply norm_1_le. intros j k Hj Hk. eapply Rle_trans; [now apply H|apply Rle_abs].
  - intros T P Q H. apply largest_le; [now apply Rplus_le_le_0_compat|]. intros k Hk.
    eapply Rle_trans; [|apply Rplus_le_compat; apply column_sum_le, Hk].
    rewrite <- sum_plus. apply sum_le. intros. rewrite H by easy. apply Rabs_triang.
  - intros z P Hz. apply largest_le; [now apply Rmult_le_pos|]. intros k Hk.
    erewrite sum_ext by (intros; now rewrite Rabs_mult, (Rabs_pos_eq z)).
    rewrite sum_scale. now apply Rmult_le_compat_l, column_sum_le.
  - intros P Q. apply largest_le; [now apply Rmult_le_pos|]. intros k Hk.
    eapply Rle_trans; [apply sum_le; intros; apply sum_abs|]. rewrite sum_swap.
    eapply Rle_trans; [|apply Rmult_le_compat_l, column_sum_le, Hk; easy].
    rewrite <- sum_scale. apply sum_le. intros i Hi.
    erewrite sum_ext by (intros; apply Rabs_mult). rewrite sum_scale_r.
    apply Rmult_le_compat_r; [apply Rabs_pos|now apply column_sum_le].
  - intros P j k Hj Hk. eapply Rle_trans; [|apply column_sum_le, Hk].
    apply (sum_term n j (fun j => Rabs (P j k))); auto using Rabs_pos.
  - apply largest_le; [lra|]. intros k Hk.
    erewrite sum_ext by (intros; apply Rabs_pos_eq, identity_range). apply sum_identity_le.
  - intros i l. apply largest_le; [lra|]. intros k _.
    eapply Rle_trans; [apply sum_le|apply (sum_identity_le n i)]. intros j _.
    pose proof (identity_range j i). pose proof (identity_range k l). apply Rabs_le. nra.
Qed.

Lemma transposed_norm {n norm} : matrix_norm n norm -> matrix_norm n (fun P => norm (transpose P)).
Proof.
  intros N. split.
  - intros. apply N.
  - intros P Q H. apply (norm_monotone N). intros j k Hj Hk. now apply H.
  - intros T P Q H. apply (norm_plus N). intros j k Hj Hk. now apply H.
  - intros z P. apply (norm_scale N z (transpose P)).
  - intros P Q. rewrite Rmult_comm. eapply Rle_trans; [right|apply (norm_product N)].
    apply (norm_ext N). intros j k _ _. apply sum_ext. intros. apply Rmult_comm.
  - intros P j k Hj Hk. now apply (norm_entry N (transpose P) k j).
  - eapply Rle_trans; [right|apply (norm_identity N)]. apply (norm_ext N). intros j k _ _.
    apply identity_sym.
  - intros i l. eapply Rle_trans; [right|apply (norm_unit N l i)]. apply (norm_ext N).
    intros j k _ _. apply Rmult_comm.
Qed.

Lemma norm_inf_is_norm n : matrix_norm n (norm_inf n).
Proof. exact (transposed_norm (norm_1_is_norm n)). Qed.

Lemma norm_1_absolute n : absolute (norm_1 n).
Proof. intros P. apply norm_1_le. intros j k _ _. right. apply Rabs_Rabsolu. Qed.

Lemma norm_inf_absolute n : absolute (norm_inf n).
Proof. intros P. apply (norm_1_absolute n (transpose P)). Qed.

Lemma norm_1_or_inf {n norm} :
  norm = norm_1 n \/ norm = norm_inf n -> matrix_norm n norm /\ absolute norm.
Proof.
  intros [->| ->]; auto using norm_1_is_norm, norm_inf_is_norm, norm_1_absolute, norm_inf_absolute.
Qed.

Section Consequences.
  Context {n norm} (N : matrix_norm n norm).

  Lemma norm_product_moduli P Q : absolute norm ->
    norm (product n (moduli P) (moduli Q)) <= norm P * norm Q.
  Proof.
    intros H. eapply Rle_trans; [apply (norm_product N)|].
    apply Rmult_le_compat; auto using (norm_nonneg N).
  Qed.

  Lemma condition_at_least_1 A Y : (1 <= n)%nat -> inverse n A Y -> 1 <= norm A * norm Y.
  Proof.
    intros Hn AY. eapply Rle_trans; [|apply (norm_product N)].
    eapply Rle_trans; [|apply (norm_entry N _ 1 1)%nat; lia].
    rewrite (proj1 (AY 1 1 ltac:(lia) ltac:(lia))%nat). apply Rle_abs.
  Qed.

  Lemma norm_by_residual A Y X : inverse n A Y -> norm X <= norm Y + norm (residual n X A) * norm Y.
  Proof.
    intros AY. eapply Rle_trans; [|apply Rplus_le_compat_l, (norm_product N)].
    apply (norm_plus N). intros j k Hj Hk. now apply residual_times_inverse.
  Qed.

  (* The moduli of a matrix of rank one are that matrix times two diagonal matrices of signs. *)
  Lemma norm_rank_one (v w : nat -> R) :
    norm (moduli (fun j k => v j * w k)) <= norm (fun j k => v j * w k).
  Proof.
    set (sign z := if Rcase_abs z then -1 else 1).
    assert (signs : forall f, norm (fun j k => identity j k * sign (f j k)) <= 1).
    { intros. eapply Rle_trans; [|apply (norm_identity N)]. apply (norm_monotone N).
      intros j k _ _. pose proof (identity_range j k). apply Rabs_le. unfold sign.
      destruct Rcase_abs; lra. }
    set (P := fun j k => v j * w k).
    set (D := fun j k => identity j k * sign (v k)).
    set (E := fun j k => identity j k * sign (w j)).
    rewrite (norm_ext N _ (product n D (product n P E))).
    - pose proof (norm_product N D (product n P E)). pose proof (norm_product N P E).
      pose proof (signs (fun _ k => v k) : norm D <= 1).
      pose proof (signs (fun j _ => w j) : norm E <= 1).
      pose proof (norm_nonneg N P). pose proof (norm_nonneg N (product n P E)). nra.
    - intros j k Hj Hk. unfold product. rewrite (sum_single n j), (sum_single n k); try easy;
        unfold D, E, identity; intros; compare_indices; try ring.
      unfold moduli, P. rewrite Rabs_mult. unfold Rabs, sign. do 2 destruct Rcase_abs; ring.
  Qed.
End Consequences.
