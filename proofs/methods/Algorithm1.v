(* Algorithm 1 has the minors of Theorem 4, so h = 3, and m counts the roundings along its route. *)
From Tridinv Require Export Statement5Methods Formulae.

(* If e is finite, it is z <m>. *)
Definition if_finite u m (e : extended) (z : R) : Prop := forall v, e = Finite v -> near u m v z.

Section Steps.
  Context {u} {U : unit_roundoff u} {fl} (model : standard_model u fl).
  Notation ext := (with_infinity fl).

  Lemma about_if_finite {m e z} : about u m e z -> if_finite u m e z.
  Proof. now intros (w & -> & ?) v [= <-]. Qed.

  Lemma times_ratio place {l m ratio e top bottom z} m' z' :
    quotient u l ratio top bottom -> if_finite u m e z -> (1 + (l + m) <= m')%nat ->
    (bottom <> 0 -> top / bottom * z = z') -> if_finite u m' (mul ext place ratio e) z'.
  Proof.
    intros [[nonzero Q]|(_ & _ & ->)] E ? exact.
    - destruct e as [w| |]; [|destruct Q as (? & -> & _); simpl; now try destruct Req_EM_T..].
      assert (W : about u m (Finite w) z) by (exists w; auto).
      apply about_if_finite, (about_is _ _ (about_mul model place Q W)); auto.
    - destruct e; simpl; now try destruct Req_EM_T.
  Qed.

  Lemma over_ratio place {l m ratio e top bottom z} m' z' :
    quotient u l ratio top bottom -> if_finite u m e z -> (1 + (m + l) <= m')%nat ->
    (top <> 0 -> z * bottom / top = z') -> if_finite u m' (div ext place e ratio) z'.
  Proof.
    intros Q E ? exact. destruct e as [w| |]; [|easy..].
    pose proof (quotient_zero_test Q) as test. destruct (is_zero _ ratio) eqn:Z; inversion test.
    - destruct ratio; try easy. simpl in *. now repeat destruct Req_EM_T.
    - assert (W : about u m (Finite w) z) by (exists w; auto).
      apply about_if_finite, (about_is _ _ (about_div_quotient model place W Q ok)); auto.
  Qed.

  (* (3.5) *)
  Lemma skewed here there {ratio b c minor bottom} :
    quotient u 1 ratio (- c * minor) bottom -> b <> 0 -> c <> 0 ->
    quotient u 3 (mul ext here (div ext there (Finite b) (Finite c)) ratio) (- b * minor) bottom.
  Proof.
    intros Q B C. pose proof (about_div model there (about_finite b) (about_finite c) C) as skew.
    destruct Q as [[? Q]|(? & [_ ?]%Rmult_neq_0_reg & ->)].
    - left. split; [easy|]. apply (about_is _ _ (about_mul model here skew Q)); [easy|now field].
    - right. split; [easy|]. split; [apply Rmult_integral_contrapositive_currified; lra|].
      destruct skew as (v & -> & V). simpl. destruct Req_EM_T as [Z|]; [|easy].
      contradict Z. apply (near_nonzero V), Rmult_integral_contrapositive_currified; [easy|].
      now apply Rinv_neq_0_compat.
  Qed.
End Steps.

(* [count j k] covers the roundings on the way to an entry: one for x[n,n], two for a step in the
   lower triangle and four for one in the upper triangle. *)
Definition counts (route : nat -> nat -> nat -> step) n (count : nat -> nat -> nat) : Prop :=
  entrywise n (fun j k => 1 <= count j k /\ (j = n /\ k = n \/
    match route n j k with
    | Left => k < n /\ count j (k + 1) + (if k <? j then 2 else 4) <= count j k
    | Right => 1 < k /\ count j (k - 1) + (if j <? k then 4 else 2) <= count j k
    | Up => j < n /\ count (j + 1) k + (if j <? k then 4 else 2) <= count j k
    | Down => 1 < j /\ count (j - 1) k + (if k <? j then 2 else 4) <= count j k
    end))%nat.

Lemma rows_count n : counts by_rows n (fun j k => 1 + 4 * (2 * n - j - k) + 6 * (j - k))%nat.
Proof. intros j k ? ?. unfold by_rows. compare_indices. Qed.

Lemma leftwards_count n : counts leftwards n (fun j k => 1 + 4 * (2 * n - j - k))%nat.
Proof. intros j k ? ?. unfold leftwards. compare_indices. Qed.

Lemma diagonals_count n : counts by_diagonals n (fun j k =>
  if k <? j then 4 * (n - k) + 2 * (j - k) - 3 else 1 + 4 * (n - j) + 4 * (k - j))%nat.
Proof. intros j k ? ?. unfold by_diagonals. compare_indices. Qed.

Section Entries.
  Context {u} {U : unit_roundoff u} {fl} (model : standard_model u fl).
  Context {n : nat} {a super sub theta phi : nat -> R}.
  Notation b := (padded n super).
  Notation c := (padded n sub).
  Notation ext := (with_infinity fl).
  Notation of_A f := (f n (finite a) (finite super) (finite sub)).
  Notation Z := (cramer b c theta phi (fun _ => theta n)).
  Hypotheses (order : (1 <= n)%nat) (M : minors u n a b c theta phi).
  Hypotheses (b_nonzero : no_zero n super) (c_nonzero : no_zero n sub).
  Hypothesis s_is : forall k, (1 <= k <= n)%nat ->
    quotient u 0 (of_A (kw_extended.s ext exact_tests) k) (theta k) (theta (k - 1)%nat).
  Hypothesis t_is : forall k, (k < n)%nat -> quotient u 0
    (of_A (kw_extended.t ext exact_tests false) (k + 1)%nat) (phi (k + 1)%nat)
      (phi (k + 1 + 1)%nat).

  Lemma determinant_nonzero : theta n <> 0.
  Proof. intros [B _]%(E3 M); [|lia]. apply B, padded_outside. auto. Qed.

  Lemma ratios k : (1 <= k < n)%nat ->
    quotient u 1 (of_A (algorithm_1.q ext exact_tests) (k + 1)%nat)
      (- c k * theta (k - 1)%nat) (theta k) /\
    quotient u 3 (of_A (algorithm_1.r_hat ext exact_tests) (k + 1)%nat)
      (- b k * theta (k - 1)%nat) (theta k) /\
    quotient u 1 (of_A (algorithm_1.r ext exact_tests) k)
      (- c k * phi (k + 1 + 1)%nat) (phi (k + 1)%nat) /\
    quotient u 3 (of_A (algorithm_1.q_hat ext exact_tests) k)
      (- b k * phi (k + 1 + 1)%nat) (phi (k + 1)%nat).
  Proof.
    intros Hk. destruct (equation_E5 model M s_is k ok) as [Q _].
    destruct (equation_E6 model false M t_is k ok) as [R _].
    unfold algorithm_1.r_hat, algorithm_1.q_hat. indices.
    rewrite !Nat.add_1_r, !padded_inside in * by easy.
    repeat split; try easy; apply (skewed model); auto.
  Qed.

  Context {route count} (counted : counts route n count).

  (* Both sides of a step, with the same product of off-diagonal entries. *)
  Ltac same_entry :=
    intros nonzero; pose proof determinant_nonzero;
    try (apply Rmult_neq_0_reg in nonzero; destruct nonzero as [?%Ropp_neq_0_compat ?];
         rewrite Ropp_involutive in * );
    first [rewrite 2 cramer_lower by lia|rewrite 2 cramer_upper by lia];
    match goal with
    | |- context [chain ?v ?j (?k + 1)] => rewrite (chain_last v j k) by lia
    | |- context [chain ?v (?j + 1) ?k] => rewrite (chain_first v j k) by lia
    end; indices; field; auto.

  Lemma entries_are_near rounds : entrywise n (fun j k => (count j k <= 2 * rounds)%nat ->
    if_finite u (count j k)
      (Nat.iter rounds (of_A (algorithm_1.entry ext exact_tests route)) (fun _ _ => Finite 0) j k)
      (Z j k)).
  Proof.
    induction rounds as [|rounds IH]; intros j k Hj Hk deep;
      destruct (counted j k Hj Hk) as [positive from]; [lia|].
    cbn [Nat.iter nat_rect]. unfold algorithm_1.entry at 1.
    destruct ((j =? n) && (k =? n))%bool eqn:last.
    { apply andb_prop in last as [->%Nat.eqb_eq ->%Nat.eqb_eq].
      apply (over_ratio model _ _ _ (s_is n ok) (about_if_finite (about_one model))); [lia|].
      intros. rewrite cramer_lower, chain_empty, (phi_last M) by easy. now field. }
    destruct from as [[-> ->]|from]; [now rewrite Nat.eqb_refl in last|]. clear last.
    destruct (route n j k); destruct from as [inside more]; revert more.
    1: destruct (ratios k ok) as (Q & _ & _ & Q'); specialize (IH j (k + 1)%nat ok ok).
    2: assert (exists i, k = i + 1)%nat as [i ->] by (exists (k - 1)%nat; lia); indices;
       destruct (ratios i ok) as (Q' & _ & _ & Q); specialize (IH j i ok ok).
    3: destruct (ratios j ok) as (_ & Q & Q' & _); specialize (IH (j + 1)%nat k ok ok).
    4: assert (exists i, j = i + 1)%nat as [i ->] by (exists (j - 1)%nat; lia); indices;
       destruct (ratios i ok) as (_ & Q' & Q & _); specialize (IH i k ok ok).
    all: compare_indices; intros more;
      [apply (times_ratio model _ _ _ Q (IH ok))|apply (over_ratio model _ _ _ Q' (IH ok))].
    all: try lia.
    all: same_entry.
  Qed.

  Lemma route_form l X : (l <= 10)%nat -> entrywise n (fun j k => count j k <= l * n)%nat ->
    entrywise n (fun j k => of_A (algorithm_1.x ext exact_tests route) j k = Finite (X j k)) ->
    cramer_form u 3 (l * n) n a b c X.
  Proof.
    intros ? most returned. exists 1%nat, theta, phi, (fun _ => theta n).
    split; [lia|]. split; [exact (Quotients.E1 M)|]. split; [exact (E2 M)|]. split.
    - apply (one_normaliser _ _ _ _ _ n); [easy|exact determinant_nonzero|]. unfold wronskian.
      rewrite (phi_last M), (padded_outside n super) by auto. ring.
    - intros j k Hj Hk. specialize (most j k Hj Hk). apply (near_weaken (l := count j k)); [|easy].
      apply (entries_are_near (5 * n) j k Hj Hk); [|now apply returned].
      pose proof (Nat.mul_le_mono_r l 10 n ok). cbv beta in most. lia.
  Qed.
End Entries.
