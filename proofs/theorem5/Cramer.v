(* Steps 1 and 2: the matrix Z of Cramer's rule has small residuals, entry by entry. *)
From Tridinv Require Export Minors Drift.

(* The property reads the same with b and c exchanged. *)
Lemma leading_transpose {u p h n a b c theta} :
  leading_minors u p h n a b c theta -> leading_minors u p h n a c b theta.
Proof. intros H k Hk. rewrite Rmult_comm. now apply H. Qed.

Lemma trailing_transpose {u p h n a b c phi} :
  trailing_minors u p h n a b c phi -> trailing_minors u p h n a c b phi.
Proof. intros H k Hk. rewrite Rmult_comm. now apply H. Qed.

Lemma normaliser_transpose {n b c theta phi D} :
  normaliser n b c theta phi D -> normaliser n c b theta phi D.
Proof.
  intros [linked rows]. split; [intros; apply linked; tauto|]. intros k Hk.
  destruct (rows k Hk) as (? & l & ?). split; [easy|]. exists l. unfold wronskian.
  now rewrite (Rmult_comm (c l)).
Qed.

Lemma one_normaliser n b c theta phi l D : (l <= n)%nat -> D <> 0 ->
  D = wronskian b c theta phi l ->
  normaliser n b c theta phi (fun _ => D).
Proof. intros. split; [easy|]. intros. split; [easy|]. now exists l. Qed.

Lemma cramer_lower b c theta phi D j k : (k <= j)%nat ->
  cramer b c theta phi D j k = chain c k j * theta (k - 1)%nat * phi (j + 1)%nat / D j.
Proof. intros. unfold cramer. now compare_indices. Qed.

Lemma cramer_upper b c theta phi D j k : (j <= k)%nat ->
  cramer b c theta phi D j k = chain b j k * theta (j - 1)%nat * phi (k + 1)%nat / D j.
Proof.
  intros. unfold cramer. compare_indices; [|easy]. replace k with j by lia.
  now rewrite !chain_empty.
Qed.

Lemma cramer_transpose {n b c theta phi D} : normaliser n b c theta phi D ->
  entrywise n (fun j k => cramer c b theta phi D j k = cramer b c theta phi D k j).
Proof.
  assert (half : forall b c, normaliser n b c theta phi D -> forall j k,
    (1 <= j <= k)%nat -> (k <= n)%nat ->
                 cramer c b theta phi D j k = cramer b c theta phi D k j).
  { clear b c. intros b c H j k [? Hk] last. rewrite cramer_upper, cramer_lower by easy.
    enough (chain c j k = 0 \/ D k = D j) as [->| ->] by (unfold Rdiv; ring).
    revert last. pattern k. apply (upwards j); [auto| |easy]. intros l ? IH ?.
    rewrite chain_last by easy.
    destruct (Req_dec (c l) 0) as [->|]; [left; ring|].
    destruct (IH ok) as [->| <-]; [left; ring|right]. apply (proj1 H); auto; lia. }
  intros H j k ? ?.
  destruct (le_lt_dec j k); [|symmetry]; apply half; auto using normaliser_transpose; lia.
Qed.

Section Residual.
  Context {u} {U : unit_roundoff u} {p h} (half : (p + p <= h)%nat) (small : INR h * u < 1).
  Context {n A a b c theta phi D} (B : bands n A a b c) (G1 : leading_minors u p h n a b c theta)
    (G2 : trailing_minors u p h n a b c phi) (HD : normaliser n b c theta phi D).
  Notation Z := (cramer b c theta phi D).
  Notation ZA_moduli := (product n (moduli Z) (moduli A)).
  Let beta j k := Z j (k - 1)%nat * b (k - 1)%nat.
  Let alpha j k := Z j k * a k.
  Let rho j k := Z j (k + 1)%nat * c k.

  Let ZA_entry j k : (1 <= k <= n)%nat -> product n Z A j k = beta j k + alpha j k + rho j k.
  Proof. apply (times_bands (Z j) k B). Qed.

  Let moduli_entry j k : (1 <= k <= n)%nat ->
    ZA_moduli j k = Rabs (beta j k) + Rabs (alpha j k) + Rabs (rho j k).
  Proof.
    unfold beta, alpha, rho. rewrite !Rabs_mult.
    apply (times_bands (moduli Z j) k (bands_moduli B)).
  Qed.

  Let beta_lower j k : (1 <= k <= j)%nat -> beta j k =
    - (b (k - 1)%nat * c (k - 1)%nat) * theta (k - 1 - 1)%nat *
        (chain c k j * phi (j + 1)%nat / D j).
  Proof.
    intros. unfold beta. rewrite cramer_lower, chain_first by lia. indices. unfold Rdiv. ring.
  Qed.

  Let rho_upper j k : (j <= k)%nat ->
    rho j k = - (b k * c k) * phi (k + 1 + 1)%nat * (chain b j k * theta (j - 1)%nat / D j).
  Proof. intros. unfold rho. rewrite cramer_upper, chain_last by lia. unfold Rdiv. ring. Qed.

  Lemma inequality_G6 j k : (1 <= k <= n)%nat -> j <> k ->
    Rabs (product n Z A j k) <= gamma u h * ZA_moduli j k.
  Proof.
    intros Hk ?. rewrite <- (Rminus_0_r (product _ _ _ _ _)), ZA_entry, moduli_entry by easy.
    destruct (le_lt_dec k j).
    - apply (minor_terms (chain c k j * phi (j + 1)%nat / D j) _ _ _ _ (G1 k Hk) ok small).
      + apply beta_lower. lia.
      + unfold alpha. rewrite cramer_lower by lia. unfold Rdiv. ring.
      + unfold rho. rewrite cramer_lower, (chain_first c k) by lia. indices. unfold Rdiv. ring.
    - replace (beta j k + _ + _) with (rho j k + alpha j k + beta j k) by ring.
      replace (Rabs (beta j k) + _ + _) with (Rabs (rho j k) + Rabs (alpha j k) + Rabs (beta j k))
        by ring.
      apply (minor_terms (chain b j k * theta (j - 1)%nat / D j) _ _ _ _ (G2 k Hk) ok small).
      + apply rho_upper. lia.
      + unfold alpha. rewrite cramer_upper by lia. unfold Rdiv. ring.
      + unfold beta. pose proof (chain_last b j (k - 1) ok) as E. rewrite cramer_upper by lia.
        indices.
        rewrite E. unfold Rdiv. ring.
  Qed.

  Notation W := (wronskian b c theta phi).
  Let few l : (l <= h)%nat -> INR l * u < 1 := fun H => fewer_roundings l h H small.

  Lemma inequality_G7 k : (1 <= k <= n)%nat -> Rabs (product n Z A k k - W k / D k)
    <= gamma u h * Rabs (beta k k) + gamma u p * Rabs (alpha k k) + gamma u 0 * Rabs (rho k k).
  Proof.
    intros Hk. destruct (G1 k Hk) as (f & g & F & G & E). rewrite ZA_entry by easy.
    replace (W k / D k) with (beta k k * g + alpha k k * f + rho k k).
    - apply three_terms; try (apply few; lia); [now exists g|now exists f|apply near_refl].
    - unfold wronskian, alpha. rewrite beta_lower, rho_upper, cramer_lower, !chain_empty, E by lia.
      unfold Rdiv. ring.
  Qed.

  Lemma inequality_G8 k : (1 <= k <= n)%nat -> Rabs (product n Z A k k - W (k - 1) / D k)
    <= gamma u 0 * Rabs (beta k k) + gamma u p * Rabs (alpha k k) + gamma u h * Rabs (rho k k).
  Proof.
    intros Hk. destruct (G2 k Hk) as (f & g & F & G & E). rewrite ZA_entry by easy.
    replace (W (k - 1) / D k) with (beta k k + alpha k k * f + rho k k * g).
    - apply three_terms; try (apply few; lia); [apply near_refl|now exists f|now exists g].
    - unfold wronskian, alpha. indices.
      rewrite beta_lower, rho_upper, cramer_lower, !chain_empty, E by lia. unfold Rdiv. ring.
  Qed.

  Variable bound : R.
  Hypothesis diagonal : forall k, (1 <= k <= n)%nat -> ZA_moduli k k <= bound.
  Let G := gamma_nonneg h small.

  Lemma inequality_G9 k : (1 <= k <= n)%nat ->
    Rabs (product n Z A k k - 1) <= gamma u h * ZA_moduli k k + (INR n - 1) * (gamma u h * bound).
  Proof.
    intros Hk. destruct (proj2 HD k Hk) as (nonzero & l & Hl & anchor & same).
    set (e i := W i / D k). replace 1 with (e l) at 1 by (unfold e; rewrite <- anchor; now field).
    assert (steps : forall i, (k <= i <= l \/ l < i <= k)%nat ->
                    Rabs (e (i - 1)%nat - e i) <= gamma u h * bound).
    { intros i Hi. unfold e. rewrite <- (same i Hi).
      eapply Rle_trans; [apply (two_links h (inequality_G7 i ok) (inequality_G8 i ok) ok small)|].
      rewrite <- moduli_entry by lia. apply Rmult_le_compat_l, diagonal; easy || lia. }
    assert (step : 0 <= gamma u h * bound).
    { apply (Rmult_le_pos _ _ G), (Rle_trans _ _ _ (product_moduli_nonneg n Z A k k)). auto. }
    rewrite moduli_entry by easy. destruct (le_lt_dec k l) as [order|order].
    - eapply Rle_trans; [apply (R_dist_tri _ _ (e k))|apply Rplus_le_compat].
      + exact (one_link h (inequality_G7 k Hk) ok small).
      + eapply Rle_trans; [apply (walk e (gamma u h * bound) k l order); intros; apply steps; lia|].
        apply Rmult_le_compat_r; [easy|]. pose proof (le_INR 1 k ok : 1 <= _).
        pose proof (le_INR l n Hl). lra.
    - eapply Rle_trans; [apply (R_dist_tri _ _ (e (k - 1)%nat))|apply Rplus_le_compat].
      + exact (one_link h (inequality_G8 k Hk) ok small).
      + rewrite R_dist_sym.
        eapply Rle_trans; [apply (walk e (gamma u h * bound) l (k - 1) ok); intros; apply steps;
          lia|].
        apply Rmult_le_compat_r; [easy|]. rewrite minus_INR by lia. pose proof (pos_INR l).
        pose proof (le_INR k n ok). simpl. lra.
  Qed.

  Lemma cramer_residual : entrywise n (fun j k => Rabs (residual n Z A j k)
    <= gamma u h * ZA_moduli j k + (INR n - 1) * (gamma u h * bound) * identity j k).
  Proof.
    intros j k Hj Hk. unfold residual, identity. compare_indices.
    - subst. rewrite Rmult_1_r. now apply inequality_G9.
    - rewrite Rminus_0_r, Rmult_0_r, Rplus_0_r. now apply inequality_G6.
  Qed.
End Residual.
