(* Arithmetics that obey the standard model: Flocq's roundings with an unbounded exponent. *)
From Coq Require Import Reals Lra.
From Flocq Require Import Core Relative.
From Tridinv Require Export Statement StatementSharpness.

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

Theorem faithful_is_standard digits direction :
  (0 < digits)%Z -> (forall place, Valid_rnd (direction place)) ->
  standard_model (bpow radix2 (- digits + 1)) (faithful digits direction).
Proof.
  intros H valid. apply rounding_is_standard. intros place z.
  destruct (relative_error_FLX_ex radix2 digits H (direction place) z) as (delta & ? & ?).
  exists delta. split; [lra|easy].
Qed.
