(* Step 5: from the norm of X to kappa. (H) makes u small enough, so nothing else is asked of u. *)
From Tridinv Require Export Method Step4.

Section Constants.
  Context {u} {U : unit_roundoff u} (n : nat).
  Hypotheses (order : (1 <= n)%nat) (H : INR n * u <= 1 / 50).

  Let n_ge_1 : 1 <= INR n := le_INR 1 n order.
  Let u_small : 0 <= u <= 1 / 50.
  Proof. destruct U. nra. Qed.
  Let square : 0 <= u * u <= u / 50.
  Proof. nra. Qed.
  Let cube : 0 <= u * u * u <= u * u / 50.
  Proof. nra. Qed.

  Lemma gamma_exists : INR (2 * n + 4) * u < 1.
  Proof. rewrite plus_INR, mult_INR. simpl. lra. Qed.

  Lemma gamma_5_le : gamma u 5 <= 5 * u + 28 * (u * u).
  Proof. apply gamma_le; simpl; lra. Qed.

  Lemma gamma_2n_4_le : gamma u (2 * n + 4) <= (2.084 * INR n + 4.35) * u + 20 * (u * u).
  Proof.
    apply gamma_le; [apply gamma_exists|]. rewrite plus_INR, mult_INR. simpl.
    assert (0 <= INR n * u) by nra. assert (INR n * u * u <= u / 50) by nra.
    apply Rle_trans with (((2.084 * INR n + 4.35) * u + 20 * (u * u)) * (0.96 - 4 * u)); [lra|].
    apply Rmult_le_compat_l; lra.
  Qed.

  Lemma drift_le : drift u n <= (6 * INR n - 0.74) * u - 31 * (u * u).
  Proof.
    assert (times : forall m z, INR m * u < 1 -> INR m * u <= z * (1 - 3 * u) * (1 - INR m * u) ->
                    gamma u m * (1 + gamma u 3) <= z).
    { intros m z ? G%gamma_le; [|easy]. apply Rmult_le_reg_r with (1 - 3 * u); [lra|].
      replace (_ * _ * _) with (gamma u m); [easy|]. unfold gamma at 3. simpl. field. lra. }
    assert (0 <= u * u * u * u) by nra.
    assert (gamma u 4 * (1 + gamma u 3) <= 4 * u + 32 * (u * u)) by (apply times; simpl; lra).
    assert (G6 : gamma u 6 * (1 + gamma u 3) <= 6 * u + 63 * (u * u)).
    { apply times; simpl; [lra|].
      assert (0 <= u * u * ((1 / 50 - u) * (1 / 50 - u))) by (apply Rmult_le_pos; nra). lra. }
    apply (Rmult_le_compat_l (INR n - 1)) in G6; [|lra].
    assert (INR n * u * u <= u / 50) by nra. unfold drift. lra.
  Qed.

  Lemma inequality_18 :
    gamma u 5 + drift u n <= (3 * INR n + 2.13) * (2 * u) /\
    gamma u (2 * n + 4) + drift u n <= (4.042 * INR n + 1.81) * (2 * u).
  Proof. pose proof gamma_5_le. pose proof gamma_2n_4_le. pose proof drift_le. lra. Qed.
End Constants.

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

Lemma n_u_small {n norm} (N : matrix_norm n norm) {u a b c Y} :
  0 <= u -> hypotheses norm (2 * u) n a b c Y -> INR n * u <= 1 / 50 /\ unit_roundoff u.
Proof.
  intros ? (order & AY & _ & H0). pose proof (condition_at_least_1 N _ _ order AY).
  pose proof (le_INR 1 n order) as n1. simpl in n1. assert (0 <= INR n * u) by nra.
  assert (INR n * u <= 1 / 50) by nra. repeat split; nra.
Qed.

(* Steps 4 and 5 in any norm in which the moduli cost a factor nu. *)
Lemma from_X_to_kappa {u n A a b c s t q r p x} {Run : run u n A a b c s t q r p x}
  {norm} (N : matrix_norm n norm) nu lambda mu J K Y :
  inverse n A Y -> INR n * u <= 1 / 50 -> 2 * u * INR n * (norm A * norm Y) <= 1 / 25 ->
  (forall k, (1 <= k <= n)%nat -> product n (moduli x) (moduli A) k k <= norm A * norm x) ->
  norm (product n (moduli x) (moduli A)) <= nu * (norm A * norm x) ->
  norm (product n (moduli A) (moduli x)) <= nu * (norm A * norm x) ->
  nu * gamma u 5 + drift u n <= lambda * (2 * u) ->
  nu * gamma u (2 * n + 4) + drift u n <= mu * (2 * u) ->
  0 <= lambda -> 0 <= J -> 0 <= K ->
  25 * INR n * lambda <= J * (25 * INR n - lambda) ->
    25 * INR n * mu <= K * (25 * INR n - lambda) ->
  bounds norm (2 * u) J K n A Y x.
Proof.
  intros AY few H diagonal HM HN Hlambda Hmu ? ? ? HJ HK. destruct run_roundoff as [u0 _].
  pose proof (gamma_exists n run_order few) as small.
  assert (AX : 0 <= norm A * norm x) by (apply Rmult_le_pos; apply N).
  apply (Rmult_le_compat_r _ _ _ AX) in Hlambda, Hmu.
  apply (Rmult_le_compat_l _ _ _
    (gamma_nonneg 5 (fewer_roundings 5 (2 * n + 4) ltac:(pose proof run_order; lia) small))) in HM.
  apply (Rmult_le_compat_l _ _ _ (gamma_nonneg _ small)) in HN.
  pose proof (inequality_16 small _ diagonal N). pose proof (inequality_17 small _ diagonal N).
  apply (inequality_19 N (2 * u) A Y run_order AY ltac:(lra) H x) in HJ, HK; try lra.
  apply (bounds_from_residuals N _ _ _ AY); lra.
Qed.

Section Step5.
  Context {u n A a b c s t q r p x} {Run : run u n A a b c s t q r p x}.
  Context {norm} (N : matrix_norm n norm) (is_absolute : absolute norm).

  Lemma diagonal_of_M k :
    (1 <= k <= n)%nat -> product n (moduli x) (moduli A) k k <= norm A * norm x.
  Proof.
    intros. rewrite Rmult_comm. eapply Rle_trans; [|now apply (norm_product_moduli N)].
    eapply Rle_trans; [apply Rle_abs|now apply (norm_entry N)].
  Qed.

  Lemma inequalities_20_to_22 Y :
    inverse n A Y -> INR n * u <= 1 / 50 -> 2 * u * INR n * (norm A * norm Y) <= 1 / 25 ->
    bounds norm (2 * u) (3.7 * INR n + 3.1) (4.9 * INR n + 2.6) n A Y x.
  Proof.
    intros AY nu H. pose proof (le_INR 1 n run_order : 1 <= _) as n1.
    destruct (inequality_18 n run_order nu) as [lambda mu].
    pose proof (norm_product_moduli N x A is_absolute).
    pose proof (norm_product_moduli N A x is_absolute).
    apply (from_X_to_kappa N 1 (3 * INR n + 2.13) (4.042 * INR n + 1.81)); try (easy || lra).
    - apply diagonal_of_M.
    - clear - n1. nra.
    - clear - n1. nra.
  Qed.
End Step5.

Theorem theorem_1 : Theorem_1.
Proof.
  intros u fl n a b c Y norm which model H pivots.
  destruct (norm_1_or_inf which) as [N is_absolute].
  pose proof (standard_model_nonneg u fl model) as u0. destruct (n_u_small N u0 H) as [nu U].
  destruct H as (order & AY & C & H).
  pose proof (method_is_run model n a b c order C pivots) as Run.
  pose proof (le_INR 1 n order : 1 <= _).
  apply (bounds_weaken N _ _ _ _ _ _ _ _ (inequalities_20_to_22 N is_absolute Y AY nu H)); lra.
Qed.
