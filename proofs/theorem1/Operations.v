(* "The operations": all that the proof knows of the computed numbers, and equations (1) and (2). *)
From Tridinv Require Export Norms Roundings.

Class run (u : R) (n : nat) (A : matrix) (a b c s t q r p : nat -> R) (x : matrix) : Prop := {
  run_roundoff :> unit_roundoff u;
  run_order : (1 <= n)%nat;
  run_bands : bands n A a b c;
  c_nonzero : forall k, (1 <= k < n)%nat -> c k <> 0;
  s_nonzero : forall k, (1 <= k <= n)%nat -> s k <> 0;
  t_nonzero : forall k, (2 <= k <= n)%nat -> t k <> 0;
  s_is : forall k, (1 <= k <= n)%nat ->
    exists f, factor u 1 f /\ near u 1 (s k) (a k + b (k - 1)%nat * q k * f);
  t_is : forall k, (2 <= k <= n)%nat ->
    exists f, factor u 1 f /\ near u 1 (t k) (a k + b k * r k * f);
  q_is : forall k, (1 <= k < n)%nat -> near u 1 (q (k + 1)%nat) (- c k / s k);
  r_is : forall k, (1 <= k < n)%nat -> near u 1 (r k) (- c k / t (k + 1)%nat);
  p_is : forall k, (1 <= k < n)%nat -> near u 2 (p k) (b k / c k * r k);
  last_is : near u 1 (x n n) (1 / s n);
  below_is : forall j k, (1 <= k < j)%nat -> (j <= n)%nat ->
    near u 1 (x j k) (q (k + 1)%nat * x j (k + 1)%nat);
  diagonal_is : forall k, (1 <= k < n)%nat -> near u 1 (x k k) (x (k + 1)%nat k / r k);
  above_is : forall j k, (1 <= j <= k)%nat -> (k < n)%nat ->
    near u 1 (x j (k + 1)%nat) (p k * x j k) }.

Lemma ratio_nonzero {u} {U : unit_roundoff u} {m v c s} :
  near u m v (- c / s) -> c <> 0 -> s <> 0 -> v <> 0.
Proof.
  intros H ? ?. apply (near_nonzero H), Rmult_integral_contrapositive_currified; [lra|].
  now apply Rinv_neq_0_compat.
Qed.

Section Ratios.
  Context {u n A a b c s t q r p x} {Run : run u n A a b c s t q r p x}.

  Lemma b_zero k : (k = 0 \/ k = n)%nat -> b k = 0.
  Proof. apply run_bands. Qed.

  Lemma c_zero k : (k = 0 \/ k = n)%nat -> c k = 0.
  Proof. apply run_bands. Qed.

  Lemma q_nonzero k : (1 <= k < n)%nat -> q (k + 1)%nat <> 0.
  Proof. intros. apply (ratio_nonzero (q_is k ok)); [apply c_nonzero|apply s_nonzero]; lia. Qed.

  Lemma r_nonzero k : (1 <= k < n)%nat -> r k <> 0.
  Proof. intros. apply (ratio_nonzero (r_is k ok)); [apply c_nonzero|apply t_nonzero]; lia. Qed.

  Lemma equation_1 k : (1 <= k < n)%nat -> exists f g, factor u 1 f /\ factor u 2 g /\
    a k + b (k - 1)%nat * q k * f = - c k / q (k + 1)%nat * g.
  Proof.
    intros. destruct (s_is k ok) as (f & F & S).
    pose proof (c_nonzero k ok). pose proof (s_nonzero k ok). pose proof (q_nonzero k ok).
    assert (near u 2 (a k + b (k - 1)%nat * q k * f) (- c k / q (k + 1)%nat)) as (g & G & E).
    { link (near_sym S) 1. link (q_is k ok) (s k / q (k + 1)%nat). arrive. }
    now exists f, g.
  Qed.

  Lemma equation_2 k : (2 <= k <= n)%nat -> exists f g, factor u 1 f /\ factor u 2 g /\
    a k + b k * r k * f = - c (k - 1)%nat / r (k - 1)%nat * g.
  Proof.
    intros. destruct (t_is k ok) as (f & F & T). pose proof (r_is (k - 1) ok) as E. indices.
    pose proof (c_nonzero (k - 1) ok). pose proof (t_nonzero k ok).
    pose proof (r_nonzero (k - 1) ok).
    assert (near u 2 (a k + b k * r k * f) (- c (k - 1)%nat / r (k - 1)%nat)) as (g & G & ?).
    { link (near_sym T) 1. link E (t k / r (k - 1)%nat). arrive. }
    now exists f, g.
  Qed.

  (* (1) and (2) times z, where each outer term is known up to some roundings. *)
  Lemma equation_1_times k z m v w : (1 <= k < n)%nat -> (2 <= m)%nat -> INR m * u < 1 ->
    near u (m - 1) (b (k - 1)%nat * q k * z) v -> near u (m - 2) (c k / q (k + 1)%nat * z) w ->
    Rabs (v + a k * z + w) <= gamma u m * (Rabs v + Rabs (a k * z) + Rabs w).
  Proof.
    intros ? ? small V W. destruct (equation_1 k ok) as (f & g & F & G & E).
    rewrite <- (Rminus_0_r (v + _ + w)).
    apply (three_terms_alike m _ _ _
             (f * (b (k - 1)%nat * q k * z)) (a k * z) (g * (c k / q (k + 1)%nat * z))).
    - apply (f_equal (Rmult z)) in E. lra.
    - easy.
    - link (near_mul (factor_near F) V) 1. arrive.
    - arrive.
    - link (near_mul (factor_near G) W) 1. arrive.
  Qed.

  Lemma equation_2_times k z m v w : (2 <= k <= n)%nat -> (2 <= m)%nat -> INR m * u < 1 ->
    near u (m - 2) (c (k - 1)%nat / r (k - 1)%nat * z) v -> near u (m - 1) (b k * r k * z) w ->
    Rabs (v + a k * z + w) <= gamma u m * (Rabs v + Rabs (a k * z) + Rabs w).
  Proof.
    intros ? ? small V W. destruct (equation_2 k ok) as (f & g & F & G & E).
    rewrite <- (Rminus_0_r (v + _ + w)).
    apply (three_terms_alike m _ _ _
             (g * (c (k - 1)%nat / r (k - 1)%nat * z)) (a k * z) (f * (b k * r k * z))).
    - apply (f_equal (Rmult z)) in E. lra.
    - easy.
    - link (near_mul (factor_near G) V) 1. arrive.
    - arrive.
    - link (near_mul (factor_near F) W) 1. arrive.
  Qed.

  (* The entries of XA and AX, and of M = |X||A| and N = |A||X|. *)
  Lemma XA_entry j k : (1 <= k <= n)%nat ->
    product n x A j k = x j (k - 1)%nat * b (k - 1)%nat + a k * x j k + x j (k + 1)%nat * c k.
  Proof. intros. unfold product. rewrite (times_bands _ k run_bands ok). ring. Qed.

  Lemma AX_entry j k : (1 <= j <= n)%nat ->
    product n A x j k = c (j - 1)%nat * x (j - 1)%nat k + a j * x j k + b j * x (j + 1)%nat k.
  Proof. apply (bands_times (fun i => x i k) j run_bands). Qed.

  Lemma M_entry j k : (1 <= k <= n)%nat -> product n (moduli x) (moduli A) j k =
    Rabs (x j (k - 1)%nat * b (k - 1)%nat) + Rabs (a k * x j k) + Rabs (x j (k + 1)%nat * c k).
  Proof.
    intros. unfold product. rewrite (times_bands _ k (bands_moduli run_bands) ok), !Rabs_mult.
    unfold moduli. ring.
  Qed.

  Lemma N_entry j k : (1 <= j <= n)%nat -> product n (moduli A) (moduli x) j k =
    Rabs (c (j - 1)%nat * x (j - 1)%nat k) + Rabs (a j * x j k) + Rabs (b j * x (j + 1)%nat k).
  Proof.
    rewrite !Rabs_mult. apply (bands_times (fun i => moduli x i k) j (bands_moduli run_bands)).
  Qed.
End Ratios.
Arguments b_zero {_ _ _ _ _ _ _ _ _ _ _ _} Run.
Arguments c_zero {_ _ _ _ _ _ _ _ _ _ _ _} Run.

Lemma residual_off_diagonal n P Q j k : j <> k -> residual n P Q j k = product n P Q j k.
Proof. intros. unfold residual, identity. compare_indices. ring. Qed.

Lemma residual_diagonal n P Q k : residual n P Q k k = product n P Q k k - 1.
Proof. unfold residual, identity. now compare_indices. Qed.
