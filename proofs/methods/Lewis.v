(* lewis and lewis-symmetry compute minors over products of off-diagonal entries: h = 6, and
   m = 2n + 2. *)
From Tridinv Require Export Recurrences.

Lemma chain_nonzero n b j k : no_zero n b -> (1 <= j <= k)%nat -> (k <= n)%nat -> chain b j k <> 0.
Proof.
  intros nonzero [? Hk]. pattern k. apply (upwards j); [rewrite chain_empty; lra| |easy].
  intros l ? IH ?. rewrite chain_last by easy.
  apply Rmult_integral_contrapositive_currified; [apply IH|apply Ropp_neq_0_compat, nonzero]; lia.
Qed.

Section Vectors.
  Context {u} {U : unit_roundoff u} {n A a b c} (B : bands n A a b c) (order : (1 <= n)%nat).

  (* v solves the first n - 1 equations of vA = 0, and the last one leaves total. *)
  Lemma leading_from v total :
    (forall k, (1 <= k <= n)%nat -> two_terms (u := u) 3 3
       (if k =? n then total else - c k * v (k + 1)%nat) (a k * v k)
         (b (k - 1)%nat * v (k - 1)%nat)) ->
    exists theta, leading_minors u 3 6 n a b c theta /\ theta n = total * chain c 1 n /\
      forall k, (1 <= k <= n)%nat -> theta (k - 1)%nat = v k * chain c 1 k.
  Proof.
    intros steps.
    set (theta k := if k =? n then total * chain c 1 n else v (k + 1)%nat * chain c 1 (k + 1)).
    assert (before : forall k, (1 <= k <= n)%nat -> theta (k - 1)%nat = v k * chain c 1 k).
    { intros. unfold theta. compare_indices. now indices. }
    exists theta. split; [|split; [unfold theta; now compare_indices|easy]].
    intros k Hk. apply two_terms_recurrence.
    apply (two_terms_times (steps k Hk) 0 (chain c 1 k)); [|lia|rewrite before by easy; ring|].
    - unfold theta. compare_indices; [subst|rewrite chain_last by lia]; arrive.
    - destruct (Nat.eq_dec k 1); [rewrite (b_outside _ _ _ _ _ B) by lia; ring|].
      pose proof (chain_last c 1 (k - 1) ok) as E. indices. rewrite before, E by lia. ring.
  Qed.

  (* The same from the other end. *)
  Lemma trailing_from v total :
    (forall k, (1 <= k <= n)%nat -> two_terms (u := u) 3 3
       (if k =? 1 then total else - b (k - 1)%nat * v (k - 1)%nat) (a k * v k)
         (c k * v (k + 1)%nat)) ->
    exists phi, trailing_minors u 3 6 n a b c phi /\ phi 1%nat = total * chain b 1 n /\
      forall k, (1 <= k <= n)%nat -> phi (k + 1)%nat = v k * chain b k n.
  Proof.
    intros steps.
    set (phi k := if k =? 1 then total * chain b 1 n else v (k - 1)%nat * chain b (k - 1) n).
    assert (after : forall k, (1 <= k <= n)%nat -> phi (k + 1)%nat = v k * chain b k n).
    { intros. unfold phi. compare_indices. now indices. }
    exists phi. split; [|easy]. intros k Hk. apply two_terms_recurrence.
    apply (two_terms_times (steps k Hk) 0 (chain b k n)); [|lia|rewrite after by easy; ring|].
    - unfold phi. compare_indices; [subst|rewrite chain_first by lia; indices]; arrive.
    - destruct (Nat.eq_dec k n); [rewrite (c_outside _ _ _ _ _ B) by lia; ring|].
      rewrite after, (chain_first b k) by lia. ring.
  Qed.
End Vectors.

Section Lewis.
  Context {u} {U : unit_roundoff u} {fl} (model : standard_model u fl).
  Context {n A a b c} (B : bands n A a b c) (order : (1 <= n)%nat) (b_nonzero : no_zero n b).
  Notation z_hat := (recursions.z_hat fl 0 n a b c).
  Notation z := (recursions.z fl 0 a b c).
  Notation y := (recursions.y fl 0 a b c).
  Notation first_sum := (recursions.first_sum fl 0 n a b c).
  Notation last_sum := (recursions.last_sum fl 0 n a b c).

  (* One step of (2.15), in either direction. *)
  Lemma step_of_z i1 i2 i3 i4 i5 x w divisor now before : divisor <> 0 -> two_terms (u := u) 3 3
    (- divisor * add fl i1 (mul fl i2 (div fl i3 (neg fl x) divisor) now)
                           (neg fl (mul fl i4 (div fl i5 w divisor) before)))
    (x * now) (w * before).
  Proof.
    intros. match goal with |- context [_ * add fl i1 ?v ?w] =>
      from_sum model (add fl i1 v w) (- divisor) end.
  Qed.

  Lemma plain_sum i1 i2 i3 v w v' w' :
    two_terms (u := u) 2 2 (add fl i1 (mul fl i2 v w) (mul fl i3 v' w')) (v * w) (v' * w').
  Proof. exact (sum_near model _ (mul_near model _ _ _) (mul_near model _ _ _)). Qed.

  Let one_more {total v w} : two_terms (u := u) 2 2 total v w -> two_terms (u := u) 3 3 total v w.
  Proof. intros T. apply (two_terms_times T 0 1); [arrive|lia|ring..]. Qed.

  Lemma phi_of_z_hat : exists phi, trailing_minors u 3 6 n a b c phi /\
    phi 1%nat = first_sum * chain b 1 n /\
    forall k, (1 <= k <= n)%nat -> phi (k + 1)%nat = z_hat k * chain b k n.
  Proof.
    apply (trailing_from B order). intros k Hk.
    compare_indices; [subst; apply one_more, plain_sum|].
    unfold recursions.z_hat. rewrite (backwards_next _ _ _ n (k - 1)) by lia. indices.
    apply step_of_z, b_nonzero. lia.
  Qed.

  (* lewis does not compute the last leading minor, and does not need it. *)
  Lemma theta_of_z : no_zero n c -> exists theta, leading_minors u 3 6 n a b c theta /\
    forall k, (1 <= k <= n)%nat -> theta (k - 1)%nat = z k * chain c 1 k.
  Proof.
    intros c_nonzero.
    destruct (leading_from B order z (a n * z n + b (n - 1)%nat * z (n - 1))) as (theta & ?);
      [|now exists theta].
    intros k Hk. compare_indices.
    - subst. exists 1, 1. do 2 (split; [apply factor_1|]). ring.
    - unfold recursions.z. rewrite forwards_next by lia. apply step_of_z, c_nonzero. lia.
  Qed.

  Lemma theta_of_y : exists theta, leading_minors u 3 6 n a c b theta /\
    theta n = last_sum * chain b 1 n /\
    forall k, (1 <= k <= n)%nat -> theta (k - 1)%nat = y k * chain b 1 k.
  Proof.
    apply (leading_from (bands_transpose B) order). intros k Hk. apply two_terms_swap.
    compare_indices; [subst; apply one_more, plain_sum|]. pose proof (b_nonzero k ok).
    unfold recursions.y at 1. rewrite forwards_next by lia. fold y.
    set (sum := recursions.row_sum _ _ _ _ _ _).
    apply (two_terms_times (total := sum) (plain_sum _ _ _ _ _ _ _) 1 1); [|lia|ring..].
    eassert (Q : near u _ (div fl (At 9 k k) (neg fl sum) (b k)) _) by count model.
    link Q (- b k). arrive.
  Qed.

  Let B_nonzero j k : (1 <= j <= k)%nat -> (k <= n)%nat -> chain b j k <> 0 :=
    chain_nonzero n b j k b_nonzero.

  Lemma e_is k : (1 <= k <= n)%nat ->
    near u (2 * (k - 1)) (recursions.e fl b c k) (chain c 1 k / chain b 1 k).
  Proof.
    intros [first last]. revert k first last. refine (upwards _ _ _ _); unfold recursions.e.
    - intros. rewrite for_up_empty, !chain_empty by lia. by_counting model.
    - intros k ? IH ?. specialize (IH ok). rewrite for_up_last, !chain_last by lia. indices.
      pose proof (b_nonzero k ok). pose proof (B_nonzero 1 k ok ok).
      unfold recursions.skew at 1. by_counting model.
  Qed.

  Lemma skews_is k j : (1 <= k <= j)%nat -> (j <= n)%nat ->
    near u (2 * (j - k)) (recursions.skews fl b c k j) (chain c k j / chain b k j).
  Proof.
    intros [? Hj]. revert j Hj. refine (upwards _ _ _ _); unfold recursions.skews.
    - intros. rewrite for_up_empty, !chain_empty by lia. by_counting model.
    - intros j ? IH ?. specialize (IH ok). rewrite for_up_last, !chain_last by lia. indices.
      pose proof (b_nonzero j ok). pose proof (B_nonzero k j ok ok).
      unfold recursions.skew at 2. by_counting model.
  Qed.

  (* Cuts the product of all the b at the indices j <= k. *)
  Ltac cut_chain j k :=
    pose proof (B_nonzero 1 j ok ok); pose proof (B_nonzero j k ok ok);
    pose proof (B_nonzero k n ok ok);
    rewrite (chain_split b 1 k n), ?(chain_split b 1 j k), ?(chain_split c 1 j k) in * by lia.

  Theorem lewis_form : no_zero n c -> first_sum <> 0 ->
    cramer_form u 6 (4 * n) n a b c (recursions.lewis fl 0 n a b c).
  Proof.
    intros c_nonzero nonzero. destruct (theta_of_z c_nonzero) as (theta & G1 & T).
    destruct phi_of_z_hat as (phi & G2 & first & P).
    exists 3%nat, theta, phi, (fun _ => first_sum * chain b 1 n).
    split; [lia|]. do 2 (split; [easy|]). split.
    - apply (one_normaliser _ _ _ _ _ 0); [lia| |].
      + apply Rmult_integral_contrapositive_currified, B_nonzero; easy.
      + unfold wronskian. pose proof (T 1%nat ok) as E. change (z 1) with (one fl) in E.
        cbn [Nat.add Nat.sub] in *.
        rewrite E, first, chain_empty, (proj1 model), (b_outside _ _ _ _ _ B 0) by auto. ring.
    - intros j k Hj Hk. pose proof (e_is j Hj). unfold recursions.lewis, recursions.corner.
      compare_indices.
      + rewrite cramer_upper, T, P by lia. cut_chain j k. by_counting model.
      + rewrite cramer_lower, T, P by lia. cut_chain k j. by_counting model.
  Qed.

  Lemma upper_is j k : last_sum <> 0 ->
    near u 3 (recursions.upper fl 0 n a b c j k) (y j * z_hat k / last_sum).
  Proof.
    intros. unfold recursions.upper, recursions.last_column. compare_indices; [|by_counting model].
    subst k. replace (z_hat n) with 1; [by_counting model|].
    unfold recursions.z_hat. now rewrite backwards_last, (proj1 model).
  Qed.

  Theorem lewis_symmetry_form : last_sum <> 0 ->
    cramer_form u 6 (4 * n) n a b c (recursions.lewis_symmetry fl 0 n a b c).
  Proof.
    intros nonzero. destruct theta_of_y as (theta & G1%leading_transpose & last & T).
    destruct phi_of_z_hat as (phi & G2 & _ & P).
    exists 3%nat, theta, phi, (fun _ => last_sum * chain b 1 n).
    split; [lia|]. do 2 (split; [easy|]). split.
    - apply (one_normaliser _ _ _ _ _ n); [lia| |].
      + apply Rmult_integral_contrapositive_currified, B_nonzero; easy.
      + unfold wronskian. rewrite last, P, (b_outside _ _ _ _ _ B n), chain_empty by lia.
        unfold recursions.z_hat. rewrite backwards_last, (proj1 model). ring.
    - intros j k Hj Hk. unfold recursions.lewis_symmetry. compare_indices.
      + apply (near_is _ _ (upper_is j k nonzero)); [lia|]. rewrite cramer_upper, T, P by lia.
        cut_chain j k. algebra.
      + pose proof (upper_is k j nonzero). pose proof (skews_is k j ok ok).
        rewrite cramer_lower, T, P by lia. cut_chain k j. by_counting model.
  Qed.
End Lewis.
