(* The loops of Statement.v as recurrences, and the method as the equations of "The operations". *)
From Coq Require Import Arith Lia List.
From Tridinv Require Import Statement.
Local Open Scope nat_scope.

(* An index in range, or a hypothesis. *)
Notation ok := ltac:(assumption || lia) (only parsing).

(* Cancels "+ 1 - 1" and "- 1 + 1" in the indices. *)
Ltac indices :=
  repeat match goal with
  | |- context [?k + 1 - 1] => replace (k + 1 - 1) with k by lia
  | |- context [?k - 1 + 1] => replace (k - 1 + 1) with k by lia
  | H : context [?k + 1 - 1] |- _ => replace (k + 1 - 1) with k in H by lia
  | H : context [?k - 1 + 1] |- _ => replace (k - 1 + 1) with k in H by lia
  end.

(* Splits every comparison of indices into the cases that can occur. *)
Ltac compare_indices :=
  repeat match goal with
  | |- context [?j =? ?k] => destruct (Nat.eqb_spec j k); try lia
  | |- context [?j <=? ?k] => destruct (Nat.leb_spec j k); try lia
  | |- context [?j <? ?k] => destruct (Nat.ltb_spec j k); try lia
  end.

Lemma upwards first (P : nat -> Prop) :
  P first -> (forall k, first <= k -> P k -> P (k + 1)) -> forall k, first <= k -> P k.
Proof. intros start step k H. induction H; [easy|]. rewrite <- Nat.add_1_r. auto. Qed.

Lemma downwards last (P : nat -> Prop) :
  P last -> (forall k, k < last -> P (k + 1) -> P k) -> forall k, k <= last -> P k.
Proof.
  intros start step k H. remember (last - k) as d eqn:E. revert k H E.
  induction d; intros.
  - now replace k with last by lia.
  - apply step; [|apply IHd]; lia.
Qed.

Section Loops.
  Context {V : Type} (first last : nat) (start : V) (step : nat -> V -> V).

  Lemma for_up_empty : last < first -> for_up first last start step = start.
  Proof. intros. unfold for_up. now replace (last + 1 - first) with 0 by lia. Qed.

  Lemma for_up_last : 1 <= first <= last ->
    for_up first last start step = step last (for_up first (last - 1) start step).
  Proof.
    intros. unfold for_up. replace (last + 1 - first) with (S (last - 1 + 1 - first)) by lia.
    rewrite seq_S, fold_left_app. simpl. f_equal. lia.
  Qed.

  Lemma for_down_empty : first < last -> for_down first last start step = start.
  Proof. intros. unfold for_down. now replace (first + 1 - last) with 0 by lia. Qed.

  Lemma for_down_last : last <= first ->
    for_down first last start step = step last (for_down first (last + 1) start step).
  Proof.
    intros. unfold for_down. replace (first + 1 - last) with (S (first + 1 - (last + 1))) by lia.
    simpl. now rewrite (Nat.add_1_r last).
  Qed.
End Loops.

Section Equations.
  Context {number} (fl : arithmetic number) (n : nat) (a b c : nat -> number).
  Notation s := (kw_basic.s fl a b c).
  Notation q := (kw_basic.q fl a b c).
  Notation t := (kw_basic.t fl n a b c).
  Notation r := (kw_basic.r fl n a b c).
  Notation p := (kw_basic.p fl n a b c).
  Notation x := (kw_basic.x fl n a b c).

  Lemma s_first : s 1 = a 1.
  Proof. reflexivity. Qed.

  Lemma s_next k : 2 <= k -> s k = add fl (S_ k) (a k) (mul fl (BQ_ k) (b (k - 1)) (q k)).
  Proof. intros. unfold kw_basic.s. now rewrite for_up_last by lia. Qed.

  Lemma q_next k : q (k + 1) = div fl (Q_ (k + 1)) (neg fl (c k)) (s k).
  Proof. unfold kw_basic.q, kw_basic.q_from. now indices. Qed.

  Lemma t_last : 1 <= n -> t n = a n.
  Proof. intros. apply for_down_empty. lia. Qed.

  Lemma t_next k : k < n -> t k = add fl (T_ k) (a k) (mul fl (BR_ k) (b k) (r k)).
  Proof. intros. unfold kw_basic.t. now rewrite for_down_last by lia. Qed.

  Lemma x_diagonal k : 1 <= k -> x k k = kw_basic.diagonal fl n a b c k.
  Proof. intros. unfold kw_basic.x. compare_indices. apply for_down_empty. lia. Qed.

  Lemma x_last : 1 <= n -> x n n = div fl (X_ n n) (one fl) (s n).
  Proof. intros. rewrite x_diagonal by lia. apply for_down_empty. lia. Qed.

  Lemma x_below j k : k < j -> x j k = mul fl (X_ j k) (q (k + 1)) (x j (k + 1)).
  Proof. intros. unfold kw_basic.x. compare_indices. now rewrite for_down_last by lia. Qed.

  Lemma x_next k : 1 <= k < n -> x k k = div fl (X_ k k) (x (k + 1) k) (r k).
  Proof.
    intros. rewrite (x_below (k + 1)), !x_diagonal by lia.
    unfold kw_basic.diagonal. now rewrite for_down_last by lia.
  Qed.

  Lemma x_above j k : 1 <= j <= k -> x j (k + 1) = mul fl (X_ j (k + 1)) (p k) (x j k).
  Proof.
    intros. unfold kw_basic.x. compare_indices; rewrite for_up_last by lia.
    - rewrite for_up_empty, for_down_empty by lia. unfold kw_basic.above. now indices.
    - unfold kw_basic.above at 1. now indices.
  Qed.
End Equations.
