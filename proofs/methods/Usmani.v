(* usmani computes the minors themselves: h = 4, and m = n + 1. *)
From Tridinv Require Export Recurrences.

Section Usmani.
  Context {u} {U : unit_roundoff u} {fl} (model : standard_model u fl).
  Context {n A a b c} (B : bands n A a b c).
  Notation theta := (recursions.theta fl a b c).
  Notation phi := (recursions.phi fl n a b c).

  Lemma first_minor x before : recurrence u 2 4 x 0 x (one fl) before.
  Proof. exists 1, 1. do 2 (split; [apply factor_1|]). rewrite (proj1 model). ring. Qed.

  Lemma next_minor i1 i2 i3 i4 x y z now before : recurrence u 2 4 x (y * z)
    (add fl i1 (mul fl i2 x now) (neg fl (mul fl i3 (mul fl i4 y z) before))) now before.
  Proof.
    apply two_terms_recurrence.
    match goal with |- two_terms _ _ ?sum _ _ => from_sum model sum 1 end.
  Qed.

  Lemma usmani_leading : leading_minors u 2 4 n a b c theta.
  Proof.
    intros k Hk. destruct (Nat.eq_dec k 1) as [->|].
    - rewrite (b_outside _ _ _ _ _ B), Rmult_0_l by auto. apply first_minor.
    - replace (theta k) with (theta (k - 1 + 1)) by (now indices). unfold recursions.theta.
      rewrite forwards_next by lia. indices. apply next_minor.
  Qed.

  Lemma usmani_trailing : trailing_minors u 2 4 n a b c phi.
  Proof.
    intros k Hk. unfold recursions.phi. destruct (Nat.eq_dec k n) as [->|].
    - rewrite (b_outside _ _ _ _ _ B), Rmult_0_l, backwards_last, backwards_after by auto.
      apply first_minor.
    - rewrite (backwards_next _ _ _ n k) by lia. indices. apply next_minor.
  Qed.

  Lemma carried_right_is j k : (j <= k)%nat ->
    near u (k - j) (recursions.carried_right fl a b c j k) (chain b j k * theta (j - 1)).
  Proof.
    revert k. apply upwards; unfold recursions.carried_right.
    - rewrite for_up_empty, chain_empty by lia. arrive.
    - intros k ? IH. rewrite for_up_last, chain_last by lia. indices. by_counting model.
  Qed.

  Lemma carried_left_is j k : (1 <= j)%nat -> (k <= j)%nat ->
    near u (j - k) (recursions.carried_left fl n a b c j k) (chain c k j * phi (j + 1)).
  Proof.
    intros ?. revert k. apply downwards; unfold recursions.carried_left.
    - rewrite for_down_empty, chain_empty by lia. arrive.
    - intros k ? IH. rewrite for_down_last, chain_first by lia. by_counting model.
  Qed.

  Theorem usmani_form : theta n <> 0 ->
    cramer_form u 4 (2 * n) n a b c (recursions.usmani fl n a b c).
  Proof.
    intros nonzero. exists 2%nat, theta, phi, (fun _ => theta n).
    split; [lia|]. split; [exact usmani_leading|]. split; [exact usmani_trailing|]. split.
    - apply (one_normaliser _ _ _ _ _ n); try easy. unfold wronskian, recursions.phi.
      rewrite backwards_after, (b_outside _ _ _ _ _ B), (proj1 model) by auto. ring.
    - intros j k ? ?. unfold recursions.usmani. compare_indices.
      + pose proof (carried_right_is j k ok). rewrite cramer_upper by lia. by_counting model.
      + pose proof (carried_left_is j k ok ok). rewrite cramer_lower by lia. by_counting model.
  Qed.
End Usmani.
