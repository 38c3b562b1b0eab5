(* (29), and Theorem 3. *)
From Tridinv Require Export Twin Row.

Lemma norm_by_entries {n norm} (P : matrix) z : norm = norm_1 n \/ norm = norm_inf n -> 0 <= z ->
  entrywise n (fun j k => Rabs (P j k) <= z) -> norm P <= INR n * z.
Proof.
  intros which ? H0. pose proof (pos_INR n).
  destruct which as [->| ->]; (apply largest_le; [now apply Rmult_le_pos|]); intros;
    rewrite <- sum_constant; apply sum_le; intros; now apply H0.
Qed.

Lemma bounds_perturbed {n norm} (N : matrix_norm n norm) eps J K z A Y X X' :
  bounds norm eps J K n A Y X -> 0 <= z * eps -> 1 <= norm A * norm Y ->
  norm (fun j k => X' j k - X j k) <= z * eps * norm Y -> bounds norm eps (J + z) (K + z) n A Y X'.
Proof.
  intros (L & R & G) Z kappa E. set (D := fun j k => X' j k - X j k) in *.
  pose proof (Rmult_le_compat_l _ _ _ (norm_nonneg N A) E).
  pose proof (Rmult_le_compat_l _ _ _ (Rmult_le_pos _ _ Z (norm_nonneg N Y)) kappa).
  pose proof (norm_product N D A). pose proof (norm_product N A D).
  repeat split; (eapply Rle_trans; [apply (norm_plus N)|]).
  1: instantiate (1 := product n D A); instantiate (1 := residual n X A).
  3: instantiate (1 := product n A D); instantiate (1 := residual n A X).
  5: instantiate (1 := D); instantiate (1 := X).
  all: try lra; intros j k _ _; unfold residual, product, D.
  - rewrite (sum_ext _ (fun i => (_ - _) * _) _ (fun i _ => Rmult_minus_distr_r _ _ _)), sum_minus.
    ring.
  - rewrite (sum_ext _ (fun i => _ * (_ - _)) _ (fun i _ => Rmult_minus_distr_l _ _ _)), sum_minus.
    ring.
  - ring.
Qed.

Lemma room_for_rows {u omega W G} steps : format_is_wide u omega W G -> INR steps * u <= 1 / 50 ->
  0 <= W * G /\ W * G <= / omega /\ INR steps * omega * (2 * (W * G)) <= 0.05.
Proof.
  intros [tiny E W1 O _ X] few. assert (uG : 2 * u * G = 1) by (rewrite E; field; lra). clear E.
  assert (1 <= G) by nra. assert (0 <= W * G) by nra. assert (0 <= W * G * omega) by nra.
  assert (1 <= W * W) by nra. assert (0 <= W * G * omega * G) by nra.
  assert (16 * (W * G * omega * G) <= 1) by nra. clear X.
  assert (INR steps <= G / 25) by (apply Rmult_le_reg_r with u; lra).
  repeat split; [easy| |nra]. apply Rmult_le_reg_r with omega; [easy|]. rewrite Rinv_l; nra.
Qed.

Theorem any_format {number} (fl : arithmetic number) finite value u omega delta W :
  gradual_underflow fl finite value u omega delta -> format_is_wide u omega W (/ (2 * u)) ->
  safe_under_S fl finite value (2 * u) W.
Proof.
  intros ieee format n a b c Y norm A X which H [S1_a S1_bc] S2_holds.
  destruct (norm_1_or_inf which) as [N is_absolute]. pose proof format as [tiny _ _ O _ _].
  pose proof H as (order & I & C & small).
  destruct (n_u_small N (Rlt_le _ _ (proj1 tiny)) order I small) as [nu U]. clear small.
  pose proof (twin_is_standard ieee n a b c) as model.
  pose proof (fun k Hk => proj2 (S1_a k Hk)) as range_a.
  pose proof (fun k Hk => conj (proj2 (proj1 (S1_bc k Hk))) (proj2 (proj2 (S1_bc k Hk))))
    as range_bc.
  destruct (pivots_and_ratios N is_absolute tiny model H S2_holds) as [pivots _].
  pose proof (method_is_run model n _ _ _ order C pivots) as Run.
  pose proof (statement_28 format model N is_absolute H range_a range_bc S2_holds) as table.
  pose proof (x_le format model N is_absolute H S2_holds) as high.
  pose proof (diagonal_ge format model N is_absolute H range_a range_bc S2_holds) as low.
  pose proof (norm_Y_le format model N is_absolute H range_a S2_holds) as Y_small.
  pose proof (unbounded_run_bounds format model N is_absolute H S2_holds) as B.
  pose proof (norm_nonneg N Y) as Y0. pose proof (r_nonzero (Run := Run)) as R.
  assert (a_finite : forall k, (1 <= k <= n)%nat -> finite (a k) = true)
    by (intros; now apply S1_a).
  assert (b_finite : forall k, (1 <= k < n)%nat -> finite (b k) = true)
    by (intros; now apply S1_bc).
  assert (c_finite : forall k, (1 <= k < n)%nat -> finite (c k) = true)
    by (intros; now apply S1_bc).
  set (fl' := twin n a b c) in *. set (x := kw_basic.x fl' n _ _ _) in *.
  assert (entries : entrywise n (fun j k =>
            finite (X j k) = true /\ Rabs (value (X j k) - x j k) <= 0.053 * u * (1.28 * norm Y))).
  { intros j k Hj Hk.
    assert (start : same finite value (X j j) (x j j)) by (now apply (diagonal_agrees ieee)).
    assert (few : forall m, (m <= n)%nat -> INR m * u <= 1 / 50).
    { intros m L%le_INR%(Rmult_le_compat_r u); lra. }
    destruct (le_lt_dec k j).
    - destruct (room_for_rows (j - k) format (few (j - k)%nat ok)) as (? & ? & room).
      replace k with (j - (j - k))%nat by lia.
      apply (row_error ieee (j - k) (fun m => X j (j - m)%nat) (fun m =>
        kw_basic.q fl a b c (j - m))
               (fun m => x j (j - m)%nat)
               (fun m => kw_basic.q fl' (values value a) (values value b) (values value c) (j - m))
               (fun l m => x (j - l) (j - m))%nat _ (2 * (W * / (2 * u)))); try lra; intros.
      + apply few. lia.
      + now rewrite Nat.sub_0_r.
      + replace (j - m)%nat with (j - (m + 1) + 1)%nat by lia.
        split; [apply (q_agrees ieee); easy || lia|].
        split; [eexists; apply x_below; lia|]. split; [|apply high; lia].
        unfold x. rewrite x_below by lia. cbn [mul fl' twin rounding]. unfold exact_entry.
        now compare_indices.
      + replace (j - m)%nat with (j - (m + 1) + 1)%nat by lia. apply (below_is (run := Run)); lia.
      + apply low. lia.
      + apply high; lia.
    - destruct (room_for_rows (k - j) format (few (k - j)%nat ok)) as (? & ? & room).
      replace k with (j + (k - j))%nat by lia.
      apply (row_error ieee (k - j) (fun m => X j (j + m)%nat) (fun m =>
        kw_basic.p fl n a b c (j + m))
               (fun m => x j (j + m)%nat)
               (fun m =>
                 kw_basic.p fl' n (values value a) (values value b) (values value c) (j + m))
               (fun l m => x (j + l) (j + m))%nat _ (2 * (W * / (2 * u)))); try lra; intros;
        rewrite ?Nat.add_assoc.
      + apply few. lia.
      + now rewrite Nat.add_0_r.
      + split; [apply (p_agrees ieee); easy || lia|].
        split; [eexists; apply x_above; lia|]. split; [|apply high; lia].
        unfold x. rewrite x_above by lia. cbn [mul fl' twin rounding]. unfold exact_entry.
        compare_indices. now indices.
      + apply (above_is (run := Run)); lia.
      + apply low. lia.
      + apply high; lia. }
  split; [intros; now apply entries|]. pose proof (le_INR 1 n order : 1 <= _) as n1.
  assert (nu0 : 0 <= INR n * u) by (apply Rmult_le_pos; lra).
  apply (bounds_weaken N _ (3.7 * INR n + 3.1 + 0.1 * INR n) (4.9 * INR n + 2.6 + 0.1 * INR n));
    try lra.
  apply (bounds_perturbed N _ _ _ _ _ _ _ _ B); [lra|now apply (condition_at_least_1 N)|].
  pose proof (Rmult_le_pos _ _ nu0 Y0). pose proof (Rmult_le_pos u _ ltac:(lra) Y0).
  eapply Rle_trans; [apply (norm_by_entries _ (0.053 * u * (1.28 * norm Y)) which)|]; try lra.
  intros j k Hj Hk. now apply entries.
Qed.

Theorem theorem_3 : Theorem_3.
Proof.
  split.
  - replace (/ 2 ^ 52) with (2 * Raux.bpow Zaux.radix2 (-53)) by (simpl; lra).
    apply (any_format _ _ _ _ _ _ _ binary64_gradual). simpl Raux.bpow. split; lra.
  - replace (/ 2 ^ 23) with (2 * Raux.bpow Zaux.radix2 (-24)) by (simpl; lra).
    apply (any_format _ _ _ _ _ _ _ (ieee_gradual 24 128 _ _)). simpl Raux.bpow. split; lra.
Qed.
