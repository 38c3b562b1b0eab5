(* Arithmetics that obey the standard model: Flocq's roundings with an unbounded exponent. *)
From Coq Require Import Reals Lra.
From Flocq Require Import Core Relative.
From Tridinv Require Import Statement.

(* Each operation returns its exact result, rounded. *)
Definition rounding (fl : place -> R -> R) : arithmetic R := {|
  one := 1; neg := Ropp;
  add place v w := fl place (v + w); mul place v w := fl place (v * w);
  div place v w := fl place (v / w) |}.

Lemma rounding_is_standard u fl :
  (forall place z, rounded u (fl place z) z) -> standard_model u (rounding fl).
Proof. intros H. repeat split; intros; apply H. Qed.

(* To nearest, with ties to even. *)
Definition nearest (digits : Z) := rounding (fun _ => round radix2 (FLX_exp digits) ZnearestE).

Theorem nearest_is_standard digits :
  (0 < digits)%Z -> standard_model (bpow radix2 (- digits)) (nearest digits).
Proof.
  intros H. apply rounding_is_standard. intros _ z.
  replace (bpow radix2 (- digits)) with (/ 2 * bpow radix2 (- digits + 1)).
  - now apply relative_error_N_FLX_ex.
  - rewrite bpow_plus. simpl. lra.
Qed.

(* To either neighbour, chosen anew at each operation: up, down, towards zero or at random. *)
Definition faithful (digits : Z) (direction : place -> R -> Z) :=
  rounding (fun place => round radix2 (FLX_exp digits) (direction place)).

Theorem faithful_is_standard digits direction :
  (0 < digits)%Z -> (forall place, Valid_rnd (direction place)) ->
  standard_model (bpow radix2 (- digits + 1)) (faithful digits direction).
Proof.
  intros H valid. apply rounding_is_standard. intros place z.
  destruct (relative_error_FLX_ex radix2 digits H (direction place) z) as (delta & ? & ?).
  exists delta. split; [lra|easy].
Qed.
