(* The run that has the same delta as the IEEE run, and no eta. It obeys the standard model, and
   where its numbers are normal the two runs agree. *)
From Tridinv Require Export Table Rounding IEEE.

Section Twin.
  Context {number} {fl : arithmetic number} {finite value u omega delta}
    (ieee : gradual_underflow fl finite value u omega delta).
  Variables (n : nat) (a b c : nat -> number).
  Notation X := (kw_basic.x fl n a b c).

  Definition exact_entry j k :=
    if k <? j then value (kw_basic.q fl a b c (k + 1)) * value (X j (k + 1))
    else value (kw_basic.p fl n a b c (k - 1)) * value (X j (k - 1)).

  Definition twin := rounding (fun place z => z * (1 + delta
    match place with X_ j k => if j =? k then z else exact_entry j k | _ => z end)).

  Lemma twin_is_standard : standard_model u twin.
  Proof. apply rounding_is_standard. intros. eexists. split; [apply ieee|reflexivity]. Qed.

  Notation agree := (same finite value).
  Notation twin_of f := (f twin n (values value a) (values value b) (values value c)).
  Notation s' := (kw_basic.s twin (values value a) (values value b) (values value c)).
  Notation q' := (kw_basic.q twin (values value a) (values value b) (values value c)).
  Notation t' := (twin_of kw_basic.t).
  Notation r' := (twin_of kw_basic.r).
  Notation x' := (twin_of kw_basic.x).

  Hypotheses (tiny : u <= 1 / 1000) (omega_positive : 0 < omega) (order : (1 <= n)%nat).
  Hypothesis a_finite : forall k, (1 <= k <= n)%nat -> finite (a k) = true.
  Hypothesis b_finite : forall k, (1 <= k < n)%nat -> finite (b k) = true.
  Hypothesis c_finite : forall k, (1 <= k < n)%nat -> finite (c k) = true.
  Hypothesis c_nonzero : forall k, (1 <= k < n)%nat -> values value c k <> 0.
  Hypothesis r_nonzero : forall k, (1 <= k < n)%nat -> r' k <> 0.
  Hypothesis pivots : no_zero_pivot twin n (values value a) (values value b) (values value c).
  Hypothesis table : @all_normal omega twin n (values value a) (values value b) (values value c).

  Lemma normal_result result z : returns finite value u omega delta result z ->
    normal omega (z * (1 + delta z)) -> agree result (z * (1 + delta z)).
  Proof.
    intros H Z. assert (F : 0.5 <= 1 + delta z <= 2).
    { generalize (delta_small _ _ _ _ _ _ ieee z). unfold Rabs. destruct Rcase_abs; lra. }
    pose proof (Rinv_0_lt_compat _ omega_positive).
    assert (Rabs z <= / omega /\ (z = 0 \/ omega <= Rabs z)) as [high low].
    { destruct Z as [[->|]%Rmult_integral|Z]; [rewrite Rabs_R0; lra|lra|].
      rewrite Rabs_mult, (Rabs_pos_eq (1 + _)), Rinv_mult in Z by lra.
      pose proof (Rabs_pos z). split; [|right]; nra. }
    destruct (H high) as (? & _ & E). split; auto.
  Qed.

  Let entry (v : nat -> number) k : finite (v k) = true -> agree (v k) (values value v k).
  Proof. now split. Qed.

  Lemma q_from_s k : (1 <= k < n)%nat -> agree (kw_basic.s fl a b c k) (s' k) ->
    agree (kw_basic.q fl a b c (k + 1)) (q' (k + 1)).
  Proof.
    intros Hk S. generalize (q_normal table k Hk). rewrite !q_next.
    apply normal_result, ieee; [apply ieee; auto|easy|apply pivots; lia].
  Qed.

  Lemma s_agrees k : (1 <= k <= n)%nat -> agree (kw_basic.s fl a b c k) (s' k).
  Proof.
    intros [Hk last]. revert last. pattern k. apply (upwards 1); [| |easy]; clear k Hk.
    - intros. rewrite !s_first. auto.
    - intros k ? IH ?. generalize (s_normal table (k + 1) ok).
      rewrite !(s_next _ _ _ _ (k + 1)) by lia.
      indices. apply normal_result, ieee; [apply entry, a_finite; lia|].
      generalize (bq_normal table k ok). apply normal_result, ieee; [apply entry, b_finite; lia|].
      apply q_from_s, IH; lia.
  Qed.

  Lemma q_agrees k : (1 <= k < n)%nat -> agree (kw_basic.q fl a b c (k + 1)) (q' (k + 1)).
  Proof. intros. apply q_from_s, s_agrees; lia. Qed.

  Lemma r_from_t k : (1 <= k < n)%nat -> agree (kw_basic.t fl n a b c (k + 1)) (t' (k + 1)) ->
    agree (kw_basic.r fl n a b c k) (r' k).
  Proof.
    intros Hk T. generalize (r_normal table k Hk).
    apply normal_result, ieee; [apply ieee; auto|easy|apply pivots; lia].
  Qed.

  Lemma t_agrees k : (2 <= k <= n)%nat -> agree (kw_basic.t fl n a b c k) (t' k).
  Proof.
    intros [first Hk]. revert first. pattern k. apply (downwards n); [| |easy]; clear k Hk.
    - intros. rewrite !t_last by easy. auto.
    - intros k ? IH ?. generalize (t_normal table (k - 1) ok). indices.
      rewrite !(t_next _ _ _ _ _ k) by lia.
      apply normal_result, ieee; [apply entry, a_finite; lia|].
      generalize (br_normal table k ok). apply normal_result, ieee; [apply entry, b_finite; lia|].
      apply r_from_t, IH; lia.
  Qed.

  Lemma r_agrees k : (1 <= k < n)%nat -> agree (kw_basic.r fl n a b c k) (r' k).
  Proof. intros. apply r_from_t, t_agrees; lia. Qed.

  Lemma p_agrees k : (1 <= k < n)%nat -> agree (kw_basic.p fl n a b c k) (twin_of kw_basic.p k).
  Proof.
    intros Hk. destruct (p_normal table k Hk) as [quotient P]. revert P.
    apply normal_result, ieee; [|now apply r_agrees]. revert quotient.
    apply normal_result, ieee; auto.
  Qed.

  Lemma diagonal_agrees k : (1 <= k <= n)%nat -> agree (X k k) (x' k k).
  Proof.
    assert (divide : forall k y z, div twin (X_ k k) y z = y / z * (1 + delta (y / z))).
    { intros. simpl. now rewrite Nat.eqb_refl. }
    intros [first Hk]. revert first. pattern k. apply (downwards n); [| |easy]; clear k Hk.
    - intros. generalize (diagonal_normal table n ok). rewrite !x_last, divide by easy.
      apply normal_result, ieee; [apply ieee|apply s_agrees|apply pivots]; lia.
    - intros k ? IH ?. generalize (diagonal_normal table k ok).
      rewrite !(x_next _ _ _ _ _ k), divide by lia.
      apply normal_result, ieee; [|apply r_agrees; lia|apply r_nonzero; lia].
      generalize (subdiagonal_normal table k ok). rewrite !(x_below _ _ _ _ _ (k + 1) k) by lia.
      pose proof (q_agrees k ok) as Q. specialize (IH ok).
      cbn [mul twin rounding]. unfold exact_entry. compare_indices. rewrite (proj2 Q), (proj2 IH).
      now apply normal_result, ieee.
  Qed.
End Twin.
