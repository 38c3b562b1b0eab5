(* "Underflow in the other entries is harmless", along one half of a row of X.

   v m is the IEEE entry m steps from the diagonal, and y m the same without underflow. An error
   made at step l is multiplied by the later ratios. So is the diagonal entry z l l of another row,
   which becomes z l m: that bounds the products of ratios, in place of (26) and (27). *)
From Tridinv Require Export Roundings IEEE.

Section Row.
  Context {number} {fl : arithmetic number} {finite value u omega delta}
    (ieee : gradual_underflow fl finite value u omega delta) {U : unit_roundoff u}.
  Variables (steps : nat) (v ratio : nat -> number) (y rho : nat -> R) (z : matrix) (high D : R).
  Hypotheses (omega_positive : 0 < omega) (D_nonneg : 0 <= D) (few : INR steps * u <= 1 / 50).
  Hypotheses (high_range : 0 <= 3 * high <= / omega) (room : INR steps * omega * D <= 0.05).
  Hypothesis start : same finite value (v 0%nat) (y 0%nat).
  Hypothesis step : forall m, (m < steps)%nat ->
    same finite value (ratio m) (rho m) /\
    (exists place, v (m + 1)%nat = mul fl place (ratio m) (v m)) /\
    y (m + 1)%nat = rho m * y m * (1 + delta (value (ratio m) * value (v m))) /\
    Rabs (y (m + 1)%nat) <= high.
  Hypothesis z_step : forall l m, (1 <= l <= m)%nat -> (m < steps)%nat ->
    near u 1 (z l (m + 1)%nat) (rho m * z l m).
  Hypothesis z_low : forall l, (1 <= l <= steps)%nat -> 1 <= D * Rabs (z l l).
  Hypothesis z_high : forall l m, (1 <= l <= m)%nat -> (m <= steps)%nat -> Rabs (z l m) <= high.

  Let error m := Rabs (value (v m) - y m).
  Let eta := u * omega * D.
  Let eta_nonneg : 0 <= eta.
  Proof. destruct U. repeat apply Rmult_le_pos; lra. Qed.

  Lemma from_sum e m l : (l <= m <= steps)%nat -> 0 <= e ->
    (1 - u) ^ (2 * m) * e <= eta * sum l (fun i => Rabs (z i m)) -> e <= 0.053 * u * high.
  Proof.
    intros Hm ? H0. destruct U as [u0 _].
    pose proof (bernoulli (2 * m)) as B. rewrite mult_INR in B. simpl INR in B.
    pose proof (Rmult_le_compat_r u _ _ u0 (le_INR m steps ok)).
    pose proof (Rmult_le_compat_r e 0.96 ((1 - u) ^ (2 * m)) H ltac:(lra)).
    assert (S : sum l (fun i => Rabs (z i m)) <= INR steps * high).
    { eapply Rle_trans; [apply sum_le; intros; apply z_high; lia|]. rewrite sum_constant.
      apply Rmult_le_compat_r; [lra|apply le_INR; lia]. }
    apply (Rmult_le_compat_l _ _ _ eta_nonneg) in S.
    assert (0 <= u * high) as P by (apply Rmult_le_pos; lra).
    pose proof (Rmult_le_compat_l _ _ _ P room). unfold eta in *. lra.
  Qed.

  Lemma carried m : (m < steps)%nat ->
    (1 - u) ^ (2 * m) * error m <= eta * sum m (fun l => Rabs (z l m)) ->
    (1 - u) ^ (2 * (m + 1)) * ((1 + u) * (Rabs (rho m) * error m))
    <= eta * sum m (fun l => Rabs (z l (m + 1)%nat)).
  Proof.
    intros Hm IH. destruct U as [u0 u1].
    assert (R0 : 0 <= (1 - u) * Rabs (rho m)) by (apply Rmult_le_pos; [lra|apply Rabs_pos]).
    apply Rle_trans with ((1 - u) * Rabs (rho m) * ((1 - u) ^ (2 * m) * error m)).
    - replace (2 * (m + 1))%nat with (S (S (2 * m))) by lia. rewrite <- !tech_pow_Rmult.
      pose proof (Rmult_le_pos _ _ (Rlt_le _ _ (power_positive (2 * m))) (Rabs_pos _) : 0
        <= _ * error m) as P.
      pose proof (Rmult_le_pos _ _ (Rle_0_sqr u) (Rmult_le_pos _ _ R0 P)). unfold Rsqr in *. lra.
    - apply (Rle_trans _ _ _ (Rmult_le_compat_l _ _ _ R0 IH)).
      rewrite Rmult_comm, Rmult_assoc, <- sum_scale_r. apply Rmult_le_compat_l, sum_le; [easy|].
      intros l Hl. destruct (z_step l m Hl Hm) as (f & (? & F & _) & ->).
      rewrite !Rabs_mult, (Rabs_pos_eq f) by lra.
      pose proof
        (Rmult_le_compat_l _ _ _ (Rmult_le_pos _ _ (Rabs_pos (rho m)) (Rabs_pos (z l m))) F). lra.
  Qed.

  Lemma error_as_sum m : (m <= steps)%nat ->
    finite (v m) = true /\ (1 - u) ^ (2 * m) * error m <= eta * sum m (fun l => Rabs (z l m)).
  Proof.
    pattern m. apply (upwards 0); [| |lia]; clear m.
    { intros _. destruct start as [? E]. unfold error.
      rewrite (Rminus_diag_eq _ _ E), Rabs_R0, sum_0.
      split; [easy|lra]. }
    intros m _ IH Hm. destruct (IH ok) as [V C%(carried m ok)]. clear IH. destruct U as [u0 _].
    assert (u <= 1 / 50)
      by (pose proof (le_INR 1 steps ok) as S; simpl in S; clear - S few u0; nra).
    destruct (step m ok) as (R & (place & next) & Y & bound). rewrite (proj2 R) in Y.
    pose proof (mul_returns _ _ _ _ _ _ ieee place _ _ _ _ R (conj V eq_refl)) as result.
    rewrite <- next in result. set (exact := rho m * value (v m)) in *.
    assert (f_range : 0.98 <= 1 + delta exact <= 1 + u).
    { generalize (delta_small _ _ _ _ _ _ ieee exact). unfold Rabs. destruct Rcase_abs; lra. }
    assert (P : 0 <= Rabs (rho m) * error m) by (apply Rmult_le_pos; apply Rabs_pos).
    assert (inherited : Rabs (exact * (1 + delta exact) - y (m + 1)%nat)
                        <= (1 + u) * (Rabs (rho m) * error m)).
    { replace (_ - _) with ((1 + delta exact) * (rho m * (value (v m) - y m)))
        by (rewrite Y; unfold exact; ring).
      rewrite !Rabs_mult, Rabs_pos_eq by lra. now apply Rmult_le_compat_r. }
    destruct result as (? & underflow & _).
    { apply from_sum in C; [|lia|apply Rmult_le_pos; lra].
      pose proof (Rabs_triang_inv (exact * (1 + delta exact)) (y (m + 1)%nat)) as T.
      rewrite (Rabs_mult exact), (Rabs_pos_eq (1 + _)) in T by lra.
      pose proof (Rmult_le_compat_l _ _ _ (Rabs_pos exact) (proj1 f_range)).
      pose proof (Rmult_le_compat_r high u (1 / 50) ltac:(lra) ok). lra. }
    split; [easy|]. rewrite sum_next.
    pose proof (R_dist_tri (value (v (m + 1)%nat)) (y (m + 1)%nat) (exact * (1 + delta exact)))
      as T.
    assert (E : error (m + 1) <= (1 + u) * (Rabs (rho m) * error m) + u * omega)
      by (unfold R_dist in T; unfold error at 1; lra).
    apply (Rmult_le_compat_l _ _ _ (Rlt_le _ _ (power_positive (2 * (m + 1))))) in E.
    assert (Q : 0 <= u * omega) by (apply Rmult_le_pos; lra).
    pose proof (Rmult_le_compat_l _ _ _ Q
      (Rle_trans _ _ _ (power_at_most_1 (2 * (m + 1))) (z_low (m + 1) ok))).
    unfold eta in *. lra.
  Qed.

  Lemma row_error : finite (v steps) = true /\ Rabs (value (v steps) - y steps) <= 0.053 * u * high.
  Proof.
    destruct (error_as_sum steps ok) as [? E]. split; [easy|].
    apply (from_sum _ steps steps); [lia|apply Rabs_pos|easy].
  Qed.
End Row.
