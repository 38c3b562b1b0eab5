(* Step 2: R off the diagonal. *)
From Tridinv Require Export Step1.

Section Step2.
  Context {u n A a b c s t q r p x} {Run : run u n A a b c s t q r p x}.
  Notation N := (product n (moduli A) (moduli x)).

  Lemma equation_6 j k : (1 <= k <= j)%nat -> (j < n)%nat ->
    near u (2 * (j - k) + 1) (x (j + 1)%nat k) (r j * x j k).
  Proof.
    intros [first Hk] Hj. pose proof (r_nonzero j ok). revert first. pattern k.
    apply (downwards j); [| |easy]; clear k Hk.
    - intros. link (near_sym (diagonal_is j ok)) (r j). arrive.
    - intros k ? IH ?. link (below_is (j + 1) k ok ok) 1. link (IH ok) (q (k + 1)%nat).
      link (near_sym (below_is j k ok ok)) (r j). arrive.
  Qed.

  Lemma lower_neighbour j k : (1 <= k <= j)%nat -> (j <= n)%nat ->
    near u (2 * (j - k) + 1) (b j * r j * x j k) (b j * x (j + 1)%nat k).
  Proof.
    intros. destruct (Nat.eq_dec j n); [rewrite (b_zero Run) by lia; arrive|].
    link (near_sym (equation_6 j k ok ok)) (b j). arrive.
  Qed.

  Lemma inequality_7 j k : (1 <= k < j)%nat -> (j <= n)%nat -> INR (2 * (j - k) + 2) * u < 1 ->
    Rabs (residual n A x j k) <= gamma u (2 * (j - k) + 2) * N j k.
  Proof.
    intros. rewrite residual_off_diagonal, AX_entry, N_entry by lia.
    pose proof (r_nonzero (j - 1) ok). apply equation_2_times; try (easy || lia).
    - pose proof (equation_6 (j - 1) k ok ok) as E. indices.
      link E (c (j - 1)%nat / r (j - 1)%nat). arrive.
    - apply (near_weaken (lower_neighbour j k ok ok)). lia.
  Qed.

  Lemma equation_8 j k : (1 <= j < k)%nat -> (k <= n)%nat ->
    near u (2 * (k - j) + 3) (c j * x j k) (b j * q (j + 1)%nat * x (j + 1)%nat k).
  Proof.
    intros [Hj Hk]. pattern k. apply (upwards (j + 1)); [| |lia]; clear k Hk.
    - intros. link (equation_4 j j ok ok) 1. link (lower_neighbour j j ok ok) 1.
      link (below_is (j + 1) j ok ok) (b j). arrive.
    - intros k ? IH ?. link (above_is j k ok ok) (c j). link (IH ok) (p k).
      link (near_sym (above_is (j + 1) k ok ok)) (b j * q (j + 1)%nat). arrive.
  Qed.

  Lemma upper_neighbour j k : (1 <= j <= k)%nat -> (k <= n)%nat ->
    near u (2 * (k - j) + 5) (b (j - 1)%nat * q j * x j k) (c (j - 1)%nat * x (j - 1)%nat k).
  Proof.
    intros. destruct (Nat.eq_dec j 1); [rewrite (b_zero Run), (c_zero Run) by lia; arrive|].
    pose proof (equation_8 (j - 1) k ok ok) as E. indices. link (near_sym E) 1. arrive.
  Qed.

  Lemma inequality_9 j k : (1 <= j < k)%nat -> (k <= n)%nat -> INR (2 * (k - j) + 6) * u < 1 ->
    Rabs (residual n A x j k) <= gamma u (2 * (k - j) + 6) * N j k.
  Proof.
    intros. rewrite residual_off_diagonal, AX_entry, N_entry by lia.
    pose proof (q_nonzero j ok). apply equation_1_times; try (easy || lia).
    - apply (near_weaken (upper_neighbour j k ok ok)). lia.
    - link (equation_8 j k ok ok) (/ q (j + 1)%nat). arrive.
  Qed.
End Step2.
