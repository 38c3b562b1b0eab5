(* Tactics that compute with a matrix of order 3 whose entries are binary64 numbers. *)
From Flocq Require Import Core BinarySingleNaN IEEE754.PrimFloat.
From Coq Require Import FloatOps.
From Tridinv Require Export Statement3 Norms.

Lemma value64_is v : value64 v = SF2R radix2 (Prim2SF v).
Proof. now rewrite <- B2SF_Prim2B, SF2R_B2SF. Qed.

(* Replaces the value of each float by a fraction. *)
Ltac as_fractions :=
  unfold values; rewrite ?value64_is;
  repeat match goal with
  | |- context [Prim2SF ?v] => let w := eval vm_compute in (Prim2SF v) in change (Prim2SF v) with w
  end;
  unfold SF2R, F2R; simpl.

Ltac each_index k := assert (k = 1 \/ k = 2 \/ k = 3)%nat as [->|[->| ->]] by lia.

Ltac without_moduli :=
  repeat match goal with
  | |- context [Rabs ?z] => first [rewrite (Rabs_pos_eq z) by lra | rewrite (Rabs_left z) by lra]
  end.

Ltac column_sums :=
  apply largest_le; [lra|]; let k := fresh in intros k ?; each_index k; rewrite !sum_S, sum_0.
