(* What Theorem 3 uses of IEEE arithmetic, and that Flocq's and Coq's floats have it. *)
From Coq Require Import Reals Lra Lia Floats.
From Flocq Require Import Core Relative BinarySingleNaN IEEE754.PrimFloat.
From Tridinv Require Import Statement Statement3.

Section Model.
  Context {number} (fl : arithmetic number) (finite : number -> bool) (value : number -> R).
  Variables (u omega : R) (delta : R -> R).

  (* Far from overflow, the exact result z becomes z (1 + delta) + eta. *)
  Definition returns (result : number) (z : R) : Prop :=
    Rabs z <= / omega -> finite result = true /\
    Rabs (value result - z * (1 + delta z)) <= u * omega /\
    (z = 0 \/ omega <= Rabs z -> value result = z * (1 + delta z)).

  Definition same (v : number) (z : R) : Prop := finite v = true /\ value v = z.

  Record gradual_underflow : Prop := {
    delta_small : forall z, Rabs (delta z) <= u;
    one_same : same (one fl) 1;
    neg_same : forall v y, same v y -> same (neg fl v) (- y);
    add_returns : forall place v w y z, same v y -> same w z -> returns (add fl place v w) (y + z);
    mul_returns : forall place v w y z, same v y -> same w z -> returns (mul fl place v w) (y * z);
    div_returns : forall place v w y z, same v y -> same w z -> z <> 0 ->
      returns (div fl place v w) (y / z) }.
End Model.

Section Flocq.
  Variables (digits emax : Z) (H1 : Prec_gt_0 digits) (H2 : Prec_lt_emax digits emax).
  Let emin := (3 - emax - digits)%Z.
  Let fl := round radix2 (FLT_exp emin digits) ZnearestE.
  Let u := bpow radix2 (- digits).
  Let omega := bpow radix2 (2 - emax).

  Definition relative_error (z : R) : R := if Rle_dec omega (Rabs z) then (fl z - z) / z else 0.

  Let u_positive : 0 < u := bpow_gt_0 _ _.
  Let omega_positive : 0 < omega := bpow_gt_0 _ _.

  Lemma relative_error_small z : Rabs (relative_error z) <= u.
  Proof.
    unfold relative_error. destruct Rle_dec as [normal|]; [|rewrite Rabs_R0; lra].
    destruct (relative_error_N_FLT_ex radix2 emin digits H1 (fun x => negb (Z.even x)) z)
      as (d & D & E).
    { now replace (emin + digits - 1)%Z with (2 - emax)%Z by (unfold emin; lia). }
    unfold fl. rewrite E. rewrite bpow_plus in D. fold u in D. simpl in D.
    replace ((z * (1 + d) - z) / z) with d; [lra|].
    field. intros ->. rewrite Rabs_R0 in normal. lra.
  Qed.

  Lemma no_overflow z : Rabs z <= / omega -> Rlt_bool (Rabs (fl z)) (bpow radix2 emax) = true.
  Proof.
    unfold omega. rewrite <- bpow_opp. intros H. apply Rlt_bool_true.
    apply Rle_lt_trans with (bpow radix2 (- (2 - emax))); [|apply bpow_lt; lia].
    apply abs_round_le_generic; auto with typeclass_instances.
    apply generic_format_FLT_bpow; [easy|]. unfold emin. red in H1, H2. lia.
  Qed.

  Lemma rounded_returns (result : binary_float digits emax) z :
    (Rabs z <= / omega -> B2R result = fl z /\ is_finite result = true) ->
    returns is_finite B2R u omega relative_error result z.
  Proof.
    intros H [-> ?]%H. split; [easy|]. unfold relative_error. destruct Rle_dec as [normal|tiny].
    - replace (z * _) with (fl z); [rewrite Rminus_diag_eq, Rabs_R0 by easy; split; [nra|easy]|].
      field. intros ->. rewrite Rabs_R0 in normal. lra.
    - rewrite Rplus_0_r, Rmult_1_r. split.
      + eapply Rle_trans; [apply error_le_half_ulp; auto with typeclass_instances|].
        rewrite ulp_FLT_small; [|easy|].
        * replace emin with (1 + (- digits + (2 - emax)))%Z by (unfold emin; lia).
          rewrite 2 bpow_plus. fold u omega. simpl. lra.
        * apply Rlt_le_trans with omega; [lra|]. apply bpow_le. unfold emin. lia.
      + intros [->|]; [apply round_0; auto with typeclass_instances|lra].
  Qed.

  Lemma ieee_gradual :
    gradual_underflow (ieee digits emax H1 H2) is_finite B2R u omega relative_error.
  Proof.
    split; simpl.
    - exact relative_error_small.
    - split; [apply is_finite_Bone|apply Bone_correct].
    - intros v y [? <-]. split; [now rewrite is_finite_Bopp|apply B2R_Bopp].
    - intros _ v w y z [V <-] [W <-]. apply rounded_returns. intros E%no_overflow.
      pose proof (Bplus_correct _ _ H1 H2 mode_NE v w V W) as C.
      change (round _ _ _) with fl in C. now rewrite E in C.
    - intros _ v w y z [V <-] [W <-]. apply rounded_returns. intros E%no_overflow.
      pose proof (Bmult_correct _ _ H1 H2 mode_NE v w) as C.
      change (round _ _ _) with fl in C. now rewrite E, V, W in C.
    - intros _ v w y z [V <-] [W <-] nonzero. apply rounded_returns. intros E%no_overflow.
      pose proof (Bdiv_correct _ _ H1 H2 mode_NE v w nonzero) as C.
      change (round _ _ _) with fl in C. now rewrite E, V in C.
  Qed.
End Flocq.

Lemma binary64_gradual : gradual_underflow binary64 Coq.Floats.PrimFloat.is_finite value64
  (bpow radix2 (-53)) (bpow radix2 (-1022)) (relative_error 53 1024).
Proof.
  destruct (ieee_gradual prec emax Hprec Hmax) as [D O N A M Q].
  split; unfold returns, same, value64; cbn [one neg add mul div binary64].
  - apply D.
  - change 1%float with Coq.Floats.PrimFloat.one.
    now rewrite is_finite_equiv, one_equiv, Prim2B_B2Prim.
  - intros v y. rewrite !is_finite_equiv, opp_equiv. apply N.
  - intros here v w y z. rewrite !is_finite_equiv, add_equiv. apply (A here).
  - intros here v w y z. rewrite !is_finite_equiv, mul_equiv. apply (M here).
  - intros here v w y z. rewrite !is_finite_equiv, div_equiv. apply (Q here).
Qed.
