(* Step 3: the diagonal. *)
From Tridinv Require Export Step2 Drift.

Section Step3.
  Context {u n A a b c s t q r p x} {Run : run u n A a b c s t q r p x}.
  Hypothesis small : INR 6 * u < 1.
  Notation M := (product n (moduli x) (moduli A)).
  Notation N := (product n (moduli A) (moduli x)).
  Notation alpha k := (a k * x k k).
  Notation beta k := (b (k - 1)%nat * q k * x k k).
  Notation rho k := (b k * r k * x k k).
  Notation g k := (beta k + alpha k + rho k).
  Notation m k := (Rabs (beta k) + Rabs (alpha k) + Rabs (rho k)).

  Let few l : (l <= 6)%nat -> INR l * u < 1.
  Proof. intros. now apply (fewer_roundings l 6). Qed.

  Lemma inequality_10 k : (1 <= k <= n)%nat ->
    Rabs (residual n x A k k - (g k - 1)) <= gamma u 3 * M k k.
  Proof.
    intros. rewrite residual_diagonal. replace (_ - 1 - _) with (product n x A k k - g k) by ring.
    rewrite XA_entry, M_entry by lia. eapply three_terms_alike; [reflexivity|apply few; lia|..].
    - apply (near_weaken (left_neighbour k k ok ok)). lia.
    - arrive.
    - apply near_sym, equation_4; lia.
  Qed.

  Lemma inequality_11 k : (1 <= k <= n)%nat ->
    Rabs (residual n A x k k - (g k - 1)) <= gamma u 5 * N k k.
  Proof.
    intros. rewrite residual_diagonal. replace (_ - 1 - _) with (product n A x k k - g k) by ring.
    rewrite AX_entry, N_entry by lia. eapply three_terms_alike; [reflexivity|apply few; lia|..].
    - apply (near_weaken (upper_neighbour k k ok ok)). lia.
    - arrive.
    - apply (near_weaken (lower_neighbour k k ok ok)). lia.
  Qed.

  Lemma inequality_12 k : (1 <= k <= n)%nat -> m k <= (1 + gamma u 3) * M k k.
  Proof.
    intros. rewrite M_entry, !Rmult_plus_distr_l by lia.
    repeat apply Rplus_le_compat; (apply near_modulus; [|apply few; lia]).
    - apply (near_weaken (left_neighbour k k ok ok)). lia.
    - arrive.
    - apply near_sym, equation_4; lia.
  Qed.

  Let e k := if k =? n then 1
             else - c k * x (k + 1)%nat k / (q (k + 1)%nat * r k) + b k * x (k + 1)%nat k.

  Lemma inequality_13 k : (1 <= k <= n)%nat -> Rabs (g k - e k)
    <= gamma u 4 * Rabs (beta k) + gamma u 3 * Rabs (alpha k) + gamma u 1 * Rabs (rho k).
  Proof.
    intros. assert (exists f h, factor u 1 f /\ factor u 3 h /\
      e k = beta k * f * h + alpha k * h + b k * x (k + 1)%nat k) as (f & h & F & H3 & ->).
    { unfold e. compare_indices.
      - subst k. destruct (s_is n ok) as (f & F & S). pose proof (s_nonzero n ok).
        assert (near u 3 1 (x n n * (a n + b (n - 1)%nat * q n * f))) as (h & H3 & E).
        { link (near_sym last_is) (s n). link S (x n n). arrive. }
        exists f, h. rewrite (b_zero Run n) by lia. repeat (split; [easy|]). lra.
      - destruct (equation_1 k ok) as (f & f2 & F & F2 & E).
        pose proof (q_nonzero k ok). pose proof (r_nonzero k ok).
        assert (near u 3 (- c k * x (k + 1)%nat k / (q (k + 1)%nat * r k))
                  (x k k * (a k + b (k - 1)%nat * q k * f))) as (h & H3 & ->).
        { rewrite E. link (near_sym (diagonal_is k ok)) (- c k / q (k + 1)%nat).
          link (near_sym (factor_near F2)) (x k k * (- c k / q (k + 1)%nat)). arrive. }
        exists f, h. repeat (split; [easy|]). ring. }
    apply three_terms; try (apply few; lia).
    - link (factor_near (factor_mul F H3)) (beta k). arrive.
    - link (factor_near H3) (alpha k). arrive.
    - link (near_sym (lower_neighbour k k ok ok)) 1. arrive.
  Qed.

  Lemma inequality_14 k : (2 <= k <= n)%nat -> Rabs (g k - e (k - 1))
    <= gamma u 1 * Rabs (beta k) + gamma u 3 * Rabs (alpha k) + gamma u 4 * Rabs (rho k).
  Proof.
    intros. destruct (equation_2 k ok) as (f & f2 & F & F2 & E).
    pose proof (q_nonzero (k - 1) ok). pose proof (r_nonzero (k - 1) ok).
    pose proof (below_is k (k - 1) ok ok) as B. unfold e. compare_indices. indices.
    assert (near u 3 (- c (k - 1)%nat * x k (k - 1)%nat / (q k * r (k - 1)%nat))
              (x k k * (a k + b k * r k * f))) as (h & H3 & ->).
    { rewrite E. link B (- c (k - 1)%nat / (q k * r (k - 1)%nat)).
      link (near_sym (factor_near F2)) (x k k * (- c (k - 1)%nat / r (k - 1)%nat)). arrive. }
    replace (_ * h + _) with (b (k - 1)%nat * x k (k - 1)%nat + alpha k * h + rho k * f * h)
      by ring.
    apply three_terms; try (apply few; lia).
    - link B (b (k - 1)%nat). arrive.
    - link (factor_near H3) (alpha k). arrive.
    - link (factor_near (factor_mul F H3)) (rho k). arrive.
  Qed.

  (* The walk starts at g[k], so the index k itself adds (13) alone: gamma(4), not gamma(6). *)
  Lemma inequality_15 B k : (forall i, (1 <= i <= n)%nat -> m i <= B) -> (1 <= k <= n)%nat ->
    Rabs (g k - 1) <= (gamma u 4 + (INR n - INR k) * gamma u 6) * B.
  Proof.
    intros bound [first last].
    pose proof (gamma_nonneg 4 (few 4 ok)) as G4. pose proof (gamma_nonneg 6 small) as G6.
    assert (W : Rabs (e k - e n) <= (INR n - INR k) * (gamma u 6 * B)).
    { apply walk; [easy|]. intros i Hi.
      eapply Rle_trans; [apply (two_links 6 (inequality_13 i ok) (inequality_14 i ok) ok small)|].
      apply Rmult_le_compat_l, bound; easy || lia. }
    replace (e n) with 1 in W by (unfold e; now compare_indices).
    pose proof (one_link 4 (inequality_13 k ok) ok (few 4 ok)).
    pose proof (Rmult_le_compat_l _ _ _ G4 (bound k ok)).
    pose proof (R_dist_tri (g k) 1 (e k)) as T. unfold R_dist in T. lra.
  Qed.
End Step3.
