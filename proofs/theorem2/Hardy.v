(* The lemma of Theorem 2, Hardy's inequality with weights, for
   T[j,k] = d[j] rho[j-1] ... rho[k] w[k]. Its sums are written as recurrences, so that a zero
   among d, rho and w needs no limit and no cut. *)
From Tridinv Require Export Euclid Minors.

Lemma hardy_step S Q U' U w f : 0 <= Q -> 0 <= U' -> 0 <= U -> U ^ 2 = U' ^ 2 + w ^ 2 ->
  S ^ 2 <= 2 * U' * Q -> (S + w * f) ^ 2 <= 2 * U * (Q + U * f ^ 2).
Proof.
  intros Q0 ? ? E H1. assert (U' <= U) by (apply by_squares; nra).
  set (y := 2 * (U - U') * Q). set (z := (U ^ 2 + U' ^ 2) * f ^ 2).
  assert (0 <= y) by (unfold y; nra). assert (0 <= z) by (apply Rmult_le_pos; nra).
  assert (W : w ^ 2 * f ^ 2 = (U - U') * (U + U') * f ^ 2) by (f_equal; lra).
  enough (2 * S * w * f <= y + z) by (unfold y, z in *; lra).
  apply by_squares; [lra|].
  apply Rle_trans with (4 * y * z); [|pose proof (pow2_ge_0 (y - z)); lra].
  apply (Rmult_le_compat_r _ _ _ (pow2_ge_0 (w * f))) in H1. rewrite Rpow_mult_distr in H1.
  rewrite W in H1 at 2.
  assert (0 <= y * f ^ 2 * (U * (U - U'))) by (apply Rmult_le_pos; apply Rmult_le_pos; nra).
  unfold y, z in *. lra.
Qed.

Section Hardy.
  Variables (n : nat) (d rho w : nat -> R) (B : R).

  Definition corner_row k i := if i <=? k then chain rho i k * w i else 0.
  Definition corner_column k j := if k <=? j then d j * chain rho k j else 0.
  Let U k := length n (corner_row k).
  Let V k := length n (corner_column k).
  Hypothesis corners : forall k, (1 <= k <= n)%nat -> U k * V k <= B.
  Hypothesis B_nonneg : 0 <= B.

  Lemma corner_row_next (F : nat -> R -> R) z k : (k < n)%nat ->
    (forall i v, F i (v * - rho k) = z * F i v) -> (forall i, F i 0 = 0) ->
    sum n (fun i => F i (corner_row (k + 1) i))
      = z * sum n (fun i => F i (corner_row k i)) + F (k + 1)%nat (w (k + 1)%nat).
  Proof.
    intros Hk scales zero. rewrite <- (sum_identity_r n (fun i => F i (w i)) (k + 1)) by lia.
    rewrite <- sum_scale, <- sum_plus. apply sum_ext. intros i _. unfold corner_row, identity.
    compare_indices; rewrite ?zero; try ring.
    - subst. rewrite chain_empty, Rmult_1_l. ring.
    - rewrite chain_last, <- scales, Rmult_0_r, Rplus_0_r by lia. f_equal. ring.
  Qed.

  Lemma U_next k :
    (k < n)%nat -> U (k + 1) ^ 2 = (Rabs (rho k) * U k) ^ 2 + Rabs (w (k + 1)%nat) ^ 2.
  Proof.
    intros. unfold U. rewrite Rpow_mult_distr, !pow2_abs, !length_squared.
    apply (corner_row_next (fun _ v => v ^ 2)); intros; easy || ring.
  Qed.

  Lemma V_next k : (1 <= k <= n)%nat -> V k ^ 2 = d k ^ 2 + (Rabs (rho k) * V (k + 1)) ^ 2.
  Proof.
    intros. unfold V. rewrite Rpow_mult_distr, pow2_abs, !length_squared.
    rewrite <- (sum_identity_r n (fun i => d i ^ 2) k), <- sum_scale, <- sum_plus by easy.
    apply sum_ext. intros j _. unfold corner_column, identity.
    compare_indices; [subst; rewrite chain_empty|rewrite chain_first by lia|]; ring.
  Qed.

  Variable f : nat -> R.
  Let S k := sum n (fun i => Rabs (corner_row k i) * f i).

  Lemma hardy_induction k : (k <= n)%nat -> exists Q, 0 <= Q /\ S k ^ 2 <= 2 * U k * Q /\
    sum k (fun j => (d j * S j) ^ 2) + 4 * B * (V (k + 1) * (Rabs (rho k) * Q))
    <= 4 * B ^ 2 * sum k (fun j => f j ^ 2).
  Proof.
    pattern k. apply (upwards 0); [| |lia]; clear k.
    { intros _. exists 0. rewrite !sum_0. unfold S. rewrite sum_zero; [lra|].
      intros. unfold corner_row. compare_indices. rewrite Rabs_R0. ring. }
    intros k _ IH Hk. destruct (IH ok) as (Q & Q0 & HS & total). clear IH.
    pose proof (length_nonneg n (corner_row k) : 0 <= U k).
    pose proof (length_nonneg n (corner_row (k + 1)) : 0 <= U (k + 1)) as U0.
    pose proof (length_nonneg n (corner_column (k + 1)) : 0 <= V (k + 1)) as V0.
    set (Q' := Rabs (rho k) * Q + U (k + 1) * f (k + 1)%nat ^ 2).
    assert (rhoQ : 0 <= Rabs (rho k) * Q) by (apply Rmult_le_pos; auto using Rabs_pos).
    assert (Q0' : 0 <= Q') by (apply Rplus_le_le_0_compat, Rmult_le_pos; auto using pow2_ge_0).
    assert (HS' : S (k + 1) ^ 2 <= 2 * U (k + 1) * Q').
    { unfold S. rewrite (corner_row_next (fun i v => Rabs v * f i) (Rabs (rho k)))
        by (intros; rewrite ?Rabs_mult, ?Rabs_Ropp, ?Rabs_R0; lia || ring).
      apply (hardy_step _ _ (Rabs (rho k) * U k)); auto using Rmult_le_pos, Rabs_pos;
        [apply U_next; lia|].
      apply (Rmult_le_compat_l _ _ _ (pow2_ge_0 (Rabs (rho k)))) in HS. unfold S in HS. lra. }
    exists Q'. repeat (split; [easy|]). rewrite !sum_next.
    pose proof (V_next (k + 1) ok) as E. pose proof (corners (k + 1) ok) as C.
    rewrite <- (Rmult_assoc (V (k + 1 + 1))), (Rmult_comm (V (k + 1 + 1))).
    set (V' := Rabs (rho (k + 1)%nat) * V (k + 1 + 1)) in *.
    assert (D : d (k + 1)%nat ^ 2 * U (k + 1) <= 2 * B * (V (k + 1) - V')).
    { assert (L : 0 <= V (k + 1) - V') by (clear - E V0; nra).
      pose proof (Rmult_le_compat_r _ _ _ L C).
      pose proof (Rmult_le_pos _ _ U0 (pow2_ge_0 (V (k + 1) - V'))).
      apply (f_equal (Rmult (U (k + 1)))) in E. lra. }
    apply (Rmult_le_compat_r _ _ _ Q0') in D.
    apply (Rmult_le_compat_l _ _ _ (pow2_ge_0 (d (k + 1)%nat))) in HS'.
    apply (Rmult_le_compat_l _ _ _ (Rmult_le_pos _ _ B_nonneg (pow2_ge_0 (f (k + 1)%nat)))) in C.
    unfold Q' in *. lra.
  Qed.

  Lemma hardy :
    length n (fun j => sum n (fun k => Rabs (d j * corner_row j k) * f k)) <= 2 * B * length n f.
  Proof.
    destruct (hardy_induction n ok) as (Q & ? & _ & total). pose proof (length_nonneg n f).
    apply by_squares; [nra|]. rewrite Rpow_mult_distr, !length_squared.
    rewrite (sum_ext _ _ (fun j => (d j * S j) ^ 2)).
    - assert (0 <= B * (V (n + 1) * (Rabs (rho n) * Q))); [|lra].
      repeat apply Rmult_le_pos; auto using Rabs_pos. apply length_nonneg.
    - intros j _. erewrite sum_ext by (intros; rewrite Rabs_mult; apply Rmult_assoc).
      now rewrite sum_scale, !Rpow_mult_distr, pow2_abs.
  Qed.
End Hardy.
