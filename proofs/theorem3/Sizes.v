(* Orders of magnitude as logarithms, which makes the table of Theorem 3 linear arithmetic. *)
From Tridinv Require Export Roundings.

Definition sized (low high z : R) : Prop := z <> 0 /\ low <= ln (Rabs z) <= high.

Lemma ln_monotone y z : 0 < y -> y <= z -> ln y <= ln z.
Proof. intros ? [| ->]; [now left; apply ln_increasing|lra]. Qed.

Lemma ln_reflects y z : 0 < z -> ln y <= ln z -> y <= z.
Proof. intros ? ?. apply Rnot_lt_le. intros L%ln_increasing; lra. Qed.

Lemma sized_intro y w z : 0 < y -> 1 <= y * Rabs z -> Rabs z <= w -> sized (- ln y) (ln w) z.
Proof.
  intros ? L H0. assert (z <> 0) as Z by (intros ->; rewrite Rabs_R0 in L; lra).
  split; [easy|]. apply Rabs_pos_lt in Z. apply ln_monotone in L, H0; try lra.
  rewrite ln_mult, ln_1 in L; lra.
Qed.

Lemma sized_mul {l h l' h' y z} : sized l h y -> sized l' h' z -> sized (l + l') (h + h') (y * z).
Proof.
  intros [Y ?] [Z ?]. split; [now apply Rmult_integral_contrapositive_currified|].
  rewrite Rabs_mult, ln_mult by (now apply Rabs_pos_lt). lra.
Qed.

Lemma sized_inv {l h z} : sized l h z -> sized (- h) (- l) (/ z).
Proof.
  intros [Z ?]. split; [now apply Rinv_neq_0_compat|].
  rewrite Rabs_inv, ln_Rinv by (now apply Rabs_pos_lt). lra.
Qed.

Lemma sized_opp {l h z} : sized l h z -> sized l h (- z).
Proof. intros [Z ?]. split; [lra|now rewrite Rabs_Ropp]. Qed.

Lemma sized_near {u} {U : unit_roundoff u} {l h y z} :
  u <= 1 / 1000 -> near u 1 y z -> sized l h z -> sized (l - 0.01) (h + 0.01) y.
Proof.
  intros tiny (f & F & ->) Z. pose proof U as [? _].
  assert (above : forall g, factor u 1 g -> ln g <= 0.01).
  { intros g G. pose proof (factor_error G ltac:(simpl; lra)). pose proof (Rle_abs (g - 1)).
    assert (gamma u 1 <= 0.01) by (apply gamma_le; simpl; lra).
    pose proof (exp_ineq1_le (ln g)) as E. rewrite exp_ln in E by apply G. lra. }
  pose proof (above _ F). pose proof (above _ (factor_inv F)) as below. destruct F as [? _].
  rewrite ln_Rinv in below by easy. apply (sized_mul Z). split; [|rewrite Rabs_pos_eq]; lra.
Qed.

(* Zero, or a normal number with a factor 2 to spare at each end. *)
Definition normal (omega z : R) : Prop := z = 0 \/ 2 * omega <= Rabs z <= / (2 * omega).

Lemma sized_normal {omega l h z} : 0 < omega -> sized l h z ->
  ln 2 + ln omega <= l -> h <= - (ln 2 + ln omega) -> normal omega z.
Proof.
  intros ? [Z%Rabs_pos_lt ?]. rewrite <- ln_mult by lra. intros. right.
  split; apply ln_reflects; rewrite ?ln_Rinv; try apply Rinv_0_lt_compat; lra.
Qed.
