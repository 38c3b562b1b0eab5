(* Step 4: norms. *)
From Tridinv Require Export Step3 Kappa.

(* How far g[k] can drift from 1, over the largest M[k,k]. *)
Definition drift (u : R) (n : nat) : R := (gamma u 4 + (INR n - 1) * gamma u 6) * (1 + gamma u 3).

Section Step4.
  Context {u n A a b c s t q r p x} {Run : run u n A a b c s t q r p x}.
  Hypothesis small : INR (2 * n + 4) * u < 1.
  Notation M := (product n (moduli x) (moduli A)).
  Notation N := (product n (moduli A) (moduli x)).
  Notation g k := (b (k - 1)%nat * q k * x k k + a k * x k k + b k * r k * x k k).
  Variable B : R.
  Hypothesis diagonal_of_M : forall k, (1 <= k <= n)%nat -> M k k <= B.

  Let order := run_order.
  Let few l : (l <= 2 * n + 4)%nat -> INR l * u < 1.
  Proof. intros. now apply (fewer_roundings l (2 * n + 4)). Qed.

  Lemma g_drifts k : (1 <= k <= n)%nat -> Rabs (g k - 1) <= drift u n * B.
  Proof.
    intros. pose proof (gamma_nonneg 3 (few 3 ok)). pose proof (gamma_nonneg 6 (few 6 ok)).
    assert (0 <= B)
      by (eapply Rle_trans; [apply product_moduli_nonneg|now apply (diagonal_of_M k)]).
    eapply Rle_trans; [apply (inequality_15 (few 6 ok) ((1 + gamma u 3) * B)); [|easy]|].
    - intros. eapply Rle_trans; [now apply (inequality_12 (few 6 ok))|].
      apply Rmult_le_compat_l; [lra|auto].
    - unfold drift. rewrite Rmult_assoc. apply Rmult_le_compat_r; [nra|].
      pose proof (le_INR 1 k ok). simpl in *. nra.
  Qed.

  Lemma drift_nonneg : 0 <= drift u n * B.
  Proof. eapply Rle_trans; [apply Rabs_pos|apply (g_drifts 1); lia]. Qed.

  Let more l m P Q j k z : z <= gamma u l * product n (moduli P) (moduli Q) j k ->
    (l <= m <= 2 * n + 4)%nat -> z <= gamma u m * product n (moduli P) (moduli Q) j k.
  Proof.
    intros H ?. apply (Rle_trans _ _ _ H), Rmult_le_compat_r; [apply product_moduli_nonneg|].
    apply gamma_monotone; [|apply few]; lia.
  Qed.

  Lemma L_entrywise : entrywise n (fun j k =>
    Rabs (residual n x A j k) <= gamma u 5 * M j k + drift u n * B * identity j k).
  Proof.
    intros j k Hj Hk. unfold identity. compare_indices.
    - subst. pose proof (more _ 5 _ _ _ _ _ (inequality_10 (few 6 ok) k ok) ok).
      pose proof (g_drifts k ok). pose proof (Rabs_triang_inv (residual n x A k k) (g k - 1)). lra.
    - rewrite Rmult_0_r, Rplus_0_r. assert (k < j \/ j < k)%nat as [|] by lia.
      + eapply more; [apply inequality_3; try apply few|]; lia.
      + apply inequality_5; try apply few; lia.
  Qed.

  Lemma R_entrywise : entrywise n (fun j k =>
    Rabs (residual n A x j k) <= gamma u (2 * n + 4) * N j k + drift u n * B * identity j k).
  Proof.
    intros j k Hj Hk. unfold identity. compare_indices.
    - subst. pose proof (more _ (2 * n + 4) _ _ _ _ _ (inequality_11 (few 6 ok) k ok) ok).
      pose proof (g_drifts k ok). pose proof (Rabs_triang_inv (residual n A x k k) (g k - 1)). lra.
    - rewrite Rmult_0_r, Rplus_0_r. assert (k < j \/ j < k)%nat as [|] by lia.
      + eapply more; [apply inequality_7; try apply few|]; lia.
      + eapply more; [apply inequality_9; try apply few|]; lia.
  Qed.

  Context {norm} (is_norm : matrix_norm n norm).

  Lemma inequality_16 : norm (residual n x A) <= gamma u 5 * norm M + drift u n * B.
  Proof.
    apply (norm_with_diagonal is_norm); [apply gamma_nonneg, few; lia|apply drift_nonneg|].
    apply L_entrywise.
  Qed.

  Lemma inequality_17 : norm (residual n A x) <= gamma u (2 * n + 4) * norm N + drift u n * B.
  Proof.
    apply (norm_with_diagonal is_norm); [now apply gamma_nonneg|apply drift_nonneg|].
    apply R_entrywise.
  Qed.
End Step4.
