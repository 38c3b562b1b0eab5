(* Step 3: norms, and Theorem 5. Theorem 4 also uses this step in the 2-norm, where taking moduli
   costs a factor nu. *)
From Tridinv Require Export Cramer Kappa.

Section Norms.
  Context {u} {U : unit_roundoff u} {p h m : nat} (half : (p + p <= h)%nat).
  Context {n A} {Y : matrix} {a b c theta phi D norm} (N : matrix_norm n norm) (B : bands n A a b c)
    (G1 : leading_minors u p h n a b c theta) (G2 : trailing_minors u p h n a b c phi)
    (HD : normaliser n b c theta phi D).
  Hypotheses (order : (1 <= n)%nat) (AY : inverse n A Y).
  Hypothesis H : 2 * u * INR n * (norm A * norm Y) <= 1 / 25.
  Notation Z := (cramer b c theta phi D).
  Variables (X : matrix) (cost_h cost_m nu K : R).
  Hypothesis close : entrywise n (fun j k => near u m (X j k) (Z j k)).
  Hypotheses (small : INR h * u < 1) (h_costs : gamma u h <= cost_h * (2 * u)).
  Hypotheses (small_m : INR m * u < 1) (m_costs : gamma u m <= cost_m * (2 * u)).
  Hypothesis diagonal : forall P Q k, (1 <= k <= n)%nat ->
    product n (moduli P) (moduli Q) k k <= norm P * norm Q.
  Hypothesis moduli_cost : norm (product n (moduli Z) (moduli A)) <= nu * (norm A * norm Z) /\
                           norm (product n (moduli A) (moduli Z)) <= nu * (norm A * norm Z).
  Let lambda := cost_h * (INR n - 1 + nu).
  Hypotheses (cost_nonneg : 0 <= cost_h) (nu_nonneg : 0 <= nu) (K_nonneg : 0 <= K).
  Hypothesis G12 : 25 * INR n * (lambda + nu * cost_m) <= K * (25 * INR n - lambda).

  Let n1 : 1 <= INR n := le_INR 1 n order.
  Let u0 : 0 <= u := proj1 U.
  Let AZ : 0 <= norm A * norm Z.
  Proof. apply Rmult_le_pos; apply N. Qed.

  Lemma inequality_G10 : norm (residual n Z A) <= lambda * (2 * u) * (norm A * norm Z) /\
                         norm (residual n A Z) <= lambda * (2 * u) * (norm A * norm Z).
  Proof.
    pose proof (gamma_nonneg h small) as G.
    pose proof (Rmult_le_compat_r ((INR n - 1 + nu) * (norm A * norm Z)) _ _
                  ltac:(apply Rmult_le_pos; lra) h_costs).
    assert (0 <= (INR n - 1) * (gamma u h * (norm A * norm Z))) as P
      by (apply Rmult_le_pos, Rmult_le_pos; lra).
    pose proof (Rmult_le_compat_l _ _ _ G (proj1 moduli_cost)).
    pose proof (Rmult_le_compat_l _ _ _ G (proj2 moduli_cost)).
    split.
    - eapply Rle_trans;
        [apply (norm_with_diagonal N _ (product n (moduli Z) (moduli A)) _ _ G P),
          (cramer_residual half small B G1 G2 HD)|].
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
      + apply (cramer_residual half small (bands_transpose B) (leading_transpose G1)
          (trailing_transpose G2) (normaliser_transpose HD)); try easy.
        intros. rewrite moduli_alike by easy. now apply diagonal.
      + unfold residual. rewrite identity_sym. f_equal. apply sum_ext. intros.
        rewrite (cramer_transpose HD) by easy. apply Rmult_comm.
  Qed.

  Lemma residual_moves P Q P' Q' : (forall i, entrywise n (fun j k =>
      (1 <= i <= n)%nat -> near u m (P' j i * Q' i k) (P j i * Q i k))) ->
    norm (residual n P' Q')
      <= norm (residual n P Q) + gamma u m * norm (product n (moduli P) (moduli Q)).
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

  Lemma inequality_G12 : stable norm (2 * u) K n A Y X.
  Proof.
    destruct inequality_G10 as [L R]. pose proof (gamma_nonneg _ small_m) as G.
    pose proof (inequality_19 N (2 * u) A Y order AY ltac:(lra) H Z _ _ K L
                  ltac:(apply Rmult_le_pos; lra) K_nonneg G12).
    pose proof (Rmult_le_compat_r _ _ _ (Rmult_le_pos _ _ nu_nonneg AZ) m_costs).
    pose proof (Rmult_le_compat_l _ _ _ G (proj1 moduli_cost)).
    pose proof (Rmult_le_compat_l _ _ _ G (proj2 moduli_cost)).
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

Lemma cost_bounds {u} {U : unit_roundoff u} l n : (l < 50)%nat -> INR n * u <= 1 / 50 ->
  0 <= cost l /\ INR (l * n) * u < 1 /\ gamma u (l * n) <= cost l * INR n * (2 * u).
Proof.
  intros below%lt_INR few. replace (INR 50) with 50 in below by (simpl; lra).
  pose proof (pos_INR l) as l0. pose proof (Rmult_le_pos _ _ (pos_INR n) (proj1 U)) as nu0.
  assert (C : cost l * (50 - INR l) = 25 * INR l) by (unfold cost; field; lra).
  assert (C0 : 0 <= cost l) by (clear - C below l0; nra).
  pose proof (Rmult_le_compat_l _ _ _ l0 few) as total.
  assert (small : INR (l * n) * u < 1) by (rewrite mult_INR; lra).
  repeat split; try easy. apply gamma_le; [easy|]. rewrite mult_INR.
  apply (Rmult_le_compat_l _ _ _ (Rmult_le_pos _ _ C0 nu0)) in total.
  apply (f_equal (Rmult (INR n * u))) in C. lra.
Qed.

Lemma cost_of_few {u} {U : unit_roundoff u} h n : (h < 50)%nat -> (1 <= n)%nat ->
  INR n * u <= 1 / 50 -> 0 <= cost h /\ INR h * u < 1 /\ gamma u h <= cost h * (2 * u).
Proof.
  intros below order%le_INR few. destruct (cost_bounds h 1 below) as (? & small & G).
  - destruct U. simpl in *. nra.
  - rewrite Nat.mul_1_r in small, G. simpl INR in G. lra.
Qed.

Lemma stable_weaken {n norm} (N : matrix_norm n norm) eps K K' A Y X :
  stable norm eps K n A Y X -> 0 <= eps -> K <= K' -> stable norm eps K' n A Y X.
Proof.
  intros [B E] ? ?. split; [now apply (bounds_weaken N _ K K)|]. apply (Rle_trans _ _ _ E).
  repeat apply Rmult_le_compat_r; try easy; [|apply Rmult_le_pos]; apply N.
Qed.

Theorem theorem_5 : Theorem_5.
Proof.
  intros u h l n a b c X Y norm A [N is_absolute]%norm_1_or_inf u0 order AY H Hh Hl
    (p & theta & phi & D & half & G1 & G2 & HD & close).
  destruct (n_u_small N u0 order AY H) as [few U].
  destruct (cost_of_few h n ok order few) as (h0 & small & h_costs).
  destruct (cost_bounds l n Hl few) as (l0 & small_m & m_costs).
  assert (below : cost h < 25).
  { apply lt_INR in Hh. replace (INR 25) with 25 in Hh by (simpl; lra).
    assert (C : cost h * (50 - INR h) = 25 * INR h) by (unfold cost; field; lra).
    clear - C Hh. nra. }
  apply (inequality_G12 half N (bands_padded n a b c) G1 G2 HD order AY H X _ _ 1 _ close
           small h_costs small_m m_costs); try lra.
  - intros. eapply Rle_trans; [|now apply (norm_product_moduli N)].
    eapply Rle_trans; [apply Rle_abs|now apply (norm_entry N)].
  - rewrite Rmult_1_l. split; [rewrite Rmult_comm|]; now apply (norm_product_moduli N).
  - apply Rmult_le_pos; [|apply pos_INR]. apply Rmult_le_pos; [lra|].
    left. apply Rinv_0_lt_compat. lra.
  - right. field. lra.
Qed.
