(* Theorem 2 of docs/theory/proof.md: Theorem 1 in the 2-norm. *)
From Coq Require Import Reals.
From Tridinv Require Import Statement.

Definition length n (v : nat -> R) : R := sqrt (sum n (fun i => v i ^ 2)).

Definition stretches_at_most n (P : matrix) (z : R) : Prop :=
  0 <= z /\ forall v, length n (fun j => sum n (fun k => P j k * v k)) <= z * length n v.

(* The 2-norm of P is the least such z. *)
Definition is_norm_2 n (norm : matrix -> R) : Prop :=
  forall P, stretches_at_most n P (norm P) /\ forall z, stretches_at_most n P z -> norm P <= z.

Definition Theorem_2 : Prop :=
  forall u fl n a b c Y norm,
  is_norm_2 n norm ->
  standard_model u fl ->
  hypotheses norm (2 * u) n a b c Y ->
  no_zero_pivot fl n a b c ->
  bounds norm (2 * u) (6 * INR n + 35) (21 * INR n + 30) n
    (tridiagonal a b c) Y (kw_basic.x fl n a b c).
