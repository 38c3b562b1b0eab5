(* Step 4: X has Cramer's form, so Theorem 5 gives Theorem 4. *)
From Tridinv Require Export Formulae Moduli Theorem5.

Lemma inequality_E9 {n norm} b c theta phi D : is_norm_2 n norm ->
  norm (moduli (cramer b c theta phi D)) <= 4 * norm (cramer b c theta phi D).
Proof.
  intros is_2. assert (U : unit_roundoff 0) by (red; lra).
  eapply Rle_trans; [|apply (inequality_24 is_2 0)]; [lra| |].
  - exists (fun j => phi (j + 1)%nat / D j), c, (fun k => theta (k - 1)%nat). intros.
    rewrite cramer_lower by lia. unfold Rdiv. arrive.
  - exists (fun k => phi (k + 1)%nat), b, (fun j => theta (j - 1)%nat / D j). intros.
    unfold transpose. rewrite cramer_upper by lia. unfold Rdiv. arrive.
Qed.

Theorem theorem_4 : Theorem_4.
Proof.
  intros u fl mixed n a b c Y norm K A eps kappa which model order AY H. subst eps kappa.
  pose proof (bands_padded n a b c : bands n A _ _ _) as B.
  pose proof (le_INR 1 n order : 1 <= _) as n1.
  assert (matrix_norm n norm /\ norm (moduli A) <= 1.73206 * norm A) as [N size].
  { destruct which as [[[N is_absolute]%norm_1_or_inf _]|[is_2 _]].
    - split; [easy|]. pose proof (is_absolute A). pose proof (norm_nonneg N A). lra.
    - split; [now apply norm_2_is_norm|exact (inequality_23 is_2 B)]. }
  pose proof (standard_model_nonneg u fl model) as u0.
  destruct (n_u_small N u0 order AY H) as [few U].
  destruct (pivots_under_H N mixed model order AY H size) as (theta & phi & M & S & T).
  destruct (divisor_exists B M) as [D HD]. split; [now apply (goes_on mixed M)|].
  pose proof (equation_E8 model mixed M HD S T) as close.
  set (x := kw_extended.x _ _ _ _ _ _ _) in *. exists (fun j k => real_part (x j k)). split.
  { intros j k Hj Hk. now destruct (close j k Hj Hk) as (v & -> & _). }
  assert (near_Z : entrywise n (fun j k =>
            near u (8 * n) (real_part (x j k)) (cramer (padded n b) (padded n c) theta phi D j k))).
  { intros j k Hj Hk. now destruct (close j k Hj Hk) as (v & -> & ?). }
  pose proof (divisor_is_normaliser B HD) as G3. pose proof (pos_INR n).
  destruct which as [[which ->]|[is_2 ->]].
  - eapply (stable_weaken N);
      [apply (theorem_5 u 3%nat 8%nat n a b c _ Y norm which u0 order AY H ok ok)|lra|].
    + exists 1%nat, theta, phi, D. split; [lia|].
      exact (conj (Quotients.E1 M) (conj (E2 M) (conj G3 near_Z))).
    + apply Rmult_le_compat_r; [easy|]. unfold cost. simpl. lra.
  - destruct (cost_of_few 3 n ok order few) as (_ & small & h_costs).
    destruct (cost_bounds 8 n ok few) as (_ & small_m & m_costs).
    replace (cost 3) with (75 / 47) in h_costs by (unfold cost; simpl; lra).
    replace (cost 8) with (100 / 21) in m_costs by (unfold cost; simpl; lra).
    apply (inequality_G12 (p := 1) (h := 3) ok N B (Quotients.E1 M) (E2 M) G3 order AY H
             _ _ _ (1.73206 * 4) _ near_Z small h_costs small_m m_costs); try lra.
    + now apply diagonal_of_moduli.
    + apply (moduli_products is_2); [easy|exact (inequality_E9 _ _ _ _ _ is_2)].
    + clear - n1. nra.
Qed.
