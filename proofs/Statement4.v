(* Theorem 4 of docs/theory/proof-extended.md: kw-extended and kw-mixed, the paper's Theorem 6. *)
From Coq Require Import Bool List Reals.
From Tridinv Require Import Statement Statement2.

(** * The method *)

(* What it needs beyond an arithmetic. *)
Record tests (number : Type) := {
  zero : number; is_zero : number -> bool; is_infinite : number -> bool }.
Arguments zero {_}. Arguments is_zero {_}. Arguments is_infinite {_}.

Module kw_extended. Section Method.
  Context {number} (fl : arithmetic number) (test : tests number) (mixed : bool).
  Variables (n : nat) (a super sub : nat -> number).
  Local Open Scope nat_scope.

  Definition within last k := (1 <=? k) && (k <=? last).
  Definition b k := if within (n - 1) k then super k else zero test.
  Definition c k := if within (n - 1) k then sub k else zero test.
  Notation nonzero v := (negb (is_zero test v)).
  Notation "- v" := (neg fl v).

  (* (3.12) to (3.15). kw-mixed has c[k] q^[k] for b[k] r[k] in t[k]. *)
  Definition s := kw_basic.s fl a b c.
  Definition t := if mixed then kw_basic.t fl n a c b else kw_basic.t fl n a b c.
  Definition q k := div fl (Q_ k) (- c (k - 1)) (s (k - 1)).
  Definition r_hat k := div fl (RH_ k) (- b (k - 1)) (s (k - 1)).
  Definition r k := div fl (if mixed then QH_ k else R_ k) (- c k) (t (k + 1)).
  Definition q_hat k := div fl (if mixed then R_ k else QH_ k) (- b k) (t (k + 1)).

  Definition splits k := is_zero test (c k) || is_zero test (b k).
  Definition says_singular :=
    existsb (fun k => is_zero test (s k) && splits k) (seq 1 n) ||
    existsb (fun k => is_zero test (t k) && splits (k - 1)) (seq 2 (n - 1)).

  (* The entry in row j and column l, from another entry of x. Up to three operations give it. *)
  Section Entry.
    Variables (x : nat -> nat -> number) (j l : nat).
    Notation "v * w" := (mul fl (X_ j l) v w).
    Notation "v / w" := (div fl (V_ j l) v w).
    Notation "v ** w" := (mul fl (W_ j l) v w) (at level 40, left associativity).
    Notation "v // w" := (div fl (W_ j l) v w) (at level 40, left associativity).

    (* x[j,k-1] for j >= k *)
    Definition lower k :=
      if negb (is_infinite test (q k)) then q k * x j k                                 (* 3.16 *)
      else if k <? j then - c k / b (k - 1) * x j (k + 1)                               (* 3.17b *)
      else if k =? n then one fl / b (k - 1)                                            (* 3.17a *)
      else if nonzero (r k) then x (k + 1) (k - 1) / r k                                (* 3.18a *)
      else if nonzero (c k) then - b (k + 1) / c k * x (k + 2) (k - 1)                  (* 3.18b *)
      else if nonzero (q_hat k) then - b k / b (k - 1) // q_hat k * x (k + 1) (k + 1)   (* 3.18c *)
      else if nonzero (b k) then b (k + 1) / b (k - 1) * x (k + 2) (k + 1)              (* 3.18d *)
      else one fl / b (k - 1).                                                          (* 3.18e *)

    (* x[k-1,k-1] *)
    Definition diagonal k :=
      if k - 1 =? n then one fl / s n
      else if nonzero (r (k - 1)) then x k (k - 1) / r (k - 1)                          (* 3.19a *)
      else if nonzero (q_hat (k - 1)) then r_hat k / q_hat (k - 1) * x k k              (* 3.19b *)
      else if nonzero (c (k - 1)) then - b k / c (k - 1) * x (k + 1) (k - 1)            (* 3.19c *)
      else if nonzero (b (k - 1)) then - b k / b (k - 1) ** r_hat k * x (k + 1) k       (* 3.19d *)
      else one fl / s (k - 1).                                                          (* 3.19e *)

    (* x[j,k+1] for j <= k *)
    Definition upper k :=
      if negb (is_infinite test (q_hat k)) then q_hat k * x j k                         (* 3.20 *)
      else if j <? k then - b (k - 1) / c k * x j (k - 1)                               (* 3.21b *)
      else if k =? 1 then b k / c k * x (k + 1) k                                       (* 3.21a *)
      else if nonzero (r_hat k) then x (k - 1) (k + 1) / r_hat k                        (* 3.22a *)
      else if nonzero (b (k - 1)) then - c (k - 2) / b (k - 1) * x (k - 2) (k + 1)      (* 3.22b *)
      else if nonzero (q k) then - c (k - 1) / c k // q k * x (k - 1) (k - 1)           (* 3.22c *)
      else if nonzero (c (k - 1)) then c (k - 2) / c k * x (k - 2) (k - 1)              (* 3.22d *)
      else b k / c k * x (k + 1) k.                                                     (* 3.22e *)

    Definition entry :=
      if negb (within n j && within n l) then zero test
      else if l <? j then lower (l + 1) else if l =? j then diagonal (l + 1) else upper (l - 1).
  End Entry.

  (* No entry is more than 4n such steps from one that needs no other. So 4n rounds give what the C
     code gets by computing the entries in order. *)
  Definition x := Nat.iter (4 * n) entry (fun _ _ => zero test).
End Method. End kw_extended.

(** * The standard model with an infinity, whose sign never matters *)

Inductive extended := Finite (v : R) | Infinite | NaN.

Definition with_infinity (fl : arithmetic R) : arithmetic extended := {|
  one := Finite (one fl);
  neg v := match v with Finite y => Finite (neg fl y) | _ => v end;
  add place v w := match v, w with
    | Finite y, Finite z => Finite (add fl place y z)
    | Finite _, Infinite | Infinite, Finite _ => Infinite
    | _, _ => NaN end;
  mul place v w := match v, w with
    | Finite y, Finite z => Finite (mul fl place y z)
    | Finite y, Infinite | Infinite, Finite y => if Req_EM_T y 0 then NaN else Infinite
    | _, _ => NaN end;
  div place v w := match v, w with
    | Finite y, Finite z =>
      if Req_EM_T z 0 then (if Req_EM_T y 0 then NaN else Infinite) else Finite (div fl place y z)
    | Finite _, Infinite => Finite 0
    | _, _ => NaN end |}.

Definition exact_tests : tests extended := {|
  zero := Finite 0;
  is_zero v := match v with Finite y => if Req_EM_T y 0 then true else false | _ => false end;
  is_infinite v := match v with Infinite => true | _ => false end |}.

(** * The theorem *)

Definition finite (v : nat -> R) : nat -> extended := fun k => Finite (v k).

Definition Theorem_4 : Prop :=
  forall u fl mixed n a b c Y norm K,
  let A := tridiagonal a b c in
  let eps := 2 * u in
  let kappa := norm A * norm Y in
  ((norm = norm_1 n \/ norm = norm_inf n) /\ K = 7 * INR n) \/
  (is_norm_2 n norm /\ K = 37 * INR n + 43) ->
  standard_model u fl -> (1 <= n)%nat -> inverse n A Y -> eps * INR n * kappa <= 1 / 25 ->
  kw_extended.says_singular (with_infinity fl) exact_tests mixed n (finite a) (finite b) (finite c)
  = false /\
  exists X : matrix,
    (forall j k, (1 <= j <= n)%nat -> (1 <= k <= n)%nat ->
     kw_extended.x (with_infinity fl) exact_tests mixed n (finite a) (finite b) (finite c) j k
     = Finite (X j k)) /\
    bounds norm eps K K n A Y X /\
    norm (fun j k => X j k - Y j k) <= K * eps * kappa * norm Y.
