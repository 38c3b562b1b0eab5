(* Step 1: pivots are quotients of minors. *)
From Tridinv Require Export Extended Minors Kappa.

Section Forwards.
  Context {u} {U : unit_roundoff u} {fl} (model : standard_model u fl) (small : INR 3 * u < 1).
  Context {n A Y a b c size_A size_Y} (M : measured n A Y a b c size_A size_Y).
  Hypothesis tau_small : gamma u 3 * size_A * size_Y < 1.
  Notation ext := (with_infinity fl).
  Variable s : nat -> extended.
  Hypothesis s_first : s 1%nat = Finite (a 1%nat).
  Hypothesis s_next : forall k, (1 <= k < n)%nat -> exists here there yonder, s (k + 1)%nat =
    add ext here (Finite (a (k + 1)%nat))
      (mul ext there (Finite (b k)) (div ext yonder (neg ext (Finite (c k))) (s k))).

  Fixpoint minor k : R :=
    match k with
    | 0%nat => 1
    | 1%nat => a 1%nat
    | S (S h as i) => if Req_EM_T (minor i) 0 then - (b i * c i) * minor h
      else real_part (s k) * minor i
    end.

  Lemma minor_next k : (1 <= k)%nat -> minor (k + 1) =
    if Req_EM_T (minor k) 0 then - (b k * c k) * minor (k - 1)
      else real_part (s (k + 1)%nat) * minor k.
  Proof.
    destruct k; [lia|]. intros _. rewrite Nat.add_1_r. now replace (S k - 1)%nat with k by lia.
  Qed.

  Lemma zero_minor k : (1 <= k <= n)%nat ->
    (forall l, (1 <= l <= k)%nat -> minor_step u a b c minor l) ->
    quotient u 0 (s k) (minor k) (minor (k - 1)) ->
    minor k = 0 -> b k <> 0 /\ c k <> 0 /\ minor (k - 1) <> 0.
  Proof.
    intros Hk steps Q Z. assert (before : minor (k - 1) <> 0) by (now destruct Q as [[]|[]]).
    repeat split; [| |easy]; contradict before.
    - apply (minors_vanish small (measured_transpose M)); auto using minor_step_transpose.
    - now apply (minors_vanish small M).
  Qed.

  Lemma equation_E1 k : (1 <= k <= n)%nat ->
    minor_step u a b c minor k /\ quotient u 0 (s k) (minor k) (minor (k - 1)).
  Proof.
    induction k as [k IH] using lt_wf_ind. intros Hk. destruct (Nat.eq_dec k 1) as [->|].
    { split.
      - exists 1, 1. do 2 (split; [apply factor_1|]).
        rewrite (b_outside _ _ _ _ _ (proj1 M)) by lia.
        simpl. ring.
      - left. simpl. split; [lra|]. rewrite s_first.
        apply (about_is _ _ (about_finite _)); [easy|field]. }
    replace k with (k - 1 + 1)%nat by lia. assert (Hi : (1 <= k - 1 < n)%nat) by lia.
    pose proof (proj2 (IH (k - 1)%nat ok ok)) as Q.
    pose proof (zero_minor (k - 1) ok (fun l Hl => proj1 (IH l ltac:(lia) ltac:(lia))) Q) as E3.
    clear IH. set (i := (k - 1)%nat) in *. clearbody i. unfold minor_step. indices.
    destruct (s_next i Hi) as (here & there & yonder & next). rewrite minor_next, next by lia.
    destruct (ratio_is_quotient model yonder (c i) Q ltac:(tauto))
      as [(Z & q & -> & h & H & E)|(Z & _ & ->)]; destruct Req_EM_T; try easy.
    - cbn [add mul with_infinity real_part].
      destruct (pivot_near model here there (a (i + 1)%nat) (b i) q) as (f & F & g & G & ->). split.
      + exists g, (f * g * h). split; [easy|]. split; [exact (factor_mul (factor_mul F G) H)|].
        rewrite E. now field.
      + left. split; [easy|]. apply (about_is _ _ (about_finite _)); [easy|now field].
    - destruct (E3 Z) as (? & ? & ?). split.
      + exists 1, 1. do 2 (split; [apply factor_1|]). rewrite Z. ring.
      + right. split; [easy|]. split; [|simpl; now destruct Req_EM_T].
        auto using Rmult_integral_contrapositive_currified, Ropp_neq_0_compat.
  Qed.

  Lemma equation_E3 k : (1 <= k <= n)%nat -> minor k = 0 ->
    b k <> 0 /\ c k <> 0 /\ minor (k - 1) <> 0 /\ minor (k + 1) = - (b k * c k) * minor (k - 1).
  Proof.
    intros Hk Z.
    destruct (zero_minor k Hk) as (? & ? & ?); try easy; try (intros; apply equation_E1; lia).
    repeat split; try easy. rewrite minor_next by lia. now destruct Req_EM_T.
  Qed.

  Lemma minors_exist : exists theta, theta 0%nat = 1 /\ forall k, (1 <= k <= n)%nat ->
    minor_step u a b c theta k /\ quotient u 0 (s k) (theta k) (theta (k - 1)%nat) /\
      (theta k = 0 ->
    b k <> 0 /\ c k <> 0 /\ theta (k - 1)%nat <> 0 /\
      theta (k + 1)%nat = - (b k * c k) * theta (k - 1)%nat).
  Proof.
    exists minor. split; [easy|]. intros k Hk. destruct (equation_E1 k Hk). auto using equation_E3.
  Qed.
End Forwards.

(* (E1) to (E4), but for the pivots. *)
Record minors u n (a b c theta phi : nat -> R) : Prop := {
  theta_first : theta 0%nat = 1;
  phi_last : phi (n + 1)%nat = 1;
  E1 : forall k, (1 <= k <= n)%nat -> minor_step u a b c theta k;
  E2 : forall k, (1 <= k <= n)%nat ->
    recurrence u 1 3 (a k) (b k * c k) (phi k) (phi (k + 1)%nat) (phi (k + 1 + 1)%nat);
  E3 : forall k, (1 <= k <= n)%nat -> theta k = 0 -> b k <> 0 /\ c k <> 0 /\
    theta (k - 1)%nat <> 0 /\ theta (k + 1)%nat = - (b k * c k) * theta (k - 1)%nat;
  E4 : forall k, (k < n)%nat -> phi (k + 1)%nat = 0 -> b k <> 0 /\ c k <> 0 /\
    phi (k + 1 + 1)%nat <> 0 /\ phi k = - (b k * c k) * phi (k + 1 + 1)%nat }.
Arguments theta_first {_ _ _ _ _ _ _}. Arguments phi_last {_ _ _ _ _ _ _}.
Arguments E1 {_ _ _ _ _ _ _}. Arguments E2 {_ _ _ _ _ _ _}.
Arguments E3 {_ _ _ _ _ _ _}. Arguments E4 {_ _ _ _ _ _ _}.

Section Backwards.
  Context {u} {U : unit_roundoff u} {fl} (model : standard_model u fl) (small : INR 3 * u < 1).
  Context {n size_A size_Y} (order : (1 <= n)%nat) (tau_small : gamma u 3 * size_A * size_Y < 1).
  Notation ext := (with_infinity fl).

  Lemma from_the_end {A Y a b c} b' c' : measured n A Y a b c size_A size_Y ->
    (forall k, b' k = Finite (b k)) -> (forall k, c' k = Finite (c k)) ->
    exists phi, phi (n + 1)%nat = 1 /\ forall k, (k < n)%nat ->
    recurrence u 1 3 (a (k + 1)%nat) (b (k + 1)%nat * c (k + 1)%nat)
      (phi (k + 1)%nat) (phi (k + 1 + 1)%nat) (phi (k + 1 + 1 + 1)%nat) /\
    quotient u 0 (kw_basic.t ext n (finite a) b' c' (k + 1)) (phi (k + 1)%nat)
      (phi (k + 1 + 1)%nat) /\
    (phi (k + 1)%nat = 0 -> b k <> 0 /\ c k <> 0 /\
     phi (k + 1 + 1)%nat <> 0 /\ phi k = - (b k * c k) * phi (k + 1 + 1)%nat).
  Proof.
    intros M B C.
    destruct (minors_exist model small (measured_transpose (measured_reverse M)) tau_small
                (fun k => kw_basic.t ext n (finite a) b' c' (n + 1 - k)))
                  as (theta & first & steps).
    - indices. now rewrite t_last.
    - intros k Hk. replace (n + 1 - (k + 1))%nat with (n - k)%nat by lia.
      replace (n + 1 - k)%nat with (n - k + 1)%nat by lia. rewrite t_next, <- B, <- C by lia.
      repeat eexists.
    - exists (fun k => theta (n + 1 - k)%nat). split; [now rewrite Nat.sub_diag|]. intros k Hk.
      specialize (steps (n - k)%nat ok). unfold minor_step in steps.
      replace (n + 1 - (n - k))%nat with (k + 1)%nat in steps by lia.
      replace (n - (n - k - 1))%nat with (k + 1)%nat in steps by lia.
      replace (n - (n - k))%nat with k in steps by lia.
      replace (n + 1 - (k + 1))%nat with (n - k)%nat by lia.
      replace (n + 1 - (k + 1 + 1))%nat with (n - k - 1)%nat by lia.
      replace (n + 1 - (k + 1 + 1 + 1))%nat with (n - k - 1 - 1)%nat by lia.
      now replace (n + 1 - k)%nat with (n - k + 1)%nat by lia.
  Qed.
End Backwards.

Lemma b_is_padded n b k : kw_extended.b exact_tests n (finite b) k = Finite (padded n b k).
Proof. unfold kw_extended.b, kw_extended.within, padded. now compare_indices. Qed.

Lemma c_is_padded n c k : kw_extended.c exact_tests n (finite c) k = Finite (padded n c k).
Proof. apply b_is_padded. Qed.

Lemma pivots_under_H {u} {U : unit_roundoff u} {fl n Y a b c norm} (N : matrix_norm n norm) mixed :
  let A := tridiagonal a b c in
  standard_model u fl -> (1 <= n)%nat -> inverse n A Y ->
  2 * u * INR n * (norm A * norm Y) <= 1 / 25 -> norm (moduli A) <= 1.73206 * norm A ->
  exists theta phi, minors u n a (padded n b) (padded n c) theta phi /\
  (forall k, (1 <= k <= n)%nat -> quotient u 0
    (kw_extended.s (with_infinity fl) exact_tests n (finite a) (finite b) (finite c) k)
    (theta k) (theta (k - 1)%nat)) /\
  (forall k, (k < n)%nat -> quotient u 0
    (kw_extended.t (with_infinity fl) exact_tests mixed n (finite a) (finite b) (finite c) (k + 1))
    (phi (k + 1)%nat) (phi (k + 1 + 1)%nat)).
Proof.
  intros A model order AY H size. pose proof (proj1 U) as u0.
  pose proof (le_INR 1 n order : 1 <= _) as n1.
  pose proof (condition_at_least_1 N A Y order AY) as K1.
  assert (u * (norm A * norm Y) <= 1 / 50 /\ u <= 1 / 50) as [uk u_small].
  { clear - H n1 u0 K1. assert (0 <= u * (norm A * norm Y)) by nra.
    assert (u * (norm A * norm Y) <= 1 / 50) by nra. split; nra. }
  assert (small : INR 3 * u < 1) by (simpl; lra).
  assert (tau : gamma u 3 * norm (moduli A) * norm Y < 1).
  { assert (G : gamma u 3 <= 4 * u) by (apply gamma_le; [easy|clear - u0 u_small; simpl; nra]).
    pose proof (Rmult_le_compat_r _ _ _ (norm_nonneg N Y)
                  (Rmult_le_compat _ _ _ _ (gamma_nonneg 3 small) (norm_nonneg N _) G size)). lra. }
  assert (M : measured n A Y a (padded n b) (padded n c) (norm (moduli A)) (norm Y)).
  { split; [apply bands_padded|]. split; [easy|]. now exists norm. }
  destruct (minors_exist model small M tau
    (kw_extended.s (with_infinity fl) exact_tests n (finite a) (finite b) (finite c)))
    as (theta & first & forwards); [easy| |].
  { intros k Hk. unfold kw_extended.s. rewrite s_next, q_next by lia. indices.
    rewrite b_is_padded, c_is_padded. repeat eexists. }
  exists theta. unfold kw_extended.t. destruct mixed.
  1: destruct (from_the_end model small order tau _ _ (measured_transpose M)
                 (c_is_padded n c) (b_is_padded n b)) as (phi & last & steps).
  2: destruct (from_the_end model small order tau _ _ M
                 (b_is_padded n b) (c_is_padded n c)) as (phi & last & steps).
  all: exists phi; split; [|split; intros; [now apply forwards|now apply steps]].
  all: split; try easy; intros k Hk; try (now apply forwards).
  - rewrite Rmult_comm. replace k with (k - 1 + 1)%nat by lia. apply steps. lia.
  - rewrite (Rmult_comm (padded n b k)). specialize (steps k Hk). tauto.
  - replace k with (k - 1 + 1)%nat by lia. apply steps. lia.
  - now apply steps.
Qed.
