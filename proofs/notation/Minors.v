(* Leading minors of a matrix near A, as Theorems 3 and 4 need them. The written proofs invert that
   matrix. Here one column of the adjugate of its leading block is multiplied by Y instead. *)
From Tridinv Require Export Symmetry Roundings.

Lemma chain_empty b j : chain b j j = 1.
Proof. apply for_up_empty. lia. Qed.

Lemma chain_last b j k : (j <= k)%nat -> chain b j (k + 1) = chain b j k * - b k.
Proof. intros. unfold chain. rewrite for_up_last by lia. now indices. Qed.

Lemma chain_first b j k : (j < k)%nat -> chain b j k = - b j * chain b (j + 1) k.
Proof.
  intros H. pattern k. apply (upwards (j + 1)); [| |lia].
  - rewrite chain_last, !chain_empty by lia. ring.
  - intros l ? IH. rewrite !chain_last, IH by lia. ring.
Qed.

Lemma chain_split b i j k : (i <= j <= k)%nat -> chain b i k = chain b i j * chain b j k.
Proof.
  intros H. pattern k. apply (upwards j); [| |lia].
  - rewrite chain_empty. ring.
  - intros l ? IH. rewrite !chain_last, IH by lia. ring.
Qed.

(* (E1) at index k. *)
Definition minor_step u (a b c theta : nat -> R) k : Prop :=
  recurrence u 1 3 (a k) (b (k - 1)%nat * c (k - 1)%nat) (theta k) (theta (k - 1)%nat)
    (theta (k - 1 - 1)%nat).

Lemma minor_step_transpose {u a b c theta k} :
  minor_step u a b c theta k -> minor_step u a c b theta k.
Proof. intros (f & g & F & G & E). exists f, g. repeat (split; [easy|]). lra. Qed.

(* The recurrence times z, as the three terms of a product with A. *)
Lemma minor_terms {u} {U : unit_roundoff u} {p h a w next now before} z v1 v2 v3 total :
  recurrence u p h a w next now before -> (p <= h)%nat -> INR h * u < 1 ->
  v1 = - w * before * z -> v2 = a * now * z -> total = v3 + next * z ->
  Rabs (v1 + v2 + v3 - total) <= gamma u h * (Rabs v1 + Rabs v2 + Rabs v3).
Proof.
  intros (f & g & F & G & E) ? small E1 E2 ->.
  apply (three_terms_alike h _ _ _ (v1 * g) (v2 * f) v3); [rewrite E, E1, E2; ring|easy|..].
  - now exists g.
  - link (factor_near F) v2. arrive.
  - arrive.
Qed.

Section Minors.
  Context {u} {U : unit_roundoff u} (small : INR 3 * u < 1).
  Context {n A Y a b c size_A size_Y} (M : measured n A Y a b c size_A size_Y).
  Variables (theta : nat -> R) (k : nat).
  Hypotheses (Hk : (1 <= k <= n)%nat)
    (steps : forall l, (1 <= l <= k)%nat -> minor_step u a b c theta l).

  Let z j := if j <=? k then chain b j k * theta (j - 1)%nat else 0.
  Let beyond := c k * theta (k - 1)%nat.
  Let f j := theta k * identity j k + beyond * identity j (k + 1).

  Lemma adjugate_column j : (1 <= j <= n)%nat ->
    Rabs (sum n (fun i => A j i * z i) - f j)
      <= gamma u 3 * sum n (fun i => moduli A j i * Rabs (z i)).
  Proof.
    intros Hj. destruct M as [B _].
    rewrite (bands_times z j B Hj), (bands_times (fun i => Rabs (z i)) j (bands_moduli B) Hj).
    rewrite <- !Rabs_mult. destruct (le_lt_dec j k).
    - apply (minor_terms (chain b j k) _ _ _ _ (steps j ok) ok small); unfold f, z, identity.
      + destruct (Nat.eq_dec j 1); [rewrite (c_outside _ _ _ _ _ B) by lia; ring|].
        compare_indices. rewrite chain_first by lia. indices. ring.
      + compare_indices. ring.
      + compare_indices; [subst; rewrite chain_empty|rewrite (chain_first b j) by lia; indices];
          ring.
    - eapply three_terms_alike; [|easy|now apply near_eq..].
      unfold f, z, identity, beyond. compare_indices; [subst; indices; rewrite chain_empty|]; ring.
  Qed.

  Let tau := gamma u 3 * size_A * size_Y.
  Let Yf j := Y j k * theta k + Y j (k + 1)%nat * beyond.

  Lemma Y_times_f j : sum n (fun i => Y j i * f i) = Yf j.
  Proof.
    rewrite (sum_ext _ _ (fun i =>
      Y j i * theta k * identity i k + Y j i * beyond * identity i (k + 1)))
      by (intros; unfold f; ring).
    rewrite sum_plus, sum_identity_r by easy. unfold Yf. f_equal.
    destruct (Nat.eq_dec k n); [|apply (sum_identity_r n (fun i => Y j i * beyond)); lia].
    unfold beyond. rewrite (c_outside _ _ _ _ _ (proj1 M)), sum_zero by (intros; lia || ring). ring.
  Qed.

  (* z is near Yf, so neither can be small while the other is not. *)
  Lemma adjugate_near : exists size, 0 <= size /\
    (1 - tau) * size <= size_Y * (Rabs (theta k) + Rabs beyond) /\
    forall j, (1 <= j <= n)%nat -> Rabs (z j) <= size /\ Rabs (z j - Yf j) <= tau * size.
  Proof.
    pose proof M as (_ & I & norm & N & EA & EY).
    set (column (v : nat -> R) := fun j l => v j * identity l 1).
    assert (entry : forall v j, (1 <= j <= n)%nat -> Rabs (v j) <= norm (column v)).
    { intros. rewrite <- (Rmult_1_r (v j)). apply (norm_entry N (column v) j 1%nat); lia. }
    assert (times : forall P v, norm (column (fun j => sum n (fun i => P j i * v i)))
                                <= norm P * norm (column v)).
    { intros. eapply Rle_trans; [right|apply (norm_product N)]. apply (norm_ext N). intros j l _ _.
      unfold column, product. rewrite <- sum_scale_r. apply sum_ext. intros. ring. }
    pose proof (gamma_nonneg 3 small) as G. pose proof (norm_nonneg N Y) as Y0.
    set (defect j := sum n (fun i => A j i * z i) - f j).
    assert (D : norm (column defect) <= gamma u 3 * (norm (moduli A) * norm (column z))).
    { eapply Rle_trans;
        [|apply Rmult_le_compat_l, Rmult_le_compat_l, (norm_rank_one N); easy || apply N].
      eapply Rle_trans; [|apply Rmult_le_compat_l, (norm_product N); easy].
      eapply Rle_trans; [|now apply (norm_scale N)]. apply (norm_monotone N). intros j l Hj _.
      unfold column, product, moduli at 2.
      erewrite sum_ext by (intros; rewrite Rabs_mult; symmetry; apply Rmult_assoc).
      rewrite sum_scale_r, Rabs_mult, <- Rmult_assoc.
      apply Rmult_le_compat_r; [apply Rabs_pos|now apply adjugate_column]. }
    assert (E : norm (column (fun j => z j - Yf j)) <= tau * norm (column z)).
    { apply (Rmult_le_compat_l _ _ _ Y0) in D. pose proof (times Y defect) as T.
      rewrite (norm_ext N _ (column (fun j => z j - Yf j))) in T; [unfold tau; subst; lra|].
      intros j l Hj _. unfold column, defect. f_equal.
      erewrite sum_ext by (intros; apply Rmult_minus_distr_l). rewrite sum_minus, Y_times_f.
      f_equal.
      change (product n Y (product n A (fun i _ => z i)) j j = z j). rewrite <- product_assoc.
      rewrite <- (sum_identity_l n z j Hj). apply sum_ext. intros i Hi. f_equal. now apply I. }
    assert (F : norm (column f) <= Rabs (theta k) + Rabs beyond).
    { assert (unit : forall v i, norm (column (fun j => v * identity j i)) <= Rabs v).
      { intros. pose proof (norm_scale N _ (fun j l => identity j i * identity l 1) (Rabs_pos v))
          as S.
        pose proof (Rmult_le_compat_l _ _ _ (Rabs_pos v) (norm_unit N i 1)).
        eapply Rle_trans; [apply (norm_monotone N)|eapply Rle_trans; [exact S|lra]].
        intros j l _ _. unfold column.
        rewrite !Rabs_mult, !(Rabs_pos_eq (identity _ _)) by apply identity_range. lra. }
      eapply Rle_trans; [|apply Rplus_le_compat; [apply (unit _ k)|apply (unit _ (k + 1)%nat)]].
      apply (norm_plus N). intros j l _ _. unfold column, f. ring. }
    exists (norm (column z)). split; [apply N|]. split.
    - apply (Rmult_le_compat_l _ _ _ Y0) in F. pose proof (times Y f). rewrite <- EY.
      enough (norm (column z) <= norm (column (fun j => z j - Yf j))
                                 + norm (column (fun j => sum n (fun i => Y j i * f i)))) by lra.
      apply (norm_plus N). intros j l _ _. unfold column. rewrite Y_times_f. ring.
    - intros j Hj. split; [now apply entry|]. pose proof (entry (fun j => z j - Yf j) j Hj). lra.
  Qed.

  Hypothesis tau_small : tau < 1.

  (* A near matrix is not singular. *)
  Lemma minors_vanish : theta k = 0 -> c k = 0 -> theta (k - 1)%nat = 0.
  Proof.
    intros T C. destruct adjugate_near as (size & _ & S & entries).
    destruct (entries k Hk) as [Z _].
    unfold beyond in S. rewrite T, C, Rmult_0_l, Rabs_R0 in S.
    unfold z in Z. rewrite Nat.leb_refl, chain_empty, Rmult_1_l in Z.
    destruct (Req_dec (theta (k - 1)%nat) 0) as [|P%Rabs_pos_lt]; [easy|nra].
  Qed.

  (* A diagonal entry of Y that is not small keeps the minor before it from being small. *)
  Lemma minor_not_small : (k < n)%nat -> 0 <= tau ->
    ((1 - tau) * Rabs (Y (k + 1) (k + 1))%nat - tau * size_Y) * Rabs beyond
      <= size_Y * Rabs (theta k).
  Proof.
    intros ? tau0. destruct adjugate_near as (size & _ & S & entries).
    destruct (entries (k + 1)%nat ok) as [_ Z].
    replace (z (k + 1)) with 0 in Z by (unfold z; now compare_indices).
    assert (entry : Rabs (Y (k + 1)%nat k) <= size_Y).
    { destruct M as (_ & _ & norm & N & _ & <-). apply (norm_entry N); lia. }
    apply (Rmult_le_compat_r _ _ _ (Rabs_pos (theta k))) in entry.
    assert (T : Rabs (Y (k + 1) (k + 1))%nat * Rabs beyond <= tau * size + size_Y * Rabs (theta k)).
    { rewrite <- Rabs_mult in *. revert Z entry. unfold Yf.
      generalize (Y (k + 1)%nat k * theta k) (Y (k + 1)%nat (k + 1)%nat * beyond)
        (size_Y * Rabs (theta k)).
      intros v w y. unfold Rabs. repeat destruct Rcase_abs; lra. }
    apply (Rmult_le_compat_l (1 - tau)) in T; [|lra]. apply (Rmult_le_compat_l _ _ _ tau0) in S.
    lra.
  Qed.
End Minors.
