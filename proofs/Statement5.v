(* Theorem 5 of docs/theory/proof-general.md: a matrix of Cramer's form has two small residuals.
   It speaks of no method. Statement5Methods.v has six that return such a matrix. *)
From Coq Require Import Reals.
From Tridinv Require Import Statement.

(* f is <m>: it is as close to 1 as m roundings leave it. [near u m v w] is v = w <m>. *)
Definition factor (u : R) (m : nat) (f : R) : Prop :=
  0 < f /\ (1 - u) ^ m <= f /\ (1 - u) ^ m <= / f.
Definition near (u : R) (m : nat) (v w : R) : Prop := exists f, factor u m f /\ v = w * f.

(* An off-diagonal, with zeros at the indices 0 and n. *)
Definition padded n (b : nat -> R) k := if k =? 0 then 0 else if n <=? k then 0 else b k.

(* (-b[j]) (-b[j+1]) ... (-b[k-1]) *)
Definition chain (b : nat -> R) (j k : nat) : R :=
  for_up (j + 1) k 1 (fun i v => v * - b (i - 1)%nat).

(* (G1) and (G2): the recurrences of the minors, with p roundings in a and h in b c. *)
Definition recurrence u p h (a w next now before : R) : Prop :=
  exists f g, factor u p f /\ factor u h g /\ next = a * now * f - w * before * g.

Definition leading_minors u p h n (a b c theta : nat -> R) : Prop :=
  forall k, (1 <= k <= n)%nat ->
  recurrence u p h (a k) (b (k - 1)%nat * c (k - 1)%nat)
    (theta k) (theta (k - 1)%nat) (theta (k - 1 - 1)%nat).

Definition trailing_minors u p h n (a b c phi : nat -> R) : Prop :=
  forall k, (1 <= k <= n)%nat ->
  recurrence u p h (a k) (b k * c k) (phi k) (phi (k + 1)%nat) (phi (k + 1 + 1)%nat).

(* (G3). With exact minors it is the determinant, for every l from 0 to n. *)
Definition wronskian (b c theta phi : nat -> R) (l : nat) : R :=
  theta l * phi (l + 1)%nat - b l * c l * theta (l - 1)%nat * phi (l + 1 + 1)%nat.

(* Row k is divided by D k. That is the Wronskian at some l, as it is for each row between k and l.
   Two neighbouring rows have the same D, unless b and c are both zero between them. *)
Definition normaliser n (b c theta phi D : nat -> R) : Prop :=
  (forall k, (1 <= k < n)%nat -> b k <> 0 \/ c k <> 0 -> D (k + 1)%nat = D k) /\
  forall k, (1 <= k <= n)%nat -> D k <> 0 /\
  exists l, (l <= n)%nat /\ D k = wronskian b c theta phi l /\
            forall i, (k <= i <= l \/ l < i <= k)%nat -> D i = D k.

(* (G4): Cramer's rule. *)
Definition cramer (b c theta phi D : nat -> R) : matrix := fun j k =>
  if k <=? j then chain c k j * theta (k - 1)%nat * phi (j + 1)%nat / D j
  else chain b j k * theta (j - 1)%nat * phi (k + 1)%nat / D j.

(* X is what that rule gives with such minors, up to m roundings in each entry. *)
Definition cramer_form u (h m : nat) n (a b c : nat -> R) (X : matrix) : Prop :=
  exists p theta phi D, (p + p <= h)%nat /\
  leading_minors u p h n a b c theta /\ trailing_minors u p h n a b c phi /\
  normaliser n b c theta phi D /\
  forall j k, (1 <= j <= n)%nat -> (1 <= k <= n)%nat ->
  near u m (X j k) (cramer b c theta phi D j k).

(* Both residuals are at most K eps kappa, and so is the relative error. *)
Definition stable (norm : matrix -> R) (eps K : R) n (A Y X : matrix) : Prop :=
  bounds norm eps K K n A Y X /\
  norm (fun j k => X j k - Y j k) <= K * eps * (norm A * norm Y) * norm Y.

(* Under (H), m roundings cost at most [cost m] eps, and m n roundings n times that. *)
Definition cost (m : nat) : R := 25 * INR m / (50 - INR m).

Definition Theorem_5 : Prop :=
  forall u h l n a b c X Y norm,
  let A := tridiagonal a b c in
  norm = norm_1 n \/ norm = norm_inf n ->
  0 <= u -> (1 <= n)%nat -> inverse n A Y -> 2 * u * INR n * (norm A * norm Y) <= 1 / 25 ->
  (h < 25)%nat -> (l < 50)%nat ->
  cramer_form u h (l * n) n a (padded n b) (padded n c) X ->
  stable norm (2 * u) ((cost h + cost l) / (1 - cost h / 25) * INR n) n A Y X.
