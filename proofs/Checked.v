(* The main theorems. scripts/check-proofs prints each of these with the axioms that it rests on. *)
From Tridinv Require Statement Statement2 Statement3 Statement4.
From Tridinv Require Step5 Theorem2 Theorem3 Theorem4 Rounding Example ZeroPivot.

Definition theorem_1 : Statement.Theorem_1 := Step5.theorem_1.
Definition theorem_2 : Statement2.Theorem_2 := Theorem2.theorem_2.
Definition theorem_3 : Statement3.Theorem_3 := Theorem3.theorem_3.
Definition theorem_4 : Statement4.Theorem_4 := Theorem4.theorem_4.

(* None of them is empty. *)
Definition nearest_is_standard := Rounding.nearest_is_standard.
Definition faithful_is_standard := Rounding.faithful_is_standard.
Definition norm_2_exists := Euclid.norm_2_exists.
Definition hypotheses_can_be_met := Example.hypotheses_can_be_met.

Definition zero_pivot := ZeroPivot.zero_pivot.
