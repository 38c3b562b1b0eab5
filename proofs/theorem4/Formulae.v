(* Step 3: each of the 21 formulae is an identity between entries of Z,
   so X is Z up to 8n roundings. *)
From Tridinv Require Export Blocks.

(* How many steps an entry can be from x[n,n]. It has at most 2 depth + 1 roundings: (E7). *)
Definition depth n j k := (if k <=? j then 2 * n - (j + k) else 2 * n + (j + k))%nat.

(* Writes every index as a variable and its successors, so that equal indices look alike. *)
Ltac successors := rewrite ?Nat.add_succ_r, ?Nat.add_0_r, ?Nat.sub_succ, ?Nat.sub_0_r.
Tactic Notation "successors" "in" hyp(H) := revert H; successors; intro H.

Section Formulae.
  Context {u} {U : unit_roundoff u} {fl} (model : standard_model u fl) (mixed : bool).
  Context {n : nat} {a super sub theta phi D : nat -> R}.
  Notation b := (padded n super).
  Notation c := (padded n sub).
  Notation ext := (with_infinity fl).
  Notation of_s f := (f ext exact_tests n (finite a) (finite super) (finite sub)).
  Notation of_t f := (f ext exact_tests mixed n (finite a) (finite super) (finite sub)).
  Notation Z := (cramer b c theta phi D).
  Hypotheses (M : minors u n a b c theta phi) (HD : divisor n b c theta phi D).
  Hypothesis s_is : forall k, (1 <= k <= n)%nat ->
    quotient u 0 (of_s kw_extended.s k) (theta k) (theta (k - 1)%nat).
  Hypothesis t_is : forall k, (k < n)%nat ->
    quotient u 0 (of_t kw_extended.t (k + 1)%nat) (phi (k + 1)%nat) (phi (k + 1 + 1)%nat).

  Lemma goes_on : of_t kw_extended.says_singular = false.
  Proof.
    assert (linked : forall k, b k <> 0 -> c k <> 0 ->
                     kw_extended.splits exact_tests n (finite super) (finite sub) k = false).
    { intros. unfold kw_extended.splits. rewrite b_is_padded, c_is_padded.
      now destruct (zero_test (b k)), (zero_test (c k)). }
    apply Bool.orb_false_intro; apply Bool.not_true_is_false;
      intros (k & Hk%List.in_seq & [zero stop]%andb_prop)%List.existsb_exists.
    - destruct (quotient_zero_test (s_is k ok)) as [T%(E3 M)|]; [|lia|easy].
      now rewrite linked in stop.
    - replace k with (k - 1 + 1)%nat in zero by lia.
      destruct (quotient_zero_test (t_is (k - 1) ok)) as [T%(E4 M)|]; [|lia|easy].
      now rewrite linked in stop.
  Qed.

  Lemma equation_E5 k : (1 <= k <= n)%nat ->
    quotient u 1 (of_s kw_extended.q (S k)) (- c k * theta (k - 1)%nat) (theta k) /\
    quotient u 1 (of_s kw_extended.r_hat (S k)) (- b k * theta (k - 1)%nat) (theta k).
  Proof.
    intros Hk. unfold kw_extended.q, kw_extended.r_hat. successors.
    rewrite b_is_padded, c_is_padded.
    split; apply (ratio_is_quotient model); auto; now intros T%(E3 M).
  Qed.

  Lemma equation_E6 k : (k < n)%nat ->
    quotient u 1 (of_t kw_extended.r k) (- c k * phi (S (S k))) (phi (S k)) /\
    quotient u 1 (of_t kw_extended.q_hat k) (- b k * phi (S (S k))) (phi (S k)).
  Proof.
    intros Hk. unfold kw_extended.r, kw_extended.q_hat. rewrite b_is_padded, c_is_padded.
    replace (S (S k)) with (k + 1 + 1)%nat by lia. replace (S k) with (k + 1)%nat by lia.
    split; apply (ratio_is_quotient model); auto; now intros T%(E4 M).
  Qed.

  Lemma theta_zero k : (k <= n)%nat -> theta k = 0 -> exists h, k = S h /\
    b k <> 0 /\ c k <> 0 /\ theta h <> 0 /\ theta (S k) = - (b k * c k) * theta h.
  Proof.
    destruct k as [|h]; intros Hk T; [rewrite (theta_first M) in T; lra|].
    exists h. split; [easy|]. generalize (E3 M (S h) ok T). now successors.
  Qed.

  Lemma phi_zero k : (k <= n)%nat -> phi (S k) = 0 -> (k < n)%nat /\
    b k <> 0 /\ c k <> 0 /\ phi (S (S k)) <> 0 /\ phi k = - (b k * c k) * phi (S (S k)).
  Proof.
    intros Hk T. rewrite <- Nat.add_1_r in T. destruct (Nat.eq_dec k n) as [->|].
    - rewrite (phi_last M) in T. lra.
    - split; [lia|]. generalize (E4 M k ok T). now successors.
  Qed.

  Lemma block_ends k : (1 <= k <= n)%nat -> b k = 0 -> c k = 0 ->
    theta k <> 0 /\ phi (S k) <> 0 /\ D k = theta k * phi (S k).
  Proof.
    intros Hk B C. generalize (D_nonzero HD k Hk). rewrite (D_ends HD k Hk B C). successors.
    now intros []%Rmult_neq_0_reg.
  Qed.

  Lemma top_test {m e z minor bottom} : quotient u m e (- z * minor) bottom ->
    BoolSpec (z = 0 \/ minor = 0) (z <> 0 /\ minor <> 0) (is_zero exact_tests e).
  Proof.
    intros [[|]%Rmult_integral|[]%Rmult_neq_0_reg]%quotient_zero_test; constructor; lra.
  Qed.

  Definition right_at (x : nat -> nat -> extended) j k :=
    about u (1 + 2 * depth n j k) (x j k) (Z j k).

  Ltac by_depth := unfold depth; compare_indices.
  Ltac nonzero := auto using Rmult_integral_contrapositive_currified, Ropp_neq_0_compat.

  (* Counts the roundings of a formula, and finds its exact value. *)
  Ltac evaluate parent :=
    lazymatch goal with
    | |- about _ _ (Finite _) _ => apply about_finite
    | |- about _ _ (one _) _ => apply (about_one model)
    | |- about _ _ (mul _ _ _ _) _ => eapply (about_mul model); evaluate parent
    | |- about _ _ (div _ _ _ (Finite _)) _ => eapply (about_div model); [evaluate parent..|nonzero]
    | |- about _ _ (div _ _ _ _) _ =>
      eapply (about_div_quotient model); [evaluate parent|eassumption|nonzero]
    | _ => first [eapply quotient_finite; [eassumption|nonzero] | apply parent; by_depth; lia]
    end.

  (* Writes out the entries of Z, with one divisor. *)
  Ltac expand :=
    repeat match goal with
    | |- context [Z ?j ?k] =>
      first [rewrite (cramer_lower _ _ _ _ _ j k) by lia
            |rewrite (cramer_upper _ _ _ _ _ j k) by lia]
    end;
    repeat match goal with
    | |- context [chain ?v ?j ?j] => rewrite (chain_empty v j)
    | |- context [chain ?v ?j (S ?k)] =>
      replace (chain v j (S k)) with (chain v j k * - v k)
        by (rewrite <- chain_last, Nat.add_1_r by lia; easy)
    | |- context [chain c ?j ?k] => is_var k; rewrite (chain_first c j k), (Nat.add_1_r j) by lia
    | |- context [D (S ?k)] =>
      replace (D (S k)) with (D k) by (rewrite <- (D_linked HD k), Nat.add_1_r by (auto; lia); easy)
    end; successors.

  Ltac formula parent :=
    eapply about_is; [evaluate parent|by_depth; lia|expand];
    repeat match goal with
    | E : ?minor = - (_ * _) * _ |- context [?minor] => rewrite E
    | E : D ?k = _ |- context [D ?k] => rewrite E
    end;
    field; repeat split; auto; apply (D_nonzero HD); lia.

  Ltac begin := successors; rewrite ?b_is_padded, ?c_is_padded, ?(neg_finite model).
  Notation parents x row column := (forall j k, (1 <= j <= n)%nat -> (1 <= k <= n)%nat ->
    (depth n j k < depth n row column)%nat -> right_at x j k).

  Lemma lower_is_right x j l : (1 <= l < j)%nat -> (j <= n)%nat -> parents x j l ->
    about u (1 + 2 * depth n j l) (of_t kw_extended.lower x j l (l + 1)%nat) (Z j l).
  Proof.
    intros ? ? parent. unfold kw_extended.lower. begin. destruct (equation_E5 l ok) as [Q _].
    destruct (quotient_infinity_test Q) as [T|]; cbn [negb]; [|(* 3.16 *) formula parent].
    destruct (theta_zero l ok T) as (h & -> & ? & ? & ? & across). set (k := S (S h)) in *.
    destruct (Nat.ltb_spec k j); [(* 3.17b *) subst k; formula parent|].
    assert (j = k) by lia. subst j.
    assert (ends : b k = 0 -> c k = 0 -> about u (1 + 2 * depth n k (S h))
              (div ext (V_ k (S h)) (one ext) (Finite (b (S h)))) (Z k (S h))).
    { intros B C. destruct (block_ends k ok B C) as (_ & ? & E).
      eapply about_is; [evaluate parent|lia|]. rewrite cramer_lower, E by lia. subst k.
      expand. rewrite across. now field. }
    destruct (Nat.eqb_spec k n); [(* 3.17a *) apply ends; apply padded_outside; auto|].
    destruct (equation_E6 k ok) as [R QH]. subst k.
    destruct (top_test R) as [R0|[]]; cbn [negb]; [|(* 3.18a *) formula parent].
    destruct (zero_test (c (S (S h)))); cbn [negb].
    2: { (* 3.18b *) destruct (phi_zero (S (S (S h))) ok ltac:(tauto)) as (? & ? & ? & ? & ?).
         formula parent. }
    destruct (top_test QH) as [Q0|[]]; cbn [negb]; [|(* 3.18c *) formula parent].
    destruct (zero_test (b (S (S h)))); cbn [negb]; [(* 3.18e *) now apply ends|].
    (* 3.18d *) destruct (phi_zero (S (S (S h))) ok ltac:(tauto)) as (? & ? & ? & ? & ?).
    formula parent.
  Qed.

  Lemma diagonal_is_right x l : (1 <= l <= n)%nat -> parents x l l ->
    about u (1 + 2 * depth n l l) (of_t kw_extended.diagonal x l l (l + 1)%nat) (Z l l).
  Proof.
    intros Hl parent. unfold kw_extended.diagonal. begin.
    assert (ends : b l = 0 -> c l = 0 -> about u (1 + 2 * depth n l l)
              (div ext (V_ l l) (one ext) (of_s kw_extended.s l)) (Z l l)).
    { intros B C. destruct (block_ends l ok B C) as (? & ? & ?). pose proof (s_is l Hl).
      formula parent. }
    destruct (Nat.eqb_spec l n) as [E|].
    { replace (of_s kw_extended.s n) with (of_s kw_extended.s l) by (now rewrite E).
      apply ends; apply padded_outside; auto. }
    destruct (equation_E6 l ok) as [R QH]. destruct (equation_E5 l Hl) as [_ RH].
    assert (finite_ratio : c l = 0 -> theta l <> 0) by (now intros ? T%(E3 M)).
    destruct (top_test R) as [R0|[]]; cbn [negb]; [|(* 3.19a *) formula parent].
    destruct (top_test QH) as [Q0|[]]; cbn [negb].
    2: { (* 3.19b *) specialize (finite_ratio ltac:(tauto)). formula parent. }
    destruct (zero_test (c l)); cbn [negb].
    2: { (* 3.19c *) destruct (phi_zero (S l) ok ltac:(tauto)) as (? & ? & ? & ? & ?).
         formula parent. }
    destruct (zero_test (b l)); cbn [negb]; [(* 3.19e *) now apply ends|].
    (* 3.19d *) destruct (phi_zero (S l) ok ltac:(tauto)) as (? & ? & ? & ? & ?). formula parent.
  Qed.

  Lemma upper_is_right x j k : (1 <= j <= k)%nat -> (k < n)%nat -> parents x j (S k) ->
    about u (1 + 2 * depth n j (S k)) (of_t kw_extended.upper x j (S k) k) (Z j (S k)).
  Proof.
    intros ? Hk parent. unfold kw_extended.upper. destruct (equation_E6 k Hk) as [_ QH].
    destruct (quotient_infinity_test QH) as [T|]; cbn [negb]; [|(* 3.20 *) formula parent].
    destruct (phi_zero k ok T) as (_ & ? & ? & ? & across). destruct k as [|h]; [lia|]. begin.
    destruct (Nat.ltb_spec j (S h)); [(* 3.21b *) formula parent|].
    assert (j = S h) by lia. subst j.
    destruct (Nat.eqb_spec (S h) 1); [(* 3.21a *) formula parent|].
    destruct (equation_E5 h ok) as [Q RH]. destruct h as [|g]; [lia|]. successors in Q.
    successors in RH. begin.
    destruct (top_test RH) as [R0|[]]; cbn [negb]; [|(* 3.22a *) formula parent].
    destruct (zero_test (b (S g))); cbn [negb].
    2: { (* 3.22b *) destruct (theta_zero g ok ltac:(tauto)) as (f & -> & ? & ? & ? & ?).
         formula parent. }
    destruct (top_test Q) as [Q0|[]]; cbn [negb]; [|(* 3.22c *) formula parent].
    destruct (zero_test (c (S g))); cbn [negb]; [(* 3.22e *) formula parent|].
    (* 3.22d *) destruct (theta_zero g ok ltac:(tauto)) as (f & -> & ? & ? & ? & ?). formula parent.
  Qed.

  Lemma equation_E7 rounds : entrywise n (fun j k => (depth n j k < rounds)%nat ->
    right_at (Nat.iter rounds (of_t kw_extended.entry) (fun _ _ => Finite 0)) j k).
  Proof.
    induction rounds as [|rounds IH]; intros j l Hj Hl deep; [lia|]. unfold right_at.
    cbn [Nat.iter nat_rect]. unfold kw_extended.entry at 1, kw_extended.within.
    compare_indices; cbn [andb negb].
    - subst. apply diagonal_is_right; try lia. intros. apply IH; lia.
    - apply lower_is_right; try lia. intros. apply IH; lia.
    - destruct l; [lia|]. replace (S l - 1)%nat with l by lia.
      apply upper_is_right; try lia. intros. apply IH; lia.
  Qed.

  Lemma equation_E8 : entrywise n (fun j k => about u (8 * n) (of_t kw_extended.x j k) (Z j k)).
  Proof.
    intros j k Hj Hk. assert (depth n j k < 4 * n)%nat by by_depth.
    eapply about_is; [now apply equation_E7|lia|easy].
  Qed.
End Formulae.
