(* Runs the methods that the theorems speak of, and compares their results with given ones.
   same_bits.py appends the matrices, and what the C code made of them. *)
From Flocq Require Import BinarySingleNaN.
From Coq Require Import Bool List ZArith Floats.
From Tridinv Require Import Statement Statement3 Statement4 Statement5Methods.
Import ListNotations.

Inductive method :=
  | kw_basic | kw_extended | kw_mixed | kw_rows | kw_sweep | kw_diagonals
  | lewis | lewis_symmetry | usmani.

(* Sign, significand and exponent, so that -0 differs from 0. *)
Definition same_bits (v w : spec_float) : bool :=
  match v, w with
  | S754_zero s, S754_zero t => Bool.eqb s t
  | S754_finite s m e, S754_finite t l d => Bool.eqb s t && (m =? l)%positive && (e =? d)%Z
  | _, _ => false
  end.

Section Format.
  Context {number} (fl : arithmetic number) (read : float -> number) (bits : number -> spec_float).

  Let test := {|
    zero := read 0;
    is_zero v := match bits v with S754_zero _ => true | _ => false end;
    is_infinite v := match bits v with S754_infinity _ => true | _ => false end |}.
  Let band (entries : list float) k := read (nth k (0%float :: entries) 0%float).
  Let has_zero (entries : list float) := existsb (PrimFloat.eqb 0) entries.

  (* X by columns, or nothing if the method stops or an entry is not finite. *)
  Definition result which (diagonal super sub : list float) : list spec_float :=
    let n := length diagonal in
    let '(a, b, c) := (band diagonal, band super, band sub) in
    let columns x := flat_map (fun k => map (fun j => bits (x j k)) (seq 1 n)) (seq 1 n) in
    let theorem_6 mixed :=
      if kw_extended.says_singular fl test mixed n a b c then []
      else columns (kw_extended.x fl test mixed n a b c) in
    let reducible := has_zero super || has_zero sub in
    let by_route route := if reducible then [] else columns (algorithm_1.x fl test route n a b c) in
    let X :=
      match which with
      | kw_basic => columns (kw_basic.x fl n a b c)
      | kw_extended => theorem_6 false
      | kw_mixed => theorem_6 true
      | kw_rows => by_route by_rows
      | kw_sweep => by_route leftwards
      | kw_diagonals => by_route by_diagonals
      | lewis => if reducible then [] else columns (recursions.lewis fl (read 0) n a b c)
      | lewis_symmetry =>
        if has_zero super then [] else columns (recursions.lewis_symmetry fl (read 0) n a b c)
      | usmani => columns (recursions.usmani fl n a b c)
      end in
    if forallb (fun v => same_bits v v) X then X else [].

  Definition agrees which diagonal super sub (expected : list float) : bool :=
    let X := result which diagonal super sub in
    (length X =? length expected)%nat &&
    forallb (fun '(v, w) => same_bits v (bits (read w))) (combine X expected).
End Format.

Definition narrow (v : float) : binary_float 24 128 :=
  match Prim2SF v with
  | S754_finite s m e =>
    BinarySingleNaN.binary_normalize 24 128 eq_refl eq_refl mode_NE (cond_Zopp s (Zpos m)) e s
  | S754_zero s => B754_zero s
  | _ => B754_nan
  end.

Definition in_binary64 := agrees binary64 (fun v => v) Prim2SF.
Definition in_binary32 := agrees binary32 narrow B2SF.

(* The positions, from 0, of the trials that disagree. *)
Definition failures (trials : list bool) : list Z :=
  flat_map (fun '(i, agreed) => if agreed : bool then [] else [Z.of_nat i])
    (combine (seq 0 (length trials)) trials).

Open Scope float_scope.
