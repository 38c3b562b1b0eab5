(* Theorem 3 of docs/theory/proof.md: the method of Statement.v in IEEE arithmetic, with its
   underflow, overflow, infinities and NaN. *)
From Flocq Require Import Core BinarySingleNaN IEEE754.PrimFloat.
From Coq Require Import Reals Floats.PrimFloat.
From Tridinv Require Import Statement.

(* Coq's own floats, which the processor computes with. *)
Definition binary64 : arithmetic float := {|
  one := 1%float; neg := PrimFloat.opp;
  add _ := PrimFloat.add; mul _ := PrimFloat.mul; div _ := PrimFloat.div |}.
Definition value64 (v : float) : R := B2R (Prim2B v).

(* Flocq's definition of a binary format, rounding to nearest with ties to even. *)
Definition ieee digits emax (H1 : Prec_gt_0 digits) (H2 : Prec_lt_emax digits emax)
  : arithmetic (binary_float digits emax) := {|
  one := Bone; neg := Bopp;
  add _ := Bplus mode_NE; mul _ := Bmult mode_NE; div _ := Bdiv mode_NE |}.
Definition binary32 := ieee 24 128 eq_refl eq_refl.

Definition S2 (norm : matrix -> R) (eps : R) n (A Y : matrix) : Prop :=
  forall k, (1 <= k <= n)%nat -> 3 * eps * (norm A * norm Y) * norm Y <= Rabs (Y k k).

Section Format.
  Context {number} (fl : arithmetic number) (finite : number -> bool) (value : number -> R).
  Variables eps W : R.

  Definition moderate (v : number) : Prop :=
    finite v = true /\ (value v = 0 \/ 1 / W <= Rabs (value v) <= W).

  Definition S1 n (a b c : nat -> number) : Prop :=
    (forall k, (1 <= k <= n)%nat -> moderate (a k)) /\
    (forall k, (1 <= k < n)%nat -> moderate (b k) /\ moderate (c k)).

  Definition values (v : nat -> number) : nat -> R := fun k => value (v k).

  Definition safe_under_S : Prop :=
    forall n a b c Y norm,
    let A := tridiagonal (values a) (values b) (values c) in
    let X := kw_basic.x fl n a b c in
    norm = norm_1 n \/ norm = norm_inf n ->
    hypotheses norm eps n (values a) (values b) (values c) Y ->
    S1 n a b c -> S2 norm eps n A Y ->
    (forall j k, (1 <= j <= n)%nat -> (1 <= k <= n)%nat -> finite (X j k) = true) /\
    bounds norm eps (4 * INR n + 3) (5 * INR n + 3) n A Y (fun j k => value (X j k)).
End Format.

Definition Theorem_3 : Prop :=
  safe_under_S binary64 is_finite value64 (/ 2 ^ 52) (2 ^ 240) /\
  safe_under_S binary32 BinarySingleNaN.is_finite B2R (/ 2 ^ 23) (2 ^ 25).
