(* Step 1: L off the diagonal. *)
From Tridinv Require Export Operations.

Section Step1.
  Context {u n A a b c s t q r p x} {Run : run u n A a b c s t q r p x}.
  Notation M := (product n (moduli x) (moduli A)).

  Lemma left_neighbour j k : (1 <= k <= j)%nat -> (j <= n)%nat ->
    near u 1 (b (k - 1)%nat * q k * x j k) (x j (k - 1)%nat * b (k - 1)%nat).
  Proof.
    intros. destruct (Nat.eq_dec k 1); [rewrite (b_zero Run) by lia; arrive|].
    pose proof (below_is j (k - 1) ok ok) as E. indices. link (near_sym E) (b (k - 1)%nat). arrive.
  Qed.

  Lemma inequality_3 j k : (1 <= k < j)%nat -> (j <= n)%nat -> INR 3 * u < 1 ->
    Rabs (residual n x A j k) <= gamma u 3 * M j k.
  Proof.
    intros. rewrite residual_off_diagonal, XA_entry, M_entry by lia.
    pose proof (q_nonzero k ok). apply equation_1_times; try (easy || lia).
    - apply (near_weaken (left_neighbour j k ok ok)). lia.
    - link (below_is j k ok ok) (c k / q (k + 1)%nat). arrive.
  Qed.

  Lemma equation_4 j k : (1 <= j <= k)%nat -> (k <= n)%nat ->
    near u 3 (x j (k + 1)%nat * c k) (b k * r k * x j k).
  Proof.
    intros. destruct (Nat.eq_dec k n); [rewrite (b_zero Run), (c_zero Run) by lia; arrive|].
    pose proof (c_nonzero k ok).
    link (above_is j k ok ok) (c k). link (p_is k ok) (x j k * c k). arrive.
  Qed.

  Lemma inequality_5 j k : (1 <= j < k)%nat -> (k <= n)%nat -> INR 5 * u < 1 ->
    Rabs (residual n x A j k) <= gamma u 5 * M j k.
  Proof.
    intros. rewrite residual_off_diagonal, XA_entry, M_entry by lia.
    pose proof (r_nonzero (k - 1) ok). apply equation_2_times; try (easy || lia).
    - pose proof (equation_4 j (k - 1) ok ok) as E. indices. link E (/ r (k - 1)%nat). arrive.
    - apply (near_weaken (near_sym (equation_4 j k ok ok))). lia.
  Qed.
End Step1.
