(* The six methods of docs/theory/proof-general.md, and what Theorem 5 gives for each. *)
From Coq Require Import Bool List Reals.
From Tridinv Require Import Statement Statement4 Statement5.

(** * Three-term recurrences *)

(* v[0] = before, v[1] = first, v[k+1] = step k v[k] v[k-1]. The result is v[k]. *)
Definition forwards {V} (before first : V) (step : nat -> V -> V -> V) (k : nat) : V :=
  fst (for_up 1 k (before, first) (fun i v => (snd v, step i (snd v) (fst v)))).

(* v[n+1] = after, v[n] = last, v[k-1] = step k v[k] v[k+1]. *)
Definition backwards {V} n (after last : V) (step : nat -> V -> V -> V) (k : nat) : V :=
  fst (for_down n k (after, last) (fun i v => (snd v, step i (snd v) (fst v)))).

(* b and c must be zero at the indices 0 and n, as they are in the C code. *)
Module recursions. Section Methods.
  Context {number} (fl : arithmetic number) (zero : number) (n : nat) (a b c : nat -> number).
  Local Open Scope nat_scope.

  (* The bracket after an operation numbers it, so that each may round in a way of its own. *)
  Notation "- v" := (neg fl v).
  Notation "v +[ i , k ] w" := (add fl (At i k k) v w) (at level 50, left associativity).
  Notation "v -[ i , k ] w" := (add fl (At i k k) v (- w)) (at level 50, left associativity).
  Notation "v *[ i , k ] w" := (mul fl (At i k k) v w) (at level 40, left associativity).
  Notation "v /[ i , k ] w" := (div fl (At i k k) v w) (at level 40, left associativity).
  Notation "v *[ i , j , k ] w" := (mul fl (At i j k) v w) (at level 40, left associativity).

  (* usmani: the minors theta and phi, and Cramer's rule. *)
  Definition theta := forwards (one fl) (a 1) (fun k now before =>
    a (k + 1) *[1,k] now -[2,k] b k *[3,k] c k *[4,k] before).
  Definition phi := backwards n (one fl) (a n) (fun k now after =>
    a (k - 1) *[5,k] now -[6,k] b (k - 1) *[7,k] c (k - 1) *[8,k] after).
  Definition carried_right j k :=
    for_up (j + 1) k (theta (j - 1)) (fun i v => - b (i - 1) *[9,j,i] v).
  Definition carried_left j k := for_down (j - 1) k (phi (j + 1)) (fun i v => - c i *[9,j,i] v).
  Definition usmani j k :=
    if j <=? k then phi (k + 1) /[10,k] theta n *[11,j,k] carried_right j k
    else theta (k - 1) /[12,k] theta n *[11,j,k] carried_left j k.

  (* lewis: (2.15) and (2.16). *)
  Definition z_hat := backwards n zero (one fl) (fun k now after =>
    - a k /[1,k] b (k - 1) *[2,k] now -[3,k] c k /[4,k] b (k - 1) *[5,k] after).
  Definition z := forwards zero (one fl) (fun k now before =>
    - a k /[6,k] c k *[7,k] now -[8,k] b (k - 1) /[9,k] c k *[10,k] before).
  Definition skew k := c k /[11,k] b k.
  Definition e k := for_up 2 k (one fl) (fun i v => skew (i - 1) *[12,i] v).
  Definition first_sum := a 1 *[13,1] z_hat 1 +[14,1] c 1 *[15,1] z_hat 2.
  Definition corner := one fl /[16,1] first_sum.
  Definition lewis j k :=
    if j <=? k then z_hat k *[17,j,k] (e j *[18,j] z j *[19,j] corner)
    else z k *[17,j,k] (e j *[20,j] z_hat j *[21,j] corner).

  (* lewis-symmetry: the last column by Miller's algorithm, then (2.12) and (2.13). *)
  Definition row_sum k now before := c (k - 1) *[6,k] before +[7,k] a k *[8,k] now.
  Definition y := forwards zero (one fl) (fun k now before => - row_sum k now before /[9,k] b k).
  Definition last_sum := row_sum n (y n) (y (n - 1)).
  Definition last_column j := one fl /[10,n] last_sum *[12,j] y j.
  Definition upper j k := if k =? n then last_column j else z_hat k *[13,j,k] last_column j.
  Definition skews k j := for_up (k + 1) j (one fl) (fun i v => v *[14,i,k] skew (i - 1)).
  Definition lewis_symmetry j k := if j <=? k then upper j k else skews k j *[13,j,k] upper k j.
End Methods. End recursions.

(** * The paper's Algorithm 1 *)

(* A route says, for each entry, by which step it is reached from a neighbour. *)
Inductive step := Left | Right | Up | Down.

Definition by_rows (n j k : nat) := if j <? k then Up else if j =? k then Left else Down.
Definition leftwards (n j k : nat) := if k =? n then Up else Left.
Definition by_diagonals (n j k : nat) :=
  if j <? k then Right else if j =? k then Up else if j =? k + 1 then Left else Down.

Module algorithm_1. Section Method.
  Context {number} (fl : arithmetic number) (test : tests number).
  Variables (route : nat -> nat -> nat -> step) (n : nat) (a b c : nat -> number).
  Local Open Scope nat_scope.

  (* s, q and r are those of kw-extended. The other two ratios come from (3.5). *)
  Definition s := kw_extended.s fl test n a b c.
  Definition q := kw_extended.q fl test n a b c.
  Definition r := kw_extended.r fl test false n a b c.
  Definition skew k := div fl (BC_ k) (b k) (c k).
  Definition q_hat k := mul fl (QH_ k) (skew k) (r k).
  Definition r_hat k := mul fl (RH_ k) (skew (k - 1)) (q k).

  Section Entry.
    Variables (x : nat -> nat -> number) (j k : nat).
    Notation "v * w" := (mul fl (X_ j k) v w).
    Notation "v / w" := (div fl (X_ j k) v w).

    Definition entry :=
      if (j =? n) && (k =? n) then one fl / s n
      else match route n j k with
      | Left => if k <? j then q (k + 1) * x j (k + 1) else x j (k + 1) / q_hat k
      | Right => if j <? k then q_hat (k - 1) * x j (k - 1) else x j (k - 1) / q k
      | Up => if j <? k then r_hat (j + 1) * x (j + 1) k else x (j + 1) k / r j
      | Down => if k <? j then r (j - 1) * x (j - 1) k else x (j - 1) k / r_hat j
      end.
  End Entry.

  (* On our three routes, 5n rounds are more than enough to reach every entry from x[n,n]. *)
  Definition x := Nat.iter (5 * n) entry (fun _ _ => zero test).
End Method. End algorithm_1.

(** * The theorem *)

Definition no_zero n (b : nat -> R) : Prop := forall k, (1 <= k < n)%nat -> b k <> 0.

(* Algorithm 1 may divide by a zero pivot. It returns X only if every entry is finite. *)
Definition returns_by route fl n a b c (X : matrix) : Prop :=
  no_zero n b /\ no_zero n c /\
  forall j k, (1 <= j <= n)%nat -> (1 <= k <= n)%nat ->
  algorithm_1.x (with_infinity fl) exact_tests route n (finite a) (finite b) (finite c) j k
  = Finite (X j k).

(* Beside each method stand the tests that its C code makes before it returns an X. *)
Definition Theorem_5_methods : Prop :=
  forall u fl n a super sub Y norm,
  let A := tridiagonal a super sub in
  let b := padded n super in
  let c := padded n sub in
  let stable_with K X := stable norm (2 * u) (K * INR n) n A Y X in
  norm = norm_1 n \/ norm = norm_inf n ->
  standard_model u fl -> (1 <= n)%nat -> inverse n A Y ->
  2 * u * INR n * (norm A * norm Y) <= 1 / 25 ->
  (recursions.theta fl a b c n <> 0 -> stable_with 4 (recursions.usmani fl n a b c)) /\
  (no_zero n b -> no_zero n c -> recursions.first_sum fl 0 n a b c <> 0 ->
   stable_with 7 (recursions.lewis fl 0 n a b c)) /\
  (no_zero n b -> recursions.last_sum fl 0 n a b c <> 0 ->
   stable_with 7 (recursions.lewis_symmetry fl 0 n a b c)) /\
  (forall X, returns_by by_rows fl n a super sub X -> stable_with 9 X) /\
  (forall X, returns_by leftwards fl n a super sub X -> stable_with 7 X) /\
  (forall X, returns_by by_diagonals fl n a super sub X -> stable_with 7 X).
