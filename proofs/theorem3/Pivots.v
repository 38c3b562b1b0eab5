(* "No pivot is zero": in the standard model, S2 keeps the pivots from zero and bounds the ratios.
*)
From Tridinv Require Export Statement3 Minors Step5.

Lemma Rabs_quotient v w : Rabs (- v / w) = Rabs v / Rabs w.
Proof. unfold Rdiv. now rewrite Rabs_mult, Rabs_Ropp, Rabs_inv. Qed.

Section Forwards.
  Context {u} {U : unit_roundoff u} (tiny : 0 < u <= 1 / 1000).
  Context {n A Y a b c size_A size_Y} (M : measured n A Y a b c size_A size_Y).
  Let kappa := size_A * size_Y.
  Hypotheses (kappa_range : 1 <= kappa /\ 2 * u * kappa <= 1 / 25) (Y_positive : 0 < size_Y).
  Hypothesis S2 : forall k, (1 <= k <= n)%nat -> 3 * (2 * u) * kappa * size_Y <= Rabs (Y k k).
  Hypothesis c_nonzero : forall k, (1 <= k < n)%nat -> c k <> 0.
  Variables s q : nat -> R.
  Hypothesis s_is : forall k, (1 <= k <= n)%nat ->
    exists f, factor u 1 f /\ near u 1 (s k) (a k + b (k - 1)%nat * q k * f).
  Hypothesis q_is :
    forall k, (1 <= k < n)%nat -> s k <> 0 -> near u 1 (q (k + 1)%nat) (- c k / s k).

  Let theta k := for_up 1 k 1 (fun i v => v * s i).
  Let theta_next k : (1 <= k)%nat -> theta k = theta (k - 1) * s k.
  Proof. intros. unfold theta. now rewrite for_up_last by lia. Qed.

  Let small : INR 3 * u < 1.
  Proof. simpl. lra. Qed.
  Let tau := gamma u 3 * size_A * size_Y.
  Let tau_range : 0 <= tau <= 3.01 * (u * kappa).
  Proof.
    pose proof (gamma_nonneg 3 small).
    assert (gamma u 3 <= 3.01 * u) by (apply gamma_le; simpl; nra).
    unfold tau. rewrite Rmult_assoc. fold kappa. nra.
  Qed.

  Lemma pivots_as_minors k : (1 <= k <= n)%nat -> ((1 < k)%nat -> s (k - 1)%nat <> 0) ->
    minor_step u a b c theta k.
  Proof.
    intros Hk before. destruct (s_is k Hk) as (f & F & g & G & E). unfold minor_step, recurrence.
    rewrite (theta_next k), E by lia. destruct (Nat.eq_dec k 1).
    - exists g, 1. rewrite (b_outside _ _ _ _ _ (proj1 M)) by lia.
      split; [easy|]. split; [apply factor_1|ring].
    - specialize (before ok). destruct (q_is (k - 1) ok before) as (h & H & Q). indices.
      exists g, (f * g * h). split; [easy|]. split; [exact (factor_mul (factor_mul F G) H)|].
      rewrite Q, (theta_next (k - 1)) by lia. now field.
  Qed.

  Lemma next_pivot k : (1 <= k <= n)%nat -> (forall l, (1 <= l < k)%nat -> s l <> 0) ->
    s k <> 0 /\ 2.6 * u * Rabs (c k) <= Rabs (s k).
  Proof.
    intros Hk before.
    assert (steps : forall l, (1 <= l <= k)%nat -> minor_step u a b c theta l).
    { intros. apply pivots_as_minors; [|intros; apply before]; lia. }
    assert (T : theta (k - 1) <> 0).
    { enough (forall l, (l < k)%nat -> theta l <> 0) as H by (apply H; lia).
      induction l; intros; [exact R1_neq_R0|]. rewrite theta_next by lia.
      apply Rmult_integral_contrapositive_currified; [|apply before; lia].
      replace (S l - 1)%nat with l by lia. apply IHl. lia. }
    assert (tau_small : tau < 1) by lra. destruct (Nat.eq_dec k n).
    - pose proof (c_outside _ _ _ _ _ (proj1 M) k ok) as C. split.
      + intros Z. apply T, (minors_vanish small M theta k Hk steps tau_small); [|easy].
        rewrite theta_next, Z by lia. ring.
      + rewrite C, Rabs_R0, Rmult_0_r. apply Rabs_pos.
    - pose proof (minor_not_small small M theta k Hk steps tau_small ok (proj1 tau_range)) as B.
      fold tau in B. rewrite (theta_next k), !Rabs_mult in B by lia. apply Rabs_pos_lt in T.
      pose proof (Rabs_pos_lt _ (c_nonzero k ok)) as C. specialize (S2 (k + 1)%nat ok).
      assert (L : 2.6 * u * size_Y <= (1 - tau) * Rabs (Y (k + 1) (k + 1))%nat - tau * size_Y).
      { pose proof (Rabs_pos (Y (k + 1) (k + 1))%nat) as P.
        assert (0.939 * Rabs (Y (k + 1) (k + 1))%nat <= (1 - tau) * Rabs (Y (k + 1) (k + 1))%nat)
          by (apply Rmult_le_compat_r; lra).
        pose proof (Rmult_le_compat_r size_Y _ _ ltac:(lra) (proj2 tau_range)).
        assert (0 < u * size_Y) by (now apply Rmult_lt_0_compat).
        pose proof (Rmult_le_compat_r (u * size_Y) _ _ ltac:(lra) (proj1 kappa_range)). lra. }
      apply (Rmult_le_compat_r (Rabs (c k) * Rabs (theta (k - 1)))) in L;
        [|now apply Rmult_le_pos; left].
      assert (bound : 2.6 * u * Rabs (c k) <= Rabs (s k)).
      { apply Rmult_le_reg_r with (size_Y * Rabs (theta (k - 1)));
          [now apply Rmult_lt_0_compat|lra]. }
      split; [|easy]. intros Z. rewrite Z, Rabs_R0 in bound. clear - bound C tiny. nra.
  Qed.

  Lemma pivots_forwards k : (1 <= k <= n)%nat ->
    s k <> 0 /\ ((k < n)%nat -> Rabs (q (k + 1)%nat) <= 0.78 / (2 * u)).
  Proof.
    induction k as [k IH] using lt_wf_ind. intros Hk.
    destruct (next_pivot k Hk) as [S B]; [intros; apply IH; lia|]. split; [easy|]. intros.
    pose proof (near_modulus (q_is k ok S) ltac:(simpl; lra)) as Q. rewrite Rabs_quotient in Q.
    assert (gamma u 1 <= 0.002) by (apply gamma_le; simpl; lra). apply Rabs_pos_lt in S.
    assert (0 <= Rabs (c k) / Rabs (s k)) by (rewrite <- Rabs_quotient; apply Rabs_pos).
    assert (Rabs (c k) / Rabs (s k) <= 0.77 / (2 * u)).
    { apply Rmult_le_reg_r with (Rabs (s k) * u); [now apply Rmult_lt_0_compat|].
      field_simplify; lra. }
    clear IH. unfold Rdiv in *. nra.
  Qed.
End Forwards.

Lemma pivots_and_ratios {n norm u fl a b c Y} : matrix_norm n norm -> absolute norm ->
  0 < u <= 1 / 1000 -> standard_model u fl -> hypotheses norm (2 * u) n a b c Y ->
  S2 norm (2 * u) n (tridiagonal a b c) Y ->
  no_zero_pivot fl n a b c /\ forall k, (1 <= k < n)%nat ->
    Rabs (kw_basic.q fl a b c (k + 1)) <= 0.78 / (2 * u) /\
    Rabs (kw_basic.r fl n a b c k) <= 0.78 / (2 * u).
Proof.
  intros N is_absolute tiny model (order & I & C & H) diagonal. set (A := tridiagonal a b c) in *.
  assert (U : unit_roundoff u) by (red; lra).
  assert (M : measured n A Y a (padded n b) (padded n c) (norm A) (norm Y)).
  { split; [apply bands_padded|]. split; [easy|]. exists norm. repeat (split; try easy).
    apply Rle_antisym; [easy|]. apply (norm_monotone N). intros j k _ _. apply Rle_refl. }
  pose proof (condition_at_least_1 N A Y order I) as K. pose proof (le_INR 1 n order) as n1.
  assert (range : 1 <= norm A * norm Y /\ 2 * u * (norm A * norm Y) <= 1 / 25).
  { simpl in n1. assert (0 <= u * (norm A * norm Y)) by nra. nra. }
  assert (positive : 0 < norm Y)
    by (destruct (norm_nonneg N Y) as [|Z]; [easy|rewrite <- Z in K; lra]).
  assert (forwards : forall k, (1 <= k <= n)%nat -> kw_basic.s fl a b c k <> 0 /\
            ((k < n)%nat -> Rabs (kw_basic.q fl a b c (k + 1)) <= 0.78 / (2 * u))).
  { apply (pivots_forwards tiny M range positive diagonal); intros; rewrite ?(padded_inside n c)
      by lia.
    - now apply C.
    - now apply s_near.
    - now apply q_near. }
  assert (backwards : forall k, (1 <= k <= n)%nat -> kw_basic.t fl n a b c (n + 1 - k) <> 0 /\
            ((k < n)%nat -> Rabs (kw_basic.r fl n a b c (n + 1 - (k + 1))) <= 0.78 / (2 * u))).
  { apply (pivots_forwards tiny (measured_transpose (measured_reverse M)) range positive)
      with (q := fun k => kw_basic.r fl n a b c (n + 1 - k)); intros; rewrite ?(padded_inside n c)
        by lia.
    - apply diagonal. lia.
    - apply C. lia.
    - replace (n - (k - 1))%nat with (n + 1 - k)%nat by lia. apply t_near; easy || lia.
    - replace (n + 1 - (k + 1))%nat with (n - k)%nat by lia.
      replace (n + 1 - k)%nat with (n - k + 1)%nat in * by lia. now apply r_near. }
  repeat split; intros; try (apply forwards; lia).
  - replace k with (n + 1 - (n + 1 - k))%nat by lia. apply backwards. lia.
  - replace k with (n + 1 - (n - k + 1))%nat by lia. apply backwards; lia.
Qed.
