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
  pose proof (standard_model_nonneg u fl model) as u0. destruct H as (order & AY & C & H).
  destruct (n_u_small N u0 order AY H) as [nu U].
  pose proof (method_is_run model n a b c order C pivots) as Run.
  pose proof (le_INR 1 n order : 1 <= _).
  apply (bounds_weaken N _ _ _ _ _ _ _ _ (inequalities_20_to_22 N is_absolute Y AY nu H)); lra.
Qed.
