(* Step 4: norms, and Theorem 4. *)
From Tridinv Require Export Formulae Moduli Step5.

Section Norms.
  Context {u} {U : unit_roundoff u} {n A} {Y : matrix} {a b c theta phi D norm}
    (N : matrix_norm n norm)
    (B : bands n A a b c) (M : minors u n a b c theta phi) (HD : divisor n b c theta phi D).
  Hypotheses (order : (1 <= n)%nat) (AY : inverse n A Y) (few : INR n * u <= 1 / 50).
  Hypothesis H : 2 * u * INR n * (norm A * norm Y) <= 1 / 25.
  Notation Z := (cramer b c theta phi D).
  Variables (X : matrix) (nu K : R).
  Hypothesis close : entrywise n (fun j k => near u (8 * n) (X j k) (Z j k)).
  Hypothesis diagonal : forall P Q k, (1 <= k <= n)%nat ->
    product n (moduli P) (moduli Q) k k <= norm P * norm Q.
  Hypothesis cost : norm (product n (moduli Z) (moduli A)) <= nu * (norm A * norm Z) /\
                    norm (product n (moduli A) (moduli Z)) <= nu * (norm A * norm Z).
  Let lambda := 1.596 * (INR n - 1 + nu).
  Hypotheses (nu_nonneg : 0 <= nu) (K_nonneg : 0 <= K).
  Hypothesis E17 : 25 * INR n * (lambda + 4.762 * nu * INR n) <= K * (25 * INR n - lambda).

  Let n1 : 1 <= INR n := le_INR 1 n order.
  Let u_small : 0 <= u <= 1 / 50.
  Proof. clear - U n1 few. destruct U. nra. Qed.
  Let small : INR 3 * u < 1.
  Proof. simpl. lra. Qed.
  Let small_8n : INR (8 * n) * u < 1.
  Proof. rewrite mult_INR. simpl. lra. Qed.
  Let AZ : 0 <= norm A * norm Z.
  Proof. apply Rmult_le_pos; apply N. Qed.

  Lemma inequality_E13 : norm (residual n Z A) <= lambda * (2 * u) * (norm A * norm Z) /\
                         norm (residual n A Z) <= lambda * (2 * u) * (norm A * norm Z).
  Proof.
    pose proof (gamma_nonneg 3 small) as G.
    assert (G3 : gamma u 3 <= 1.596 * (2 * u))
      by (apply gamma_le; [easy|clear - u_small; simpl; nra]).
    apply (Rmult_le_compat_r ((INR n - 1 + nu) * (norm A * norm Z))) in G3;
      [|apply Rmult_le_pos; lra].
    assert (0 <= (INR n - 1) * (gamma u 3 * (norm A * norm Z))) as P
      by (apply Rmult_le_pos, Rmult_le_pos; lra).
    pose proof (Rmult_le_compat_l _ _ _ G (proj1 cost)).
    pose proof (Rmult_le_compat_l _ _ _ G (proj2 cost)).
    split.
    - eapply Rle_trans;
        [apply (norm_with_diagonal N _ (product n (moduli Z) (moduli A)) _ _ G P),
          (cramer_residual small B M HD)|].
      + intros. rewrite Rmult_comm. now apply diagonal.
      + unfold lambda. lra.
    - assert (moduli_alike : entrywise n (fun j k => product n (moduli (cramer c b theta phi D))
                (moduli (transpose A)) k j = product n (moduli A) (moduli Z) j k)).
      { intros j k ? ?. apply sum_ext. intros. unfold moduli. rewrite (cramer_transpose HD) by easy.
        apply Rmult_comm. }
      eapply Rle_trans;
        [apply (norm_with_diagonal N _ (product n (moduli A) (moduli Z)) _ _ G P)|unfold lambda;
          lra].
      intros j k Hj Hk. rewrite <- moduli_alike, identity_sym by easy.
      replace (residual n A Z j k) with (residual n (cramer c b theta phi D) (transpose A) k j).
      + apply (cramer_residual small (bands_transpose B) (minors_transpose M)
          (divisor_transpose HD)); try easy.
        intros. rewrite moduli_alike by easy. now apply diagonal.
      + unfold residual. rewrite identity_sym. f_equal. apply sum_ext. intros.
        rewrite (cramer_transpose HD) by easy. apply Rmult_comm.
  Qed.

  Lemma residual_moves P Q P' Q' : (forall i, entrywise n (fun j k =>
      (1 <= i <= n)%nat -> near u (8 * n) (P' j i * Q' i k) (P j i * Q i k))) ->
    norm (residual n P' Q')
      <= norm (residual n P Q) + gamma u (8 * n) * norm (product n (moduli P) (moduli Q)).
  Proof.
    intros terms. eapply Rle_trans;
      [apply (norm_plus N _ (residual n P Q) (fun j k =>
        product n P' Q' j k - product n P Q j k))|].
    { intros j k _ _. unfold residual. ring. }
    apply Rplus_le_compat_l. eapply Rle_trans; [|now apply (norm_scale N), gamma_nonneg].
    apply (norm_monotone N). intros j k Hj Hk. unfold product. rewrite <- sum_minus, <- sum_scale.
    eapply Rle_trans; [apply sum_abs|]. apply sum_le. intros i Hi. unfold moduli.
    rewrite <- Rabs_mult.
    apply near_error; [now apply terms|easy].
  Qed.

  Lemma inequality_E14 : bounds norm (2 * u) K K n A Y X /\
    norm (fun j k => X j k - Y j k) <= K * (2 * u) * (norm A * norm Y) * norm Y.
  Proof.
    destruct inequality_E13 as [L R]. pose proof (gamma_nonneg _ small_8n) as G.
    pose proof (inequality_19 N (2 * u) A Y order AY ltac:(lra) H Z _ _ K L
                  ltac:(unfold lambda; lra) K_nonneg E17).
    assert (G8 : gamma u (8 * n) <= 4.762 * INR n * (2 * u)).
    { apply gamma_le; [easy|]. rewrite mult_INR. simpl. clear - few n1 u_small.
      assert (0 <= INR n * u) by nra. nra. }
    apply (Rmult_le_compat_r _ _ _ (Rmult_le_pos _ _ nu_nonneg AZ)) in G8.
    pose proof (Rmult_le_compat_l _ _ _ G (proj1 cost)).
    pose proof (Rmult_le_compat_l _ _ _ G (proj2 cost)).
    assert (left : norm (residual n X A) <= K * (2 * u) * (norm A * norm Y)).
    { eapply Rle_trans; [apply (residual_moves Z A)|lra]. intros i j k Hj Hk Hi.
      link (close j i Hj Hi) (A i k). arrive. }
    split; [apply (bounds_from_residuals N _ _ _ AY _ _ _ left)|].
    - eapply Rle_trans; [apply (residual_moves A Z)|lra]. intros i j k Hj Hk Hi.
      link (close i k Hi Hk) (A j i). arrive.
    - rewrite (norm_ext N _ (product n (residual n X A) Y)).
      + eapply Rle_trans; [apply (norm_product N)|]. apply Rmult_le_compat_r; [apply N|easy].
      + intros j k Hj Hk. rewrite (residual_times_inverse n A Y X j k AY Hj Hk). ring.
  Qed.
End Norms.

Lemma inequality_E15 {n norm} b c theta phi D : is_norm_2 n norm ->
  norm (moduli (cramer b c theta phi D)) <= 4 * norm (cramer b c theta phi D).
Proof.
  intros is_2. assert (U : unit_roundoff 0) by (red; lra).
  eapply Rle_trans; [|apply (inequality_24 is_2 0)]; [lra| |].
  - exists (fun j => phi (j + 1)%nat / D j), c, (fun k => theta (k - 1)%nat). intros.
    rewrite cramer_lower by lia. unfold Rdiv. arrive.
  - exists (fun k => phi (k + 1)%nat), b, (fun j => theta (j - 1)%nat / D j). intros.
    unfold transpose. rewrite cramer_upper by lia. unfold Rdiv. arrive.
Qed.

Theorem theorem_4 : Theorem_4.
Proof.
  intros u fl mixed n a b c Y norm K A eps kappa which model order AY H. subst eps kappa.
  pose proof (bands_padded n a b c : bands n A _ _ _) as B.
  pose proof (le_INR 1 n order : 1 <= _) as n1.
  assert (matrix_norm n norm /\ norm (moduli A) <= 1.73206 * norm A) as [N size].
  { destruct which as [[[N is_absolute]%norm_1_or_inf _]|[is_2 _]].
    - split; [easy|]. pose proof (is_absolute A). pose proof (norm_nonneg N A). lra.
    - split; [now apply norm_2_is_norm|exact (inequality_23 is_2 B)]. }
  pose proof (standard_model_nonneg u fl model) as u0.
  pose proof (condition_at_least_1 N A Y order AY) as K1.
  assert (INR n * u <= 1 / 50 /\ u * (norm A * norm Y) <= 1 / 50 /\ u <= 1 / 50)
    as (few & uk & u_small).
  { clear - H n1 u0 K1. assert (0 <= INR n * u) by nra. assert (0 <= u * (norm A * norm Y)) by nra.
    assert (INR n * u <= 1 / 50) by nra. repeat split; nra. }
  assert (U : unit_roundoff u) by (red; lra). assert (small : INR 3 * u < 1) by (simpl; lra).
  destruct (pivots_are_quotients (A := A) (Y := Y) (a := a) (b := b) (c := c)
              (size_A := norm (moduli A)) (size_Y := norm Y) mixed model small order)
    as (theta & phi & M & S & T).
  { assert (G : gamma u 3 <= 4 * u) by (apply gamma_le; [easy|clear - u0 u_small; simpl; nra]).
    pose proof (Rmult_le_compat_r _ _ _ (norm_nonneg N Y)
                  (Rmult_le_compat _ _ _ _ (gamma_nonneg 3 small) (norm_nonneg N _) G size)). lra. }
  { split; [easy|]. split; [easy|]. now exists norm. }
  destruct (divisor_exists B M) as [D HD]. split; [now apply (goes_on mixed M)|].
  pose proof (equation_E12 model mixed M HD S T) as close.
  set (x := kw_extended.x _ _ _ _ _ _ _) in *. exists (fun j k => real_part (x j k)). split.
  { intros j k Hj Hk. now destruct (close j k Hj Hk) as (v & -> & _). }
  assert (near_Z : entrywise n (fun j k =>
            near u (8 * n) (real_part (x j k)) (cramer (padded n b) (padded n c) theta phi D j k))).
  { intros j k Hj Hk. now destruct (close j k Hj Hk) as (v & -> & ?). }
  destruct which as [[[_ is_absolute]%norm_1_or_inf ->]|[is_2 ->]].
  - apply (inequality_E14 N B M HD order AY few H _ 1 _ near_Z); try lra.
    + intros. eapply Rle_trans; [|now apply (norm_product_moduli N)].
      eapply Rle_trans; [apply Rle_abs|now apply (norm_entry N)].
    + rewrite Rmult_1_l. split; [rewrite Rmult_comm|]; now apply (norm_product_moduli N).
    + clear - n1. nra.
  - apply (inequality_E14 N B M HD order AY few H _ (1.73206 * 4) _ near_Z); try lra.
    + now apply diagonal_of_moduli.
    + apply (moduli_products is_2); [easy|exact (inequality_E15 _ _ _ _ _ is_2)].
    + clear - n1. nra.
Qed.
