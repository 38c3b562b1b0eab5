(* (25), and Theorem 2. *)
From Tridinv Require Export Moduli Step5.

Section Run.
  Context {u n A a b c s t q r p x} {Run : run u n A a b c s t q r p x}.

  Lemma lower_form : @lower_rank_one n u (n - 1) x.
  Proof.
    exists (fun j => x j j), (fun k => - q (k + 1)%nat), (fun _ => 1). intros j k [first Hk] ?.
    apply (near_weaken (l := j - k)); [|lia]. revert first. pattern k.
    apply (downwards j); [| |easy]; clear k Hk.
    - intros. rewrite chain_empty. arrive.
    - intros k ? IH ?. rewrite chain_first by lia.
      link (below_is j k ok ok) 1. link (IH ok) (q (k + 1)%nat). arrive.
  Qed.

  Lemma upper_form : @lower_rank_one n u (n - 1) (transpose x).
  Proof.
    exists (fun _ => 1), (fun k => - p k), (fun j => x j j). intros k j [? Hk] last.
    unfold transpose.
    apply (near_weaken (l := k - j)); [|lia]. revert last. pattern k.
    apply (upwards j); [| |easy]; clear k Hk.
    - intros. rewrite chain_empty. arrive.
    - intros k ? IH ?. rewrite chain_last by lia. link (above_is j k ok ok) 1. link (IH ok) (p k).
      arrive.
  Qed.

  Context {norm} (is_2 : is_norm_2 n norm) (Y : matrix) (AY : inverse n A Y).
  Hypotheses (few : INR n * u <= 1 / 50) (H : 2 * u * INR n * (norm A * norm Y) <= 1 / 25).
  Let N := norm_2_is_norm is_2.

  (* z bounds the factor 4 / (1 - (n - 1) eps) of (24). *)
  Lemma inequality_25 z lambda mu J K : 4 <= z * (1 - 2 * (INR n - 1) * u) ->
    1.73206 * z * gamma u 5 + drift u n <= lambda * (2 * u) ->
    1.73206 * z * gamma u (2 * n + 4) + drift u n <= mu * (2 * u) ->
    0 <= lambda -> 0 <= J -> 0 <= K ->
    25 * INR n * lambda <= J * (25 * INR n - lambda) ->
      25 * INR n * mu <= K * (25 * INR n - lambda) ->
    bounds norm (2 * u) J K n A Y x.
  Proof.
    intros Z. pose proof (inequality_24 is_2 _ x lower_form upper_form) as X.
    rewrite (minus_INR _ _ run_order) in X. simpl INR in X. destruct run_roundoff.
    apply (Rmult_le_compat_r _ _ _ (norm_nonneg N x)) in Z.
    destruct (moduli_products is_2 A x _ z (inequality_23 is_2 run_bands)).
    { apply Rmult_le_reg_l with (1 - 2 * (INR n - 1) * u); lra. }
    apply (from_X_to_kappa N); try easy. intros. rewrite Rmult_comm. now apply diagonal_of_moduli.
  Qed.

  Lemma bounds_in_norm_2 : bounds norm (2 * u) (6 * INR n + 35) (21 * INR n + 30) n A Y x.
  Proof.
    pose proof run_order as order. destruct run_roundoff as [u0 _].
    pose proof (gamma_5_le n order few). pose proof (gamma_2n_4_le n order few).
    pose proof (drift_le n order few). pose proof (Rmult_le_compat_r u _ _ u0 few).
    assert (n = 1 \/ n = 2 \/ 3 <= n)%nat as [E|[E|n3%le_INR]] by lia.
    - assert (is_absolute : absolute norm).
      { intros P. rewrite (norm_ext N P (fun _ _ => P 1%nat 1%nat * 1)),
          (norm_ext N (moduli P) (moduli (fun _ _ => P 1%nat 1%nat * 1))).
        1: apply (norm_rank_one N (fun _ => P 1 1)%nat (fun _ => 1)).
        all: intros j k ? ?; unfold moduli; rewrite Rmult_1_r; repeat f_equal; lia. }
      pose proof (pos_INR n).
      apply (bounds_weaken N _ _ _ _ _ _ _ _ (inequalities_20_to_22 N is_absolute Y AY few H)); lra.
    - assert (n2 : INR n = 2) by (rewrite E; simpl; lra). pose proof few as few2.
      apply (inequality_25 4.082 24.15 36.4); rewrite ?n2; rewrite n2 in H1, H2, H3, few2; lra.
    - simpl in n3. assert (u * u <= u / 150) by (clear - n3 few u0; nra).
      pose proof (Rmult_le_compat_r u _ _ u0 n3). pose proof (Rle_0_sqr u : 0 <= u * u).
      apply (inequality_25 4.167 (3 * INR n + 18.25) (10.53 * INR n + 15.82)); try lra; clear - n3;
        nra.
  Qed.
End Run.

Theorem theorem_2 : Theorem_2.
Proof.
  intros u fl n a b c Y norm is_2 model H pivots.
  destruct H as (order & AY & C & H). pose proof (standard_model_nonneg u fl model) as u0.
  destruct (n_u_small (norm_2_is_norm is_2) u0 order AY H) as [few U].
  pose proof (method_is_run model n a b c order C pivots) as Run.
  now apply bounds_in_norm_2.
Qed.
