(* Step 2: Cramer's rule with those minors gives a matrix Z with small residuals. *)
From Tridinv Require Export Quotients.

(* D k is the divisor of the block that holds k. *)
Record divisor n (b c theta phi D : nat -> R) : Prop := {
  D_nonzero : forall k, (1 <= k <= n)%nat -> D k <> 0;
  D_ends : forall k, (1 <= k <= n)%nat -> b k = 0 -> c k = 0 -> D k = theta k * phi (k + 1)%nat;
  D_linked : forall k, (1 <= k < n)%nat -> b k <> 0 \/ c k <> 0 -> D (k + 1)%nat = D k }.
Arguments D_nonzero {_ _ _ _ _ _}. Arguments D_ends {_ _ _ _ _ _}. Arguments D_linked {_ _ _ _ _ _}.

Lemma divisor_transpose {n b c theta phi D} :
  divisor n b c theta phi D -> divisor n c b theta phi D.
Proof. intros [? ? L]. split; auto. intros. apply L; tauto. Qed.

Lemma divisor_exists {u n A a b c theta phi} : bands n A a b c -> minors u n a b c theta phi ->
  exists D, divisor n b c theta phi D.
Proof.
  intros [_ B C] M.
  set (D k := for_down n k 1 (fun l v =>
    if Req_EM_T (b l) 0 then if Req_EM_T (c l) 0 then theta l * phi (l + 1)%nat else v else v)).
  assert (ends : forall k, (k <= n)%nat -> b k = 0 -> c k = 0 -> D k = theta k * phi (k + 1)%nat).
  { intros. unfold D. rewrite for_down_last by lia. now repeat destruct Req_EM_T. }
  assert (linked : forall k, (k <= n)%nat -> b k <> 0 \/ c k <> 0 -> D (k + 1)%nat = D k).
  { intros. unfold D. rewrite (for_down_last n k) by lia. repeat destruct Req_EM_T; easy || tauto. }
  exists D. split; [|intros; apply ends; easy|intros; apply linked; easy || lia].
  intros k [first Hk]. revert first. pattern k. apply (downwards n); [| |easy]; clear k Hk.
  - intros. rewrite ends, (phi_last M), Rmult_1_r by auto. intros Z%(E3 M); [|lia].
    apply (proj1 Z), B. auto.
  - intros k ? IH ?. destruct (Req_dec (b k) 0), (Req_dec (c k) 0);
      try (rewrite <- linked by (lia || tauto); apply IH; lia).
    rewrite ends by (easy || lia). intros [Z%(E3 M)|Z%(E4 M)]%Rmult_integral; easy || lia.
Qed.

Definition cramer (b c theta phi D : nat -> R) : matrix := fun j k =>
  if k <=? j then chain c k j * theta (k - 1)%nat * phi (j + 1)%nat / D j
  else chain b j k * theta (j - 1)%nat * phi (k + 1)%nat / D j.

Lemma cramer_lower b c theta phi D j k : (k <= j)%nat ->
  cramer b c theta phi D j k = chain c k j * theta (k - 1)%nat * phi (j + 1)%nat / D j.
Proof. intros. unfold cramer. now compare_indices. Qed.

Lemma cramer_upper b c theta phi D j k : (j <= k)%nat ->
  cramer b c theta phi D j k = chain b j k * theta (j - 1)%nat * phi (k + 1)%nat / D j.
Proof.
  intros. unfold cramer. compare_indices; [|easy]. replace k with j by lia.
  now rewrite !chain_empty.
Qed.

Lemma cramer_transpose {n b c theta phi D} : divisor n b c theta phi D ->
  entrywise n (fun j k => cramer c b theta phi D j k = cramer b c theta phi D k j).
Proof.
  assert (half : forall b c, divisor n b c theta phi D -> forall j k,
    (1 <= j <= k)%nat -> (k <= n)%nat ->
                 cramer c b theta phi D j k = cramer b c theta phi D k j).
  { clear b c. intros b c H j k [? Hk] last. rewrite cramer_upper, cramer_lower by easy.
    enough (chain c j k = 0 \/ D k = D j) as [->| ->] by (unfold Rdiv; ring).
    revert last. pattern k. apply (upwards j); [auto| |easy]. intros l ? IH ?.
    rewrite chain_last by easy.
    destruct (Req_dec (c l) 0) as [->|]; [left; ring|].
    destruct (IH ok) as [->| <-]; [left; ring|right]. apply (D_linked H); auto; lia. }
  intros H j k ? ?.
  destruct (le_lt_dec j k); [|symmetry]; apply half; auto using divisor_transpose; lia.
Qed.

Section Residual.
  Context {u} {U : unit_roundoff u} (small : INR 3 * u < 1) {n A a b c theta phi D}
    (B : bands n A a b c) (M : minors u n a b c theta phi) (HD : divisor n b c theta phi D).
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

  Lemma inequality_E7 j k : (1 <= k <= n)%nat -> j <> k ->
    Rabs (product n Z A j k) <= gamma u 3 * ZA_moduli j k.
  Proof.
    intros Hk ?. rewrite <- (Rminus_0_r (product _ _ _ _ _)), ZA_entry, moduli_entry by easy.
    destruct (le_lt_dec k j).
    - apply (minor_terms small (chain c k j * phi (j + 1)%nat / D j) _ _ _ _ (E1 M k Hk)).
      + apply beta_lower. lia.
      + unfold alpha. rewrite cramer_lower by lia. unfold Rdiv. ring.
      + unfold rho. rewrite cramer_lower, (chain_first c k) by lia. indices. unfold Rdiv. ring.
    - replace (beta j k + _ + _) with (rho j k + alpha j k + beta j k) by ring.
      replace (Rabs (beta j k) + _ + _) with (Rabs (rho j k) + Rabs (alpha j k) + Rabs (beta j k))
        by ring.
      apply (minor_terms small (chain b j k * theta (j - 1)%nat / D j) _ _ _ _ (E2 M k Hk)).
      + apply rho_upper. lia.
      + unfold alpha. rewrite cramer_upper by lia. unfold Rdiv. ring.
      + unfold beta. pose proof (chain_last b j (k - 1) ok) as E. rewrite cramer_upper by lia.
        indices.
        rewrite E. unfold Rdiv. ring.
  Qed.

  Let e k :=
    (theta k * phi (k + 1)%nat - b k * c k * theta (k - 1)%nat * phi (k + 1 + 1)%nat) / D k.
  Let small_1 : INR 1 * u < 1 := fewer_roundings 1 3 ltac:(lia) small.

  Let two_terms f g v w z total : factor u 1 f -> factor u 3 g -> total = v * f + w * g + z ->
    Rabs (v + w + z - total) <= gamma u 1 * Rabs v + gamma u 3 * Rabs w.
  Proof.
    intros F G ->.
    pose proof (near_error (ex_intro _ f (conj F eq_refl) : near u 1 (v * f) v) small_1).
    pose proof (near_error (ex_intro _ g (conj G eq_refl) : near u 3 (w * g) w) small).
    rewrite Rabs_minus_sym. replace (_ - _) with (v * f - v + (w * g - w)) by ring.
    pose proof (Rabs_triang (v * f - v) (w * g - w)). lra.
  Qed.

  Lemma inequality_E8 k : (1 <= k <= n)%nat ->
    Rabs (product n Z A k k - e k) <= gamma u 1 * Rabs (alpha k k) + gamma u 3 * Rabs (beta k k).
  Proof.
    intros Hk. destruct (E1 M k Hk) as (f & g & F & G & E).
    rewrite ZA_entry, (Rplus_comm (beta k k)) by easy. apply (two_terms f g); try easy.
    unfold e, alpha. rewrite beta_lower, rho_upper, cramer_lower, !chain_empty, E by lia.
    unfold Rdiv. ring.
  Qed.

  Lemma inequality_E9 k : (1 <= k < n)%nat -> b k <> 0 \/ c k <> 0 ->
    Rabs (product n Z A (k + 1) (k + 1) - e k)
    <= gamma u 1 * Rabs (alpha (k + 1) (k + 1)) + gamma u 3 * Rabs (rho (k + 1) (k + 1)).
  Proof.
    intros Hk L. destruct (E2 M (k + 1) ok) as (f & g & F & G & E).
    rewrite ZA_entry, Rplus_assoc, (Rplus_comm (beta _ _)) by lia. apply (two_terms f g); try easy.
    unfold e, alpha.
    rewrite beta_lower, rho_upper, cramer_lower, !chain_empty, E, (D_linked HD k) by (easy || lia).
    indices. unfold Rdiv. ring.
  Qed.

  Variable bound : R.
  Hypothesis diagonal : forall k, (1 <= k <= n)%nat -> ZA_moduli k k <= bound.
  Let G1 := gamma_nonneg 1 small_1.
  Let G3 := gamma_nonneg 3 small.

  Let all_terms k : (1 <= k <= n)%nat ->
    2 * (gamma u 1 * Rabs (alpha k k)) + gamma u 3 * Rabs (beta k k) + gamma u 3 * Rabs (rho k k)
    <= gamma u 3 * ZA_moduli k k.
  Proof.
    intros. rewrite moduli_entry by easy.
    pose proof (gamma_plus 1 1 (fewer_roundings 2 3 ok small)).
    pose proof (gamma_monotone (1 + 1) 3 ok small).
    pose proof (Rmult_le_compat_r _ (2 * gamma u 1) (gamma u 3) (Rabs_pos (alpha k k)) ltac:(lra)).
    lra.
  Qed.

  Lemma inequality_E10 k :
    (1 <= k <= n)%nat -> Rabs (e k - 1) <= (INR n - INR k) * (gamma u 3 * bound).
  Proof.
    assert (ends : forall k, (1 <= k <= n)%nat -> b k = 0 -> c k = 0 ->
                   Rabs (e k - 1) <= (INR n - INR k) * (gamma u 3 * bound)).
    { intros l Hl Hb Hc. replace (e l - 1) with 0.
      - rewrite Rabs_R0. pose proof (le_INR l n ok). pose proof (diagonal l Hl).
        pose proof (product_moduli_nonneg n Z A l l). apply Rmult_le_pos, Rmult_le_pos; lra.
      - unfold e. rewrite <- (D_ends HD), Hb by easy. field. now apply (D_nonzero HD). }
    intros [first Hk]. revert first. pattern k. apply (downwards n); [| |easy]; clear k Hk.
    - intros. apply ends; [lia|apply B; auto..].
    - intros k ? IH ?. assert ((b k = 0 /\ c k = 0) \/ (b k <> 0 \/ c k <> 0)) as [[]|L] by lra.
      { apply ends; easy || lia. }
      specialize (IH ok). rewrite plus_INR in IH. simpl INR in IH.
      pose proof (inequality_E8 (k + 1) ok). pose proof (inequality_E9 k ok L) as back.
      rewrite Rabs_minus_sym in back. pose proof (all_terms (k + 1) ok).
      pose proof (Rmult_le_compat_l _ _ _ G3 (diagonal (k + 1) ok)).
      pose proof (R_dist_tri (e k) 1 (e (k + 1))) as T.
      pose proof (R_dist_tri (e k) (e (k + 1)) (product n Z A (k + 1) (k + 1))) as T'.
      unfold R_dist in T, T'. lra.
  Qed.

  Lemma cramer_residual : entrywise n (fun j k => Rabs (residual n Z A j k)
    <= gamma u 3 * ZA_moduli j k + (INR n - 1) * (gamma u 3 * bound) * identity j k).
  Proof.
    intros j k Hj Hk. unfold residual, identity. compare_indices.
    - subst. pose proof (inequality_E8 k Hk). pose proof (inequality_E10 k Hk).
      pose proof (all_terms k Hk).
      pose proof (R_dist_tri (product n Z A k k) 1 (e k)) as T. unfold R_dist in T.
      pose proof (Rmult_le_pos _ _ G1 (Rabs_pos (alpha k k))).
      pose proof (Rmult_le_pos _ _ G3 (Rabs_pos (rho k k))).
      pose proof (Rmult_le_pos _ _ G3
        (Rle_trans _ _ _ (product_moduli_nonneg n Z A k k) (diagonal k Hk))) as P.
      pose proof (Rmult_le_compat_r _ _ _ P (le_INR 1 k ok : 1 <= _)). lra.
    - rewrite Rminus_0_r, Rmult_0_r, Rplus_0_r. now apply inequality_E7.
  Qed.
End Residual.
