(* The main theorems. scripts/check-proofs prints each of these with the axioms that it rests on. *)
From Tridinv Require Statement Statement2 Statement3 Statement4 Statement5 Statement5Methods.
From Tridinv Require StatementSharpness.
From Tridinv Require Step5 Theorem2 Theorem3 Theorem4 Theorem5 Methods LowerBound ZeroPivot.
From Tridinv Require Rounding Example.

Definition theorem_1 : Statement.Theorem_1 := Step5.theorem_1.
Definition theorem_2 : Statement2.Theorem_2 := Theorem2.theorem_2.
Definition theorem_3 : Statement3.Theorem_3 := Theorem3.theorem_3.
Definition theorem_4 : Statement4.Theorem_4 := Theorem4.theorem_4.
Definition theorem_5 : Statement5.Theorem_5 := Theorem5.theorem_5.
Definition theorem_5_methods : Statement5Methods.Theorem_5_methods := Methods.theorem_5_methods.

(* How far Theorem 1 could be improved. *)
Definition lower_bound : StatementSharpness.Lower_bound := LowerBound.lower_bound.
Definition zero_pivot : StatementSharpness.Zero_pivot := ZeroPivot.zero_pivot.
Definition zero_pivot_in_binary64 := ZeroPivot.zero_pivot_in_binary64.

(* The hypotheses can be met. *)
Definition nearest_is_standard := Rounding.nearest_is_standard.
Definition faithful_is_standard := Rounding.faithful_is_standard.
Definition norm_2_exists := Euclid.norm_2_exists.
Definition hypotheses_can_be_met := Example.hypotheses_can_be_met.
