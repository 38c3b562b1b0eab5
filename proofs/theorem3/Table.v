(* "The ratios and the diagonal are normal numbers": (28), for any run in the standard model. *)
From Tridinv Require Export Pivots Sizes.

Record format_is_wide (u omega W G : R) : Prop := {
  u_tiny : 0 < u <= 1 / 1000;
  G_is : G = / (2 * u);
  W_large : 1 <= W;
  omega_positive : 0 < omega;
  room_for_p : 8 * (W ^ 4 * G * omega) <= 1;
  room_for_x : 16 * (W ^ 3 * G ^ 2 * omega) <= 1 }.

Section Table.
  Context {u omega W G} (format : format_is_wide u omega W G) {fl} (model : standard_model u fl).
  Context {U : unit_roundoff u} {n norm} (N : matrix_norm n norm) (is_absolute : absolute norm).
  Context {a b c Y} (H : hypotheses norm (2 * u) n a b c Y).
  Notation A := (tridiagonal a b c).
  Let in_range z := z = 0 \/ 1 / W <= Rabs z <= W.
  Hypothesis S1_a : forall k, (1 <= k <= n)%nat -> in_range (a k).
  Hypothesis S1_bc : forall k, (1 <= k < n)%nat -> in_range (b k) /\ in_range (c k).
  Hypothesis S2_holds : S2 norm (2 * u) n A Y.
  Notation s := (kw_basic.s fl a b c).
  Notation q := (kw_basic.q fl a b c).
  Notation t := (kw_basic.t fl n a b c).
  Notation r := (kw_basic.r fl n a b c).
  Notation p := (kw_basic.p fl n a b c).
  Notation x := (kw_basic.x fl n a b c).

  Let tiny := u_tiny _ _ _ _ format.
  Let W1 := W_large _ _ _ _ format.
  Let order : (1 <= n)%nat := proj1 H.
  Let pivots := pivots_and_ratios N is_absolute tiny model H S2_holds.
  Let Run := method_is_run model n a b c order (proj1 (proj2 (proj2 H))) (proj1 pivots).

  Let G_large : 500 <= G /\ 2 * u * G = 1.
  Proof. assert (2 * u * G = 1) by (rewrite (G_is _ _ _ _ format); field; lra). nra. Qed.
  Let WG : 500 * W <= W * G.
  Proof. nra. Qed.
  Let gamma_1 : 0 <= gamma u 1 <= 0.002.
  Proof. split; [apply gamma_nonneg|apply gamma_le]; simpl; lra. Qed.
  Let at_most_W z : in_range z -> Rabs z <= W.
  Proof. intros [->|]; rewrite ?Rabs_R0; lra. Qed.
  Let at_least z : in_range z -> z <> 0 -> 1 <= W * Rabs z.
  Proof.
    intros [|[L _]] ?; [easy|]. apply (Rmult_le_compat_l W) in L; [|lra].
    now replace (W * (1 / W)) with 1 in L by (field; lra).
  Qed.

  Lemma unbounded_run_bounds : bounds norm (2 * u) (3.7 * INR n + 3.1) (4.9 * INR n + 2.6) n A Y x.
  Proof.
    apply (inequalities_20_to_22 (Run := Run) N is_absolute); try apply H.
    apply (n_u_small N (A := A) (Y := Y) (Rlt_le _ _ (proj1 tiny))); apply H.
  Qed.

  Let kappa_small : 2 * u * (norm A * norm Y) <= 2 * u * INR n * (norm A * norm Y) <= 1 / 25.
  Proof.
    split; [|apply H]. pose proof (le_INR 1 n order) as n1. simpl in n1.
    apply Rmult_le_compat_r; [apply Rmult_le_pos; apply N|nra].
  Qed.

  Lemma norm_x_le : norm x <= 1.28 * norm Y.
  Proof.
    apply (Rle_trans _ _ _ (proj2 (proj2 unbounded_run_bounds))). rewrite Rmult_comm.
    apply Rmult_le_compat_r; [apply N|lra].
  Qed.

  Lemma x_le j k : (1 <= j <= n)%nat -> (1 <= k <= n)%nat -> Rabs (x j k) <= 1.28 * norm Y.
  Proof. intros. eapply Rle_trans; [now apply (norm_entry N)|apply norm_x_le]. Qed.

  Lemma norm_Y_le : norm Y <= W * G / 25.
  Proof.
    pose proof (at_least _ (S1_a 1 ok) (s_nonzero (run := Run) 1 ok)) as L.
    pose proof (norm_entry N A 1%nat 1%nat ok ok : Rabs (a 1%nat) <= _) as E.
    apply (Rmult_le_compat_l W) in E; [|lra].
    pose proof (Rmult_le_compat_r _ _ _ (norm_nonneg N Y) (Rle_trans _ _ _ L E)).
    assert (K : 2 * u * (norm A * norm Y) * (W * G) <= 1 / 25 * (W * G))
      by (apply Rmult_le_compat_r; lra).
    replace (_ * (W * G)) with (2 * u * G * (W * norm A * norm Y)) in K by ring.
    rewrite (proj2 G_large) in K. lra.
  Qed.

  Lemma ratios_le k : (1 <= k < n)%nat -> Rabs (q (k + 1)) <= 0.78 * G /\ Rabs (r k) <= 0.78 * G.
  Proof. rewrite (G_is _ _ _ _ format). apply pivots. Qed.

  Lemma products_le k : (1 <= k <= n)%nat ->
    Rabs (padded n b (k - 1) * q k) <= W * (0.78 * G) /\
      Rabs (padded n b k * r k) <= W * (0.78 * G).
  Proof.
    intros. split; [destruct (Nat.eq_dec k 1)|destruct (Nat.eq_dec k n)];
      try (rewrite padded_outside, Rmult_0_l, Rabs_R0 by lia; lra);
      rewrite padded_inside, Rabs_mult by lia; apply Rmult_le_compat; try apply Rabs_pos;
      try (apply at_most_W, S1_bc; lia).
    - destruct (ratios_le (k - 1) ok). now indices.
    - apply ratios_le. lia.
  Qed.

  Lemma diagonal_ge k : (1 <= k <= n)%nat -> 1 <= 2 * (W * G) * Rabs (x k k).
  Proof.
    intros Hk. destruct (n_u_small N (A := A) (Y := Y) (Rlt_le _ _ (proj1 tiny))) as [nu _];
      try apply H.
    pose proof
      (g_drifts (Run := Run) (gamma_exists n order nu) _ (diagonal_of_M N is_absolute) k Hk) as D.
    assert (drift u n * (norm A * norm x) <= 0.16).
    { pose proof (drift_le n order nu). pose proof (pos_INR n).
      apply Rle_trans with (6 * INR n * u * (norm A * norm x)).
      - apply Rmult_le_compat_r; [apply Rmult_le_pos; apply N|].
        assert (0 <= u * u) by apply Rle_0_sqr. lra.
      - eapply Rle_trans; [apply Rmult_le_compat_l, Rmult_le_compat_l, norm_x_le|lra]; [|apply N].
        repeat apply Rmult_le_pos; lra. }
    destruct (products_le k Hk) as [Q R]. pose proof (at_most_W _ (S1_a k Hk)).
    rewrite <- !Rmult_plus_distr_r, Rabs_minus_sym in D.
    set (y := padded n b (k - 1) * q k) in *. set (z := padded n b k * r k) in *.
    pose proof (Rabs_triang_inv 1 ((y + a k + z) * x k k)) as T. rewrite Rabs_R1, Rabs_mult in T.
    pose proof (Rabs_triang (y + a k) z). pose proof (Rabs_triang y (a k)).
    pose proof
      (Rmult_le_compat_r _ (Rabs (y + a k + z)) (1.6 * (W * G)) (Rabs_pos (x k k)) ltac:(lra)).
    lra.
  Qed.

  Lemma pivot_le k y z : (1 <= k <= n)%nat -> Rabs y <= W * (0.78 * G) ->
    (exists f, factor u 1 f /\ near u 1 z (a k + y * f)) -> Rabs z <= W * G.
  Proof.
    intros Hk ? (f & F & Z). assert (small : INR 1 * u < 1) by (simpl; lra).
    assert (bound : forall v w, near u 1 v w -> Rabs v <= 1.002 * Rabs w).
    { intros v w V.
      apply (Rle_trans _ _ _ (near_modulus V small)), Rmult_le_compat_r; [apply Rabs_pos|lra]. }
    apply bound in Z. pose proof (bound (y * f) y ltac:(now exists f)).
    pose proof (Rabs_triang (a k) (y * f)). pose proof (at_most_W _ (S1_a k Hk)). lra.
  Qed.

  (** The table, in logarithms *)

  Let w := ln W.
  Let g := ln G.
  Let logarithms : 0 <= w /\ 0 <= g /\ / 2 < ln 2 /\
    3 * ln 2 + 4 * w + g + ln omega <= 0 /\ 4 * ln 2 + 3 * w + 2 * g + ln omega <= 0.
  Proof.
    pose proof format as [_ _ _ O P X].
    assert (0 < W ^ 4 /\ 0 < W ^ 3 /\ 0 < G ^ 2) as (? & ? & ?)
      by (repeat split; apply pow_lt; lra).
    replace 8 with (2 ^ 3) in P by ring. replace 16 with (2 ^ 4) in X by ring.
    apply ln_monotone in P, X; try (repeat apply Rmult_lt_0_compat; lra).
    rewrite ln_1, 3 ln_mult in P, X by (repeat apply Rmult_lt_0_compat; lra).
    rewrite !ln_pow in P by lra. rewrite !ln_pow in X by lra. simpl in P, X.
    pose proof (ln_monotone 1 W). pose proof (ln_monotone 1 G). rewrite ln_1 in *.
    pose proof ln_lt_2. unfold w, g. lra.
  Qed.

  Let rounds {l h y z} := @sized_near u U l h y z (proj2 tiny).
  Let fits {l h z} := @sized_normal omega l h z (omega_positive _ _ _ _ format).

  Let entry_sized z : in_range z -> z <> 0 -> sized (- w) w z.
  Proof. intros. apply sized_intro; auto. lra. Qed.

  Let c_sized k : (1 <= k < n)%nat -> sized (- w) w (c k).
  Proof. intros. apply entry_sized; [now apply S1_bc|now apply H]. Qed.

  Let at_most z y : z <> 0 -> Rabs z <= y -> sized (ln (Rabs z)) (ln y) z.
  Proof.
    intros Z ?. repeat split; [easy|lra|]. apply ln_monotone; [now apply Rabs_pos_lt|easy].
  Qed.

  Lemma diagonal_sized k : (1 <= k <= n)%nat -> sized (- (ln 2 + (w + g))) (w + g) (x k k).
  Proof.
    intros Hk. unfold w, g. rewrite <- !ln_mult by lra.
    apply sized_intro; [lra|now apply diagonal_ge|].
    pose proof (x_le k k Hk Hk). pose proof norm_Y_le. lra.
  Qed.

  (* A pivot is at most WG and its ratio at most G, which bounds each of the two from below. *)
  Lemma pivot_and_ratio k pivot ratio :
    (1 <= k < n)%nat -> pivot <> 0 -> near u 1 ratio (- c k / pivot) ->
    Rabs pivot <= W * G -> Rabs ratio <= 0.78 * G ->
    normal omega pivot /\ sized (- 2 * w - g - 0.01) g ratio.
  Proof.
    intros Hk Z E P%(at_most _ _ Z) R. rewrite ln_mult in P by lra. fold w g in P.
    destruct (rounds E
      (sized_mul (sized_opp (c_sized k Hk)) (sized_inv (at_most _ _ Z (Rle_refl _)))))
      as [nonzero ?].
    destruct (at_most ratio G nonzero ltac:(lra)) as [_ R']. fold g in R'. pose proof (proj2 P).
    split; [apply (fits P); lra|split; [easy|lra]].
  Qed.

  Lemma s_and_q k :
    (1 <= k < n)%nat -> normal omega (s k) /\ sized (- 2 * w - g - 0.01) g (q (k + 1)).
  Proof.
    intros Hk. pose proof (s_nonzero (run := Run) k ok).
    apply (pivot_and_ratio k); [easy|easy|now apply q_near| |now apply ratios_le].
    apply (pivot_le k _ _ ok (proj1 (products_le k ok)) (s_is (run := Run) k ok)).
  Qed.

  Lemma t_and_r k :
    (1 <= k < n)%nat -> normal omega (t (k + 1)) /\ sized (- 2 * w - g - 0.01) g (r k).
  Proof.
    intros Hk. pose proof (t_nonzero (run := Run) (k + 1) ok).
    apply (pivot_and_ratio k); [easy|easy|now apply r_near| |now apply ratios_le].
    apply (pivot_le (k + 1) _ _ ok (proj2 (products_le (k + 1) ok)) (t_is (run := Run) (k + 1) ok)).
  Qed.

  Record all_normal : Prop := {
    s_normal : forall k, (1 <= k <= n)%nat -> normal omega (s k);
    t_normal : forall k, (1 <= k < n)%nat -> normal omega (t (k + 1));
    q_normal : forall k, (1 <= k < n)%nat -> normal omega (q (k + 1));
    r_normal : forall k, (1 <= k < n)%nat -> normal omega (r k);
    bq_normal : forall k, (1 <= k < n)%nat -> normal omega (mul fl (BQ_ (k + 1)) (b k) (q (k + 1)));
    br_normal : forall k, (1 <= k < n)%nat -> normal omega (mul fl (BR_ k) (b k) (r k));
    p_normal : forall k, (1 <= k < n)%nat ->
      normal omega (div fl (BC_ k) (b k) (c k)) /\ normal omega (p k);
    diagonal_normal : forall k, (1 <= k <= n)%nat -> normal omega (x k k);
    subdiagonal_normal : forall k, (1 <= k < n)%nat -> normal omega (x (k + 1) k) }.

  Lemma statement_28 : all_normal.
  Proof.
    assert (zero : forall y z, near u 1 y (0 * z) -> y = 0) by (intros y z (f & _ & ->); ring).
    assert (times_b : forall k place z, (1 <= k < n)%nat -> sized (- 2 * w - g - 0.01) g z ->
                      normal omega (mul fl place (b k) z)).
    { intros k place z Hk Z. pose proof (mul_near model place (b k) z) as E.
      destruct (Req_dec (b k) 0) as [B|B]; [left; rewrite B in *; eauto|].
      apply (fits (rounds E (sized_mul (entry_sized _ (proj1 (S1_bc k Hk)) B) Z))); lra. }
    split; intros k Hk.
    - destruct (Nat.eq_dec k n) as [->|]; [|apply s_and_q; lia].
      pose proof (near_inv (near_sym (last_is (run := Run)))) as E.
      unfold Rdiv in E. rewrite Rmult_1_l, Rinv_inv in E.
      apply (fits (rounds E (sized_inv (diagonal_sized n Hk)))); lra.
    - now apply t_and_r.
    - apply (fits (proj2 (s_and_q k Hk))); lra.
    - apply (fits (proj2 (t_and_r k Hk))); lra.
    - now apply times_b, s_and_q.
    - now apply times_b, t_and_r.
    - pose proof (div_near model (BC_ k) (b k) (c k) (proj1 (c_sized k Hk))) as E.
      pose proof (mul_near model (P_ k) (div fl (BC_ k) (b k) (c k)) (r k)) as P.
      destruct (Req_dec (b k) 0) as [B|B].
      + rewrite B in E at 2. apply zero in E. rewrite E in P at 2. apply zero in P. split; now left.
      + pose proof
          (rounds E (sized_mul (entry_sized _ (proj1 (S1_bc k Hk)) B) (sized_inv (c_sized k Hk))))
          as quotient.
        split; [apply (fits quotient)|apply
          (fits (rounds P (sized_mul quotient (proj2 (t_and_r k Hk)))))];
          lra.
    - apply (fits (diagonal_sized k Hk)); lra.
    - apply (fits (rounds (below_is (run := Run) (k + 1) k ok ok)
                     (sized_mul (proj2 (s_and_q k Hk)) (diagonal_sized (k + 1) ok)))); lra.
  Qed.
End Table.
