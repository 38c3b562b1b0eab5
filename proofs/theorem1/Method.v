(* The method of Statement.v, in the standard model, is a run in the sense of Operations.v. *)
From Tridinv Require Export Operations.

Lemma standard_model_nonneg u fl : standard_model u fl -> 0 <= u.
Proof.
  intros (_ & _ & H & _). destruct (H (S_ 0) 0 0) as (d & D & _). pose proof (Rabs_pos d). lra.
Qed.

Section Method.
  Context {u} {U : unit_roundoff u} {fl} (model : standard_model u fl) (n : nat) (a b c : nat -> R).
  Notation s := (kw_basic.s fl a b c).
  Notation q := (kw_basic.q fl a b c).
  Notation t := (kw_basic.t fl n a b c).
  Notation r := (kw_basic.r fl n a b c).

  Lemma add_near place v w : near u 1 (add fl place v w) (v + w).
  Proof. apply rounded_near, model. Qed.

  Lemma mul_near place v w : near u 1 (mul fl place v w) (v * w).
  Proof. apply rounded_near, model. Qed.

  Lemma div_near place v w : w <> 0 -> near u 1 (div fl place v w) (v / w).
  Proof. intros. now apply rounded_near, model. Qed.

  Lemma pivot_near here there z v w :
    exists f, factor u 1 f /\ near u 1 (add fl here z (mul fl there v w)) (z + v * w * f).
  Proof. destruct (mul_near there v w) as (f & F & ->). exists f. split; [easy|apply add_near]. Qed.

  Lemma s_near k : (1 <= k <= n)%nat ->
    exists f, factor u 1 f /\ near u 1 (s k) (a k + padded n b (k - 1) * q k * f).
  Proof.
    intros. destruct (Nat.eq_dec k 1) as [->|].
    - exists 1. split; [apply factor_1|]. rewrite s_first, padded_outside by lia. arrive.
    - rewrite s_next, padded_inside by lia. apply pivot_near.
  Qed.

  Lemma t_near k : (1 <= k <= n)%nat ->
    exists f, factor u 1 f /\ near u 1 (t k) (a k + padded n b k * r k * f).
  Proof.
    intros. destruct (Nat.eq_dec k n) as [->|].
    - exists 1. split; [apply factor_1|]. rewrite t_last, padded_outside by lia. arrive.
    - rewrite t_next, padded_inside by lia. apply pivot_near.
  Qed.

  Lemma q_near k : s k <> 0 -> near u 1 (q (k + 1)) (- c k / s k).
  Proof. rewrite q_next, (proj1 (proj2 model)). apply div_near. Qed.

  Lemma r_near k : t (k + 1) <> 0 -> near u 1 (r k) (- c k / t (k + 1)).
  Proof. unfold kw_basic.r, kw_basic.r_from. rewrite (proj1 (proj2 model)). apply div_near. Qed.

  Lemma method_is_run :
    (1 <= n)%nat -> (forall k, (1 <= k < n)%nat -> c k <> 0) -> no_zero_pivot fl n a b c ->
    run u n (tridiagonal a b c) a (padded n b) (padded n c) s t q r
      (kw_basic.p fl n a b c) (kw_basic.x fl n a b c).
  Proof.
    intros Hn C [S T]. split; try easy; intros; rewrite ?(padded_inside n c) by lia.
    - apply bands_padded.
    - now apply C.
    - now apply s_near.
    - apply t_near. lia.
    - apply q_near, S. lia.
    - apply r_near, T. lia.
    - rewrite padded_inside by lia. apply (near_trans (mul_near _ _ _) (m := 1)).
      link (div_near (BC_ k) (b k) (c k) (C k ok)) (r k). arrive.
    - rewrite x_last, (proj1 model) by lia. apply div_near, S. lia.
    - rewrite x_below by lia. apply mul_near.
    - rewrite x_next by lia.
      apply div_near, (ratio_nonzero (r_near k (T (k + 1)%nat ok))); [apply C|apply T]; lia.
    - rewrite x_above by lia. apply mul_near.
  Qed.
End Method.
