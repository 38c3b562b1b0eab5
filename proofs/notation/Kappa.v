(* From bounds on the entries of the residuals to bounds by kappa, for Theorems 1 and 5. *)
From Tridinv Require Export Norms Roundings.

Lemma norm_with_diagonal {n norm} (N : matrix_norm n norm) P Q y z : 0 <= y -> 0 <= z ->
  entrywise n (fun j k => Rabs (P j k) <= y * Q j k + z * identity j k) -> norm P <= y * norm Q + z.
Proof.
  intros Hy Hz H. eapply Rle_trans; [apply (norm_monotone N), H|].
  eapply Rle_trans;
    [now apply (norm_plus N _ (fun j k => y * Q j k) (fun j k => z * identity j k))|].
  pose proof (norm_scale N y Q Hy). pose proof (norm_scale N z identity Hz).
  pose proof (norm_identity N). nra.
Qed.

Section Kappa.
  Context {n norm} (N : matrix_norm n norm) (eps : R) (A Y : matrix).
  Hypotheses (order : (1 <= n)%nat) (AY : inverse n A Y) (eps_nonneg : 0 <= eps).
  Hypothesis H : eps * INR n * (norm A * norm Y) <= 1 / 25.

  (* lambda, mu, J and K are in units of eps. *)
  Lemma inequality_19 X lambda mu K :
    norm (residual n X A) <= lambda * eps * (norm A * norm X) -> 0 <= lambda -> 0 <= K ->
    25 * INR n * mu <= K * (25 * INR n - lambda) ->
    mu * eps * (norm A * norm X) <= K * eps * (norm A * norm Y).
  Proof.
    intros L ? HK E. pose proof (le_INR 1 n order : 1 <= _).
    pose proof (norm_nonneg N A). pose proof (norm_nonneg N X). pose proof (norm_nonneg N Y).
    pose proof (norm_by_residual N A Y X AY) as grows. set (w := eps * (norm A * norm X)).
    assert (0 <= w) by (now repeat apply Rmult_le_pos).
    assert (G : norm X <= norm Y + lambda * w * norm Y) by (unfold w; clear E H; nra).
    apply (Rmult_le_compat_l (25 * INR n * (eps * norm A))) in G; [|repeat apply Rmult_le_pos; lra].
    pose proof (Rmult_le_compat_l (lambda * w) _ _ ltac:(now apply Rmult_le_pos) H).
    assert (W : (25 * INR n - lambda) * w <= 25 * INR n * (eps * (norm A * norm Y)))
      by (unfold w in *; lra).
    apply (Rmult_le_compat_l _ _ _ HK) in W. apply (Rmult_le_compat_r w) in E; [|easy].
    apply Rmult_le_reg_l with (25 * INR n); unfold w in *; lra.
  Qed.

  Lemma bounds_from_residuals J K X : norm (residual n X A) <= J * eps * (norm A * norm Y) ->
    norm (residual n A X) <= K * eps * (norm A * norm Y) -> bounds norm eps J K n A Y X.
  Proof.
    intros L R. repeat split; try easy. pose proof (norm_by_residual N A Y X AY).
    apply (Rmult_le_compat_r _ _ _ (norm_nonneg N Y)) in L. lra.
  Qed.
End Kappa.

Lemma bounds_weaken {n norm} (N : matrix_norm n norm) eps J K J' K' A Y X :
  bounds norm eps J K n A Y X -> 0 <= eps -> J <= J' -> K <= K' -> bounds norm eps J' K' n A Y X.
Proof.
  intros (L & R & G) ? HJ HK. pose proof (norm_nonneg N A). pose proof (norm_nonneg N Y) as HY.
  assert (0 <= eps * (norm A * norm Y)) as V by (now repeat apply Rmult_le_pos).
  apply (Rmult_le_compat_r _ _ _ V) in HJ, HK. pose proof (Rmult_le_compat_l _ _ _ HY HJ).
  repeat split; lra.
Qed.

Lemma n_u_small {n norm} (N : matrix_norm n norm) {u A Y} :
  0 <= u -> (1 <= n)%nat -> inverse n A Y -> 2 * u * INR n * (norm A * norm Y) <= 1 / 25 ->
  INR n * u <= 1 / 50 /\ unit_roundoff u.
Proof.
  intros ? order AY H0. pose proof (condition_at_least_1 N _ _ order AY).
  pose proof (le_INR 1 n order) as n1. simpl in n1. assert (0 <= INR n * u) by nra.
  assert (INR n * u <= 1 / 50) by nra. repeat split; nra.
Qed.
