(* The symbol <m> and gamma(m) of "Notation". Statement5.v defines [factor] and [near]. *)
From Tridinv Require Export Sums.

Definition gamma (u : R) (m : nat) : R := INR m * u / (1 - INR m * u).

Class unit_roundoff (u : R) : Prop := u_range : 0 <= u < 1.

Section Roundings.
  Context {u : R} {U : unit_roundoff u}.

  Lemma power_positive m : 0 < (1 - u) ^ m.
  Proof. apply pow_lt. destruct U. lra. Qed.

  Lemma power_at_most_1 m : (1 - u) ^ m <= 1.
  Proof. destruct U. rewrite <- (pow1 m) at 2. apply pow_incr. lra. Qed.

  Lemma bernoulli m : 1 - INR m * u <= (1 - u) ^ m.
  Proof.
    induction m; [simpl; lra|]. rewrite S_INR. simpl.
    pose proof (power_at_most_1 m). destruct U. nra.
  Qed.

  Lemma factor_1 m : factor u m 1.
  Proof. unfold factor. rewrite Rinv_1. pose proof (power_at_most_1 m). lra. Qed.

  Lemma factor_mul {l m f g} : factor u l f -> factor u m g -> factor u (l + m) (f * g).
  Proof.
    intros (?&?&?) (?&?&?). unfold factor. rewrite pow_add, Rinv_mult.
    pose proof (power_positive l). pose proof (power_positive m).
    repeat split; [now apply Rmult_lt_0_compat|apply Rmult_le_compat; lra..].
  Qed.

  Lemma factor_inv {m f} : factor u m f -> factor u m (/ f).
  Proof. intros (?&?&?). unfold factor. rewrite Rinv_inv. auto using Rinv_0_lt_compat. Qed.

  Lemma near_eq m v w : v = w -> near u m v w.
  Proof. intros ->. exists 1. split; [apply factor_1|ring]. Qed.

  Lemma near_refl v : near u 0 v v.
  Proof. now apply near_eq. Qed.

  Lemma near_sym {m v w} : near u m v w -> near u m w v.
  Proof.
    intros (f & F & ->). exists (/ f). split; [now apply factor_inv|field; destruct F; lra].
  Qed.

  Lemma near_trans {l m v w z} : near u l v w -> near u m w z -> near u (l + m) v z.
  Proof. intros (f & F & ->) (g & G & ->). exists (f * g). split; [now apply factor_mul|ring]. Qed.

  Lemma near_mul {l m v w v' w'} :
    near u l v w -> near u m v' w' -> near u (l + m) (v * v') (w * w').
  Proof. intros (f & F & ->) (g & G & ->). exists (f * g). split; [now apply factor_mul|ring]. Qed.

  Lemma near_inv {m v w} : near u m v w -> near u m (/ v) (/ w).
  Proof. intros (f & F & ->). exists (/ f). split; [now apply factor_inv|apply Rinv_mult]. Qed.

  Lemma near_weaken {l m v w} : near u l v w -> (l <= m)%nat -> near u m v w.
  Proof.
    intros H ?. replace m with (l + (m - l))%nat by lia.
    apply (near_trans H). now apply near_eq.
  Qed.

  (* One link of a chain of equations: v = w <l>, multiplied by z. *)
  Lemma near_link {l v w} (H : near u l v w) z m left right :
    left = v * z -> (l <= m)%nat -> near u (m - l) (w * z) right -> near u m left right.
  Proof.
    intros -> ? rest. apply (near_weaken (near_trans (near_mul H (near_refl z)) rest)). lia.
  Qed.

  Lemma near_nonzero {m v w} : near u m v w -> w <> 0 -> v <> 0.
  Proof. intros (f & (?&_) & ->) ?. apply Rmult_integral_contrapositive_currified; lra. Qed.

  Lemma rounded_near {v w} : rounded u v w -> near u 1 v w.
  Proof.
    intros (d & D & ->). exists (1 + d). split; [|easy]. destruct U.
    assert (- u <= d <= u) by (revert D; unfold Rabs; destruct Rcase_abs; lra).
    repeat split; try lra. apply Rmult_le_reg_r with (1 + d); [lra|]. rewrite Rinv_l; nra.
  Qed.

  Lemma gamma_nonneg m : INR m * u < 1 -> 0 <= gamma u m.
  Proof.
    intros. destruct U. pose proof (pos_INR m).
    apply Rmult_le_pos; [nra|left; apply Rinv_0_lt_compat; lra].
  Qed.

  Lemma gamma_le m z : INR m * u < 1 -> INR m * u <= z * (1 - INR m * u) -> gamma u m <= z.
  Proof.
    intros. apply Rmult_le_reg_r with (1 - INR m * u); [lra|].
    unfold gamma, Rdiv. rewrite Rmult_assoc, Rinv_l; lra.
  Qed.

  Lemma fewer_roundings l m : (l <= m)%nat -> INR m * u < 1 -> INR l * u < 1.
  Proof. intros H%le_INR. destruct U. nra. Qed.

  Lemma gamma_plus l m : INR (l + m) * u < 1 -> gamma u l + gamma u m <= gamma u (l + m).
  Proof.
    unfold gamma, Rdiv. rewrite plus_INR, !Rmult_plus_distr_r. destruct U. intros.
    assert (0 <= INR l * u /\ 0 <= INR m * u) as []
      by (split; apply Rmult_le_pos; auto using pos_INR).
    apply Rplus_le_compat; apply Rmult_le_compat_l, Rinv_le_contravar; lra.
  Qed.

  Lemma gamma_monotone l m : (l <= m)%nat -> INR m * u < 1 -> gamma u l <= gamma u m.
  Proof.
    intros ? H. pose proof (gamma_plus l (m - l)) as G.
    replace (l + (m - l))%nat with m in G by lia.
    pose proof (gamma_nonneg (m - l) (fewer_roundings (m - l) m ltac:(lia) H)). lra.
  Qed.

  Lemma factor_error {m f} : factor u m f -> INR m * u < 1 -> Rabs (f - 1) <= gamma u m.
  Proof.
    intros (positive & lower & upper) small. pose proof (bernoulli m).
    pose proof (gamma_nonneg m small).
    assert (G : gamma u m * (1 - INR m * u) = INR m * u) by (unfold gamma; field; lra).
    assert (f * (1 - INR m * u) <= 1).
    { rewrite <- (Rinv_r f) at 2 by lra. apply Rmult_le_compat_l; lra. }
    apply Rabs_le. split; [nra|]. apply Rmult_le_reg_r with (1 - INR m * u); lra.
  Qed.

  Lemma near_error {m v w} : near u m v w -> INR m * u < 1 -> Rabs (v - w) <= gamma u m * Rabs w.
  Proof.
    intros (f & F & ->) small. replace (w * f - w) with ((f - 1) * w) by ring.
    rewrite Rabs_mult. apply Rmult_le_compat_r; [apply Rabs_pos|now apply factor_error].
  Qed.

  Lemma near_modulus {m v w} : near u m v w -> INR m * u < 1 -> Rabs v <= (1 + gamma u m) * Rabs w.
  Proof.
    intros H small. pose proof (near_error H small). pose proof (Rabs_triang_inv v w). lra.
  Qed.

  (* Three terms, each with roundings of its own. *)
  Lemma three_terms {m1 m2 m3 v1 v2 v3 w1 w2 w3} :
    near u m1 w1 v1 -> near u m2 w2 v2 -> near u m3 w3 v3 ->
    INR m1 * u < 1 -> INR m2 * u < 1 -> INR m3 * u < 1 ->
    Rabs (v1 + v2 + v3 - (w1 + w2 + w3))
    <= gamma u m1 * Rabs v1 + gamma u m2 * Rabs v2 + gamma u m3 * Rabs v3.
  Proof.
    intros H1 H2 H3 S1%(near_error H1) S2%(near_error H2) S3%(near_error H3).
    rewrite Rabs_minus_sym.
    replace (w1 + w2 + w3 - (v1 + v2 + v3)) with (w1 - v1 + (w2 - v2) + (w3 - v3)) by ring.
    pose proof (Rabs_triang (w1 - v1 + (w2 - v2)) (w3 - v3)).
    pose proof (Rabs_triang (w1 - v1) (w2 - v2)). lra.
  Qed.

  Lemma three_terms_alike m v1 v2 v3 w1 w2 w3 total :
    w1 + w2 + w3 = total -> INR m * u < 1 ->
    near u m w1 v1 -> near u m w2 v2 -> near u m w3 v3 ->
    Rabs (v1 + v2 + v3 - total) <= gamma u m * (Rabs v1 + Rabs v2 + Rabs v3).
  Proof. intros <- S H1 H2 H3. pose proof (three_terms H1 H2 H3 S S S). lra. Qed.

  Lemma factor_near {m f} : factor u m f -> near u m f 1.
  Proof. exists f. split; [easy|ring]. Qed.
End Roundings.

Ltac algebra := try ring; field; repeat split; auto.

(* To prove [near u m left right], go from left to right: [link H z] uses the equation H times z,
   and [arrive] ends the chain. *)
Ltac link H z := apply (near_link H z); [algebra|lia|].
Ltac arrive := apply near_eq; algebra.
