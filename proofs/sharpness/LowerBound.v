(* Proposition 1: K(n) >= 3n - 3. The matrix is near I, its inverse is d^|j-k| / (1 - d^2), and
   every rounding on the way along the diagonal makes x[1,1] larger. *)
From Tridinv Require Import Rounding Norms Roundings.

Section Matrix.
  Variables (n : nat) (d : R).
  Hypotheses (order : (2 <= n)%nat) (tiny : 0 < d <= 1 / 100).

  Definition a k := if k =? 1 then 1 else if k =? n then 1 else 1 + d * d.
  Definition b (k : nat) := - d.
  Definition A := tridiagonal a b b.
  Definition Y : matrix := fun j k => d ^ (j - k + (k - j)) / (1 - d * d).

  Let B : bands n A a (padded n b) (padded n b) := bands_padded n a b b.
  Let square : 0 < d * d <= d / 100.
  Proof. nra. Qed.

  Lemma Y_decays j k i : (j - k + (k - j) = S (i - k + (k - i)))%nat -> Y j k = d * Y i k.
  Proof. unfold Y. intros ->. simpl. lra. Qed.

  Lemma AY_is_identity : entrywise n (fun j k => product n A Y j k = identity j k).
  Proof.
    intros j k Hj Hk. unfold product. rewrite (bands_times (fun i => Y i k) j B Hj).
    unfold identity. destruct (lt_eq_lt_dec j k) as [[|<-]|].
    - rewrite (Y_decays (j - 1) k j), (Y_decays j k (j + 1)) by lia.
      unfold padded, a, b. compare_indices; ring.
    - rewrite (Y_decays (j - 1) j j), (Y_decays (j + 1) j j) by lia.
      unfold Y. rewrite Nat.sub_diag. unfold padded, a, b. compare_indices; simpl; field; lra.
    - rewrite (Y_decays (j + 1) k j), (Y_decays j k (j - 1)) by lia.
      unfold padded, a, b. compare_indices; ring.
  Qed.

  Lemma Y_is_inverse : inverse n A Y.
  Proof.
    intros j k Hj Hk. split; [now apply AY_is_identity|].
    rewrite identity_sym, <- (AY_is_identity k j) by easy. apply sum_ext. intros i _.
    rewrite Rmult_comm. f_equal; [|unfold Y; now rewrite Nat.add_comm].
    unfold A, tridiagonal. compare_indices; now subst.
  Qed.

  Lemma Y_positive j k : 0 < Y j k.
  Proof. apply Rdiv_lt_0_compat; [apply pow_lt|]; lra. Qed.

  Lemma norm_of_A : norm_1 n A <= 1 + 3 * d.
  Proof.
    apply largest_le; [lra|]. intros k Hk.
    rewrite (sum_ext _ _ (fun j => 1 * moduli A j k)), (times_bands _ k (bands_moduli B) Hk)
      by (intros; unfold moduli; ring).
    unfold padded, a, b. compare_indices; rewrite ?Rabs_Ropp, !Rabs_pos_eq; lra.
  Qed.

  (* Each column of A sums to at least 1 - 2d, and Y is positive. *)
  Lemma norm_of_Y : (1 - 2 * d) * norm_1 n Y <= 1.
  Proof.
    assert (I : 0 < / (1 - 2 * d)) by (apply Rinv_0_lt_compat; lra).
    rewrite <- (Rinv_r (1 - 2 * d)) at 2 by lra. apply Rmult_le_compat_l, largest_le; try lra.
    intros k Hk. apply Rmult_le_reg_l with (1 - 2 * d); [lra|]. rewrite Rinv_r, <- sum_scale by lra.
    eapply Rle_trans; [|apply (sum_identity_le n k)].
    rewrite (sum_ext n (fun j => identity j k) (fun j => product n A Y j k))
      by (intros; symmetry; now apply AY_is_identity).
    unfold product. rewrite sum_swap. apply sum_le. intros i Hi. pose proof (Y_positive i k).
    rewrite sum_scale_r, Rabs_pos_eq by lra. apply Rmult_le_compat_r; [lra|].
    rewrite (sum_ext _ _ (fun j => 1 * A j i)), (times_bands _ i B Hi) by (intros; ring).
    unfold padded, a, b. compare_indices; lra.
  Qed.

  Lemma condition : norm_1 n A * norm_1 n Y <= 1 + 6 * d.
  Proof.
    pose proof (norm_nonneg (norm_1_is_norm n) Y) as Y0. pose proof norm_of_Y as bound.
    apply (Rle_trans _ _ _ (Rmult_le_compat_r _ _ _ Y0 norm_of_A)).
    apply (Rmult_le_compat_l (1 + 6 * d)) in bound; [|lra].
    assert (0 <= (d - 12 * (d * d)) * norm_1 n Y) by (apply Rmult_le_pos; lra). lra.
  Qed.

  Variable u : R.
  Hypothesis small : 0 < u <= 1 / 100.

  Definition worst : arithmetic R := rounding (fun place z =>
    match place with
    | Q_ _ | T_ _ => z * (1 + u)
    | S_ _ | R_ _ => z * (1 - u)
    | X_ j k => if k <=? j then z * (1 + u) else z
    | _ => z
    end).

  Lemma worst_is_standard : standard_model u worst.
  Proof.
    apply rounding_is_standard. intros place z.
    assert (rounded u (z * (1 + u)) z) by (exists u; split; [apply Rabs_le|]; lra).
    assert (rounded u (z * (1 - u)) z) by (exists (- u); split; [apply Rabs_le|]; lra).
    assert (rounded u z z) by (exists 0; split; [apply Rabs_le|]; lra).
    destruct place; now compare_indices.
  Qed.

  Notation s := (kw_basic.s worst a b b).
  Notation q := (kw_basic.q worst a b b).
  Notation t := (kw_basic.t worst n a b b).
  Notation r := (kw_basic.r worst n a b b).
  Notation x := (kw_basic.x worst n a b b).

  Lemma q_is k : q (k + 1) = d * (1 + u) * / s k.
  Proof. rewrite q_next. unfold b at 1. simpl. lra. Qed.

  Lemma r_is k : r k = d * (1 - u) * / t (k + 1).
  Proof. unfold kw_basic.r, kw_basic.r_from. unfold b at 1. simpl. lra. Qed.

  Lemma q_range k : 1 / 2 <= s k <= 1 -> d <= q (k + 1) <= 3 * d.
  Proof.
    intros S. rewrite q_is. pose proof (Rinv_r (s k) ltac:(lra)) as I.
    assert (1 <= / s k <= 2) as V by (clear - S I; nra).
    assert (1 <= (1 + u) * / s k <= 3) as F by (clear - V small; nra). clear - F tiny. nra.
  Qed.

  Lemma r_range k : 1 <= t (k + 1) -> 0 < r k <= d.
  Proof.
    intros T. rewrite r_is. pose proof (Rinv_r (t (k + 1)) ltac:(lra)) as I.
    assert (0 < / t (k + 1) <= 1) as V by (clear - T I; nra).
    assert (0 < (1 - u) * / t (k + 1) <= 1) as F by (clear - V small; nra). clear - F tiny. nra.
  Qed.

  (* The exact pivots are 1, but for s[n] = 1 - d^2. *)
  Lemma s_next_range k : (1 <= k)%nat -> 1 / 2 <= s k <= 1 ->
    1 / 2 <= s (k + 1) <= (a (k + 1) - d * d) * (1 - u).
  Proof.
    intros ? Q%q_range. rewrite s_next by lia. cbn [add mul worst rounding].
    change (b _) with (- d).
    assert (1 <= a (k + 1)) by (unfold a; compare_indices; lra).
    assert (d * d <= d * q (k + 1) <= 3 * (d * d)) by (clear - Q tiny; nra).
    split; [apply Rle_trans with (0.9 * (1 - u)); [lra|]|]; apply Rmult_le_compat_r; lra.
  Qed.

  Let a_minus k : (a k - d * d) * (1 - u) <= 1 - u.
  Proof. rewrite <- Rmult_1_l. apply Rmult_le_compat_r; [|unfold a; compare_indices]; lra. Qed.

  Lemma s_range k : (1 <= k)%nat -> 1 / 2 <= s k <= 1.
  Proof.
    revert k. apply upwards; [rewrite s_first; unfold a; simpl; lra|].
    intros k Hk S%(s_next_range k Hk). pose proof (a_minus (k + 1)). lra.
  Qed.

  Lemma s_low k : (2 <= k)%nat -> s k <= (a k - d * d) * (1 - u).
  Proof. intros. pose proof (s_next_range (k - 1) ok (s_range (k - 1) ok)). now indices. Qed.

  Lemma t_next_range k : (2 <= k < n)%nat -> 1 <= t (k + 1) -> 1 + u <= t k.
  Proof.
    intros ? R%r_range. rewrite t_next by lia. cbn [add mul worst rounding].
    change (b k) with (- d).
    replace (a k) with (1 + d * d) by (unfold a; now compare_indices).
    rewrite <- (Rmult_1_l (1 + u)) at 1. apply Rmult_le_compat_r; [lra|clear - R tiny; nra].
  Qed.

  Lemma t_range k : (k <= n)%nat -> (2 <= k)%nat -> 1 <= t k.
  Proof.
    revert k. refine (downwards _ _ _ _).
    - intros. rewrite t_last by lia. unfold a. compare_indices. lra.
    - intros k ? IH ?. pose proof (t_next_range k ok (IH ok)). lra.
  Qed.

  (* (L1) *)
  Lemma diagonal_step k : (1 <= k < n)%nat ->
    x k k * s k * (1 - u) = (1 + u) ^ 3 * (x (k + 1) (k + 1) * t (k + 1)).
  Proof.
    intros. rewrite x_next, (x_below _ _ _ _ _ (k + 1)), q_is, r_is by lia.
    cbn [mul div worst rounding]. compare_indices.
    pose proof (s_range k ok). pose proof (t_range (k + 1) ok ok). field. lra.
  Qed.

  (* A factor 1 - u on the left is worth at least 1 + u on the right. *)
  Let gain m v w : 0 <= w <= 1 - u -> (1 + u) ^ m <= v * w -> (1 + u) ^ (m + 1) <= v.
  Proof.
    intros W V. pose proof (pow_lt (1 + u) m ltac:(lra)) as P. rewrite pow_add, pow_1.
    generalize dependent ((1 + u) ^ m). intros y V P. clear - W V P small.
    assert (0 <= v) by nra. assert (y <= v * (1 - u)) by nra. nra.
  Qed.

  Let inherits m k : (1 <= k < n)%nat ->
    (1 + u) ^ m <= (1 - d * d) * x (k + 1) (k + 1) * t (k + 1) ->
    (1 + u) ^ (3 + m + 1) <= (1 - d * d) * x k k * s k.
  Proof.
    intros Hk V. apply (gain _ _ (1 - u)); [lra|]. rewrite pow_add.
    apply (Rmult_le_compat_l ((1 + u) ^ 3)) in V; [|apply pow_le; lra].
    apply (Rle_trans _ _ _ V). right. pose proof (f_equal (Rmult (1 - d * d)) (diagonal_step k Hk)).
    lra.
  Qed.

  (* (L2) *)
  Lemma diagonal_grows k : (k <= n)%nat -> (2 <= k)%nat ->
    (1 + u) ^ (6 * (n - k) + 2) <= (1 - d * d) * x k k * t k.
  Proof.
    revert k. refine (downwards _ _ _ _).
    - intros _. pose proof (s_low n order) as low. pose proof (s_range n ok) as S.
      rewrite t_last, x_last, Nat.sub_diag by lia. cbn [one div worst rounding].
      replace (a n) with 1 in * by (unfold a; now compare_indices). compare_indices.
      apply (gain 1 _ (s n / (1 - d * d))); [|right; field; lra].
      split; [left; apply Rdiv_lt_0_compat; lra|]. apply Rmult_le_reg_r with (1 - d * d); [lra|].
      replace (_ * _) with (s n) by (field; lra). lra.
    - intros k ? IH ?. apply (inherits _ k ok), gain in IH; [| |lia].
      + replace (6 * (n - k) + 2)%nat with (3 + (6 * (n - (k + 1)) + 2) + 1 + 1 + 1)%nat by lia.
        rewrite pow_add, pow_1. apply Rmult_le_compat; [apply pow_le; lra|lra|easy|].
        apply t_next_range, t_range; lia.
      + pose proof (s_low k ok). pose proof (s_range k ok). pose proof (a_minus k). lra.
  Qed.

  Lemma first_entry : (1 + u) ^ (6 * (n - 1)) <= (1 - d * d) * x 1 1.
  Proof.
    pose proof (inherits _ 1 ok (diagonal_grows 2 ok ok)) as V.
    change (s 1) with 1 in V. rewrite Rmult_1_r in V.
    now replace (6 * (n - 1))%nat with (3 + (6 * (n - 2) + 2) + 1)%nat by lia.
  Qed.

  (* (L3) *)
  Lemma residuals : (1 + u) ^ (6 * (n - 1)) - 1 <= residual n x A 1 1 /\
                    (1 + u) ^ (6 * (n - 1)) - 1 <= residual n A x 1 1.
  Proof.
    pose proof first_entry as V. pose proof (pow_lt (1 + u) (6 * (n - 1)) ltac:(lra)) as P.
    pose proof (r_range 1 (t_range 2 ok ok)) as R.
    assert (0 < x 1 1) as positive by (clear - V P square tiny; nra).
    assert (right : x 1 (1 + 1) = r 1 * x 1 1).
    { rewrite x_above by lia. unfold kw_basic.p. cbn [mul div worst rounding Nat.leb Nat.add].
      change (b 1) with (- d). field. lra. }
    assert (below : x (1 + 1) 1 * (1 + u) = r 1 * x 1 1).
    { rewrite (x_next _ _ _ _ _ 1) by lia. cbn [div worst rounding Nat.leb]. field. lra. }
    assert (d * x 1 (1 + 1) <= d * (d * x 1 1) /\ d * x (1 + 1) 1 <= d * (d * x 1 1)) as [].
    { assert (0 < r 1 * x 1 1 <= d * x 1 1) as bound by (clear - R positive; nra).
      split; apply Rmult_le_compat_l; try lra. rewrite <- below in bound. clear - bound small.
      nra. }

      unfold residual, product.
    rewrite (times_bands _ 1 B), (bands_times (fun i => x i 1%nat) 1 B) by lia.
    rewrite (padded_outside n b (1 - 1)), padded_inside by lia.
    change (a 1) with 1. change (b 1) with (- d). change (identity 1 1) with 1. lra.
  Qed.
End Matrix.

(* The terms of second order pay for kappa > 1. *)
Lemma power_grows u m : 0 <= u -> 1 + INR m * u + INR m * (INR m - 1) / 2 * (u * u) <= (1 + u) ^ m.
Proof.
  intros u0. induction m as [|m IH]; [simpl; lra|]. rewrite S_INR. simpl pow.
  apply (Rmult_le_compat_l (1 + u)) in IH; [|lra].
  assert (0 <= INR m * (INR m - 1)) as M
    by (destruct m; [simpl|rewrite S_INR; pose proof (pos_INR m)]; nra).
  assert (0 <= u * u * u) as U by (repeat apply Rmult_le_pos; easy).
  pose proof (Rmult_le_pos _ _ M U). lra.
Qed.

Theorem lower_bound : Lower_bound.
Proof.
  intros u n u0 order few. assert (n2 : 2 <= INR n) by (apply le_INR in order; simpl in order; lra).
  assert (small : 0 < u <= 1 / 100) by nra. set (d := u / 4).
  assert (tiny : 0 < d <= 1 / 100) by (unfold d; lra).
  pose proof (condition n d order tiny) as kappa.
  destruct (residuals n d order tiny u small) as [L R].
  exists (worst u), (a n d), (b d), (b d), (Y d). cbv zeta. fold (A n d).
  assert (least : (3 * INR n - 3) * (2 * u) * (norm_1 n (A n d) * norm_1 n (Y d))
                  <= (1 + u) ^ (6 * (n - 1)) - 1).
  { pose proof (power_grows u (6 * (n - 1)) ltac:(lra)) as P.
    rewrite mult_INR, minus_INR in P by lia. simpl INR in P.
    eapply Rle_trans; [apply Rmult_le_compat_l, kappa; apply Rmult_le_pos; lra|].
    assert (0 <= (INR n - 1) * (INR n - 2) * (u * u) /\ 0 <= (INR n - 1) * (u * u)) as []
      by (split; repeat apply Rmult_le_pos; lra).
    unfold d. lra. }
  assert (entry : forall P, P 1%nat 1%nat <= norm_1 n P).
  { intros. eapply Rle_trans; [apply Rle_abs|apply (norm_entry (norm_1_is_norm n)); lia]. }
  split; [now apply worst_is_standard|]. split; [|split; [|split; [|split]]].
  - split; [lia|]. split; [now apply Y_is_inverse|]. split; [unfold b; intros; lra|]. fold (A n d).
    apply Rle_trans with (1 / 26 * (1 + 6 * d)); [|unfold d; lra].
    apply Rmult_le_compat; try easy; apply Rmult_le_pos; try lra; apply norm_1_is_norm.
  - intros j k _ _. now apply Rgt_not_eq, Y_positive.
  - split; intros k ?; [pose proof (s_range n d order tiny u small k ok)
                       |pose proof (t_range n d order tiny u small k ok ok)]; lra.
  - eapply Rle_trans; [|apply entry]. lra.
  - eapply Rle_trans; [|apply entry]. lra.
Qed.
