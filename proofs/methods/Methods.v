(* Theorem 5 for each of the six methods. *)
From Tridinv Require Export Usmani Lewis Algorithm1 Theorem5.

Theorem theorem_5_methods : Theorem_5_methods.
Proof.
  intros u fl n a super sub Y norm A b c stable_with which model order AY H.
  destruct (norm_1_or_inf which) as [N is_absolute].
  pose proof (standard_model_nonneg u fl model) as u0.
  destruct (n_u_small N u0 order AY H) as [few U].
  pose proof (bands_padded n a super sub : bands n A a b c) as B.
  assert (from_form : forall h l K X, cramer_form u h (l * n) n a b c X -> (h < 25 /\ l < 50)%nat ->
                      (cost h + cost l) / (1 - cost h / 25) <= K -> stable_with K X).
  { intros h l K X form [] ?. eapply (stable_weaken N); [now apply (theorem_5 u h l)|lra|].
    apply Rmult_le_compat_r; [apply pos_INR|easy]. }
  destruct (pivots_under_H (a := a) (b := super) (c := sub) (Y := Y) N false model order AY H)
    as (theta & phi & M & S & T).
  { pose proof (is_absolute A). pose proof (norm_nonneg N A). fold A. lra. }
  assert (by_route : forall route count l X, counts route n count ->
            returns_by route fl n a super sub X -> (l <= 10)%nat ->
            entrywise n (fun j k => count j k <= l * n)%nat -> cramer_form u 3 (l * n) n a b c X).
  { intros route count l X counted (Hb & Hc & returned) ? ?.
    now apply (route_form model order M Hb Hc S T counted). }
  split; [|split; [|split; [|split; [|split]]]]; intros.
  1: apply (from_form 4 2)%nat; [now apply (usmani_form model B)|..].
  3: apply (from_form 6 4)%nat; [now apply (lewis_form model B)|..].
  5: apply (from_form 6 4)%nat; [now apply (lewis_symmetry_form model B)|..].
  7: apply (from_form 3 10)%nat; [apply (by_route _ _ _ _ (rows_count n))|..].
  12: apply (from_form 3 8)%nat; [apply (by_route _ _ _ _ (leftwards_count n))|..].
  17: apply (from_form 3 8)%nat; [apply (by_route _ _ _ _ (diagonals_count n))|..].
  all: try assumption; try lia; try (intros j k ? ?; compare_indices; lia).
  all: unfold cost; simpl; lra.
Qed.
