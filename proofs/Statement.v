(* Theorem 1 of docs/theory/proof.md. This file is all that one must read to know what it says.

   Reading Coq: [f x y] is f(x, y), [fun k => e] is the map from k to e, [P -> Q] is "if P then Q",
   [/\] is "and" and [<>] is "differs from". R is the real numbers, and nat is 0, 1, 2, ...
   [INR n] is n as a real number, and [%nat] marks a comparison of indices. *)
From Coq Require Import List Reals.

(** * The method *)

(* Every operation is told where in the method it stands, so each may round in a way of its own. *)
Inductive place :=
  | Q_ (k : nat) | BQ_ (k : nat) | S_ (k : nat) | R_ (k : nat) | BR_ (k : nat) | T_ (k : nat)
  | BC_ (k : nat) | P_ (k : nat) | X_ (j k : nat)
  | QH_ (k : nat) | RH_ (k : nat) | V_ (j k : nat) | W_ (j k : nat) (* these four: Statement4.v *)
  | At (operation j k : nat). (* Statement5Methods.v *)

Record arithmetic (number : Type) := {
  one : number;
  neg : number -> number;
  add : place -> number -> number -> number;
  mul : place -> number -> number -> number;
  div : place -> number -> number -> number }.
Arguments one {_}. Arguments neg {_}. Arguments add {_}. Arguments mul {_}. Arguments div {_}.

(* v := start; for i = first, first + 1, ..., last: v := step i v. The result is v. *)
Definition for_up {V} (first last : nat) (start : V) (step : nat -> V -> V) : V :=
  fold_left (fun v i => step i v) (seq first (last + 1 - first)) start.

(* The same for i = first, first - 1, ..., last. *)
Definition for_down {V} (first last : nat) (start : V) (step : nat -> V -> V) : V :=
  fold_right step start (seq last (first + 1 - last)).

(* Keller and Wrobel's (3.7) in the arithmetic fl, for a matrix of order n with the diagonal a,
   the superdiagonal b and the subdiagonal c. Indices count from 1. *)
Module kw_basic. Section Method.
  Context {number} (fl : arithmetic number) (n : nat) (a b c : nat -> number).

  (* q[k] = -c[k-1] / s[k-1],  s[k] = a[k] + b[k-1] q[k],  s[1] = a[1] *)
  Definition q_from k s := div fl (Q_ k) (neg fl (c (k - 1))) s.
  Definition s_from k s := add fl (S_ k) (a k) (mul fl (BQ_ k) (b (k - 1)) (q_from k s)).
  Definition s k := for_up 2 k (a 1) s_from.
  Definition q k := q_from k (s (k - 1)).

  (* r[k] = -c[k] / t[k+1],  t[k] = a[k] + b[k] r[k],  t[n] = a[n],  p[k] = (b[k] / c[k]) r[k] *)
  Definition r_from k t := div fl (R_ k) (neg fl (c k)) t.
  Definition t_from k t := add fl (T_ k) (a k) (mul fl (BR_ k) (b k) (r_from k t)).
  Definition t k := for_down (n - 1) k (a n) t_from.
  Definition r k := r_from k (t (k + 1)).
  Definition p k := mul fl (P_ k) (div fl (BC_ k) (b k) (c k)) (r k).

  (* x[j,k] = q[k+1] x[j,k+1] below the diagonal, and p[k-1] x[j,k-1] above it;
     x[k,k] = x[k+1,k] / r[k],  x[n,n] = 1 / s[n] *)
  Definition below j k x := mul fl (X_ j k) (q (k + 1)) x.
  Definition above j k x := mul fl (X_ j k) (p (k - 1)) x.
  Definition diagonal_from k x := div fl (X_ k k) (below (k + 1) k x) (r k).
  Definition diagonal k := for_down (n - 1) k (div fl (X_ n n) (one fl) (s n)) diagonal_from.
  Definition x j k :=
    if k <=? j then for_down (j - 1) k (diagonal j) (below j)
    else for_up (j + 1) k (diagonal j) (above j).
End Method. End kw_basic.

(** * Matrices of order n, and their norms *)

Open Scope R_scope.
Notation matrix := (nat -> nat -> R).

(* The sum of f 1, ..., f n, and the largest of them and 0. *)
Definition sum (n : nat) (f : nat -> R) : R := for_up 1 n 0 (fun i v => v + f i).
Definition largest (n : nat) (f : nat -> R) : R := for_up 1 n 0 (fun i v => Rmax v (f i)).

Definition identity : matrix := fun j k => if j =? k then 1 else 0.
Definition tridiagonal (a b c : nat -> R) : matrix := fun j k =>
  if j =? k then a k else if j + 1 =? k then b j else if j =? k + 1 then c k else 0.
Definition product n (P Q : matrix) : matrix := fun j k => sum n (fun i => P j i * Q i k).
Definition residual n (P Q : matrix) : matrix := fun j k => product n P Q j k - identity j k.
Definition inverse n (A Y : matrix) : Prop :=
  forall j k, (1 <= j <= n)%nat -> (1 <= k <= n)%nat ->
  product n A Y j k = identity j k /\ product n Y A j k = identity j k.

Definition norm_1 n (P : matrix) : R := largest n (fun k => sum n (fun j => Rabs (P j k))).
Definition norm_inf n (P : matrix) : R := largest n (fun j => sum n (fun k => Rabs (P j k))).

(** * The theorem *)

Definition rounded (u computed exact : R) : Prop :=
  exists delta, Rabs delta <= u /\ computed = exact * (1 + delta).

(* Nothing is assumed of a division by zero. *)
Definition standard_model (u : R) (fl : arithmetic R) : Prop :=
  one fl = 1 /\ (forall v, neg fl v = - v) /\
  (forall place v w, rounded u (add fl place v w) (v + w)) /\
  (forall place v w, rounded u (mul fl place v w) (v * w)) /\
  (forall place v w, w <> 0 -> rounded u (div fl place v w) (v / w)).

(* A is not singular, Y is its inverse, no c[k] is zero, and (H) holds. *)
Definition hypotheses (norm : matrix -> R) (eps : R) n a b c (Y : matrix) : Prop :=
  let A := tridiagonal a b c in
  (1 <= n)%nat /\ inverse n A Y /\ (forall k, (1 <= k < n)%nat -> c k <> 0) /\
  eps * INR n * (norm A * norm Y) <= 1 / 25.

Definition no_zero_pivot (fl : arithmetic R) n a b c : Prop :=
  (forall k, (1 <= k <= n)%nat -> kw_basic.s fl a b c k <> 0) /\
  (forall k, (2 <= k <= n)%nat -> kw_basic.t fl n a b c k <> 0).

(* Both residuals, and the paper's (3.10). *)
Definition bounds (norm : matrix -> R) (eps J K : R) n (A Y X : matrix) : Prop :=
  let kappa := norm A * norm Y in
  norm (residual n X A) <= J * eps * kappa /\
  norm (residual n A X) <= K * eps * kappa /\
  norm X <= norm Y * (1 + J * eps * kappa).

Definition Theorem_1 : Prop :=
  forall u fl n a b c Y norm,
  norm = norm_1 n \/ norm = norm_inf n ->
  standard_model u fl ->
  hypotheses norm (2 * u) n a b c Y ->
  no_zero_pivot fl n a b c ->
  bounds norm (2 * u) (4 * INR n + 3) (5 * INR n + 3) n
    (tridiagonal a b c) Y (kw_basic.x fl n a b c).
