(* Propositions 1 and 2 of docs/theory/sharpness.md: how far Theorem 1 could be improved. *)
From Coq Require Import Reals.
From Flocq Require Import Core.
From Tridinv Require Import Statement.

Definition no_zero_entry n (Y : matrix) : Prop :=
  forall j k, (1 <= j <= n)%nat -> (1 <= k <= n)%nat -> Y j k <> 0.

(* Some matrix and some roundings meet every hypothesis of Theorem 1 and of the conjecture, and take
   both residuals to (3n - 3) eps kappa. *)
Definition Lower_bound : Prop :=
  forall u n, 0 < u -> (2 <= n)%nat -> 2 * u * INR n <= 1 / 26 ->
  exists fl a b c Y,
  let A := tridiagonal a b c in
  let X := kw_basic.x fl n a b c in
  let least := (3 * INR n - 3) * (2 * u) * (norm_1 n A * norm_1 n Y) in
  standard_model u fl /\ hypotheses (norm_1 n) (2 * u) n a b c Y /\
  no_zero_entry n Y /\ no_zero_pivot fl n a b c /\
  least <= norm_1 n (residual n X A) /\ least <= norm_1 n (residual n A X).

(* Each operation returns its exact result, rounded. *)
Definition rounding (fl : place -> R -> R) : arithmetic R := {|
  one := 1; neg := Ropp;
  add place v w := fl place (v + w); mul place v w := fl place (v * w);
  div place v w := fl place (v / w) |}.

(* Flocq's binary numbers with so many digits and an unbounded exponent. Each operation rounds to
   one of the two neighbours: the nearest, up, down, towards zero or at random. *)
Definition representable (digits : Z) : R -> Prop := generic_format radix2 (FLX_exp digits).
Definition faithful (digits : Z) (direction : place -> R -> Z) :=
  rounding (fun place => round radix2 (FLX_exp digits) (direction place)).

(* In each such arithmetic, a matrix of order 3 with kappa <= 12 has a computed pivot of zero. *)
Definition Zero_pivot : Prop :=
  forall digits direction, (2 <= digits)%Z -> (forall place, Valid_rnd (direction place)) ->
  exists a Y,
  let ones := fun _ => 1 in
  let A := tridiagonal a ones ones in
  (forall k, representable digits (a k)) /\
  inverse 3 A Y /\ no_zero_entry 3 Y /\ norm_1 3 A * norm_1 3 Y <= 12 /\
  kw_basic.s (faithful digits direction) a ones ones 2 = 0.
