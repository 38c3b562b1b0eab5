(* The lemma on the drift, which Theorems 1 and 5 share. A diagonal entry g of XA is a sum of three
   terms. Up to roundings, it is each of two numbers e, which it shares with its neighbours. *)
From Tridinv Require Export Roundings.

Section Links.
  Context {u} {U : unit_roundoff u}.

  Lemma one_link h {m1 m2 m3 v1 v2 v3 z} :
    z <= gamma u m1 * Rabs v1 + gamma u m2 * Rabs v2 + gamma u m3 * Rabs v3 ->
    (m1 <= h /\ m2 <= h /\ m3 <= h)%nat -> INR h * u < 1 ->
    z <= gamma u h * (Rabs v1 + Rabs v2 + Rabs v3).
  Proof.
    intros H ? small. apply (Rle_trans _ _ _ H). rewrite !Rmult_plus_distr_l.
    repeat apply Rplus_le_compat; (apply Rmult_le_compat_r; [apply Rabs_pos|]);
      now apply gamma_monotone.
  Qed.

  Lemma two_links h {p r s beta alpha rho g e e'} :
    Rabs (g - e) <= gamma u r * Rabs beta + gamma u p * Rabs alpha + gamma u s * Rabs rho ->
    Rabs (g - e') <= gamma u s * Rabs beta + gamma u p * Rabs alpha + gamma u r * Rabs rho ->
    (p + p <= h /\ r + s <= h)%nat -> INR h * u < 1 ->
    Rabs (e' - e) <= gamma u h * (Rabs beta + Rabs alpha + Rabs rho).
  Proof.
    intros ahead back [inner outer] small.
    assert (both : forall l m v, (l + m <= h)%nat ->
                   (gamma u l + gamma u m) * Rabs v <= gamma u h * Rabs v).
    { intros l m v H. apply Rmult_le_compat_r; [apply Rabs_pos|].
      eapply Rle_trans; [now apply gamma_plus, (fewer_roundings _ h)|now apply gamma_monotone]. }
    pose proof (both r s beta outer). pose proof (both p p alpha inner).
    pose proof (both r s rho outer). rewrite Rabs_minus_sym in back.
    pose proof (R_dist_tri e' e g) as T. unfold R_dist in T. lra.
  Qed.
End Links.

Lemma walk (e : nat -> R) step k l : (k <= l)%nat ->
  (forall i, (k < i <= l)%nat -> Rabs (e (i - 1)%nat - e i) <= step) ->
  Rabs (e k - e l) <= (INR l - INR k) * step.
Proof.
  induction 1 as [|l ? IH]; intros steps; [rewrite Rminus_diag_eq, Rabs_R0; lra|].
  specialize (IH (fun i Hi => steps i ltac:(lia))). specialize (steps (S l) ok).
  replace (S l - 1)%nat with l in steps by lia. rewrite S_INR.
  pose proof (R_dist_tri (e k) (e (S l)) (e l)) as T. unfold R_dist in T. lra.
Qed.
