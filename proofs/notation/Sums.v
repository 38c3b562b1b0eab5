(* Finite sums and maxima, and the products of matrices. *)
From Coq Require Export Reals Lia Lra.
From Tridinv Require Export Statement Statement5 Loops.

Lemma sum_0 f : sum 0 f = 0.
Proof. reflexivity. Qed.

Lemma sum_S n f : sum (S n) f = sum n f + f (S n).
Proof. unfold sum. rewrite for_up_last by lia. now replace (S n - 1)%nat with n by lia. Qed.

Lemma sum_next n f : sum (n + 1) f = sum n f + f (n + 1)%nat.
Proof. rewrite Nat.add_1_r. apply sum_S. Qed.

Lemma largest_S n f : largest (S n) f = Rmax (largest n f) (f (S n)).
Proof. unfold largest. rewrite for_up_last by lia. now replace (S n - 1)%nat with n by lia. Qed.

Lemma sum_le n f g : (forall i, (1 <= i <= n)%nat -> f i <= g i) -> sum n f <= sum n g.
Proof.
  induction n; intros H; [apply Rle_refl|]. rewrite !sum_S.
  apply Rplus_le_compat; [apply IHn; intros|]; apply H; lia.
Qed.

Lemma sum_ext n f g : (forall i, (1 <= i <= n)%nat -> f i = g i) -> sum n f = sum n g.
Proof. intros H. apply Rle_antisym; apply sum_le; intros; rewrite H by easy; lra. Qed.

Lemma sum_constant n z : sum n (fun _ => z) = INR n * z.
Proof. induction n; [rewrite sum_0; simpl|rewrite sum_S, S_INR]; lra. Qed.

Lemma sum_zero n f : (forall i, (1 <= i <= n)%nat -> f i = 0) -> sum n f = 0.
Proof. intros H. rewrite (sum_ext _ _ _ H), sum_constant. ring. Qed.

Lemma sum_plus n f g : sum n (fun i => f i + g i) = sum n f + sum n g.
Proof. induction n; rewrite ?sum_0, ?sum_S; lra. Qed.

Lemma sum_minus n f g : sum n (fun i => f i - g i) = sum n f - sum n g.
Proof. induction n; rewrite ?sum_0, ?sum_S; lra. Qed.

Lemma sum_scale n z f : sum n (fun i => z * f i) = z * sum n f.
Proof. induction n; rewrite ?sum_0, ?sum_S, ?IHn; ring. Qed.

Lemma sum_scale_r n z f : sum n (fun i => f i * z) = sum n f * z.
Proof. induction n; rewrite ?sum_0, ?sum_S, ?IHn; ring. Qed.

Lemma sum_abs n f : Rabs (sum n f) <= sum n (fun i => Rabs (f i)).
Proof.
  induction n; [rewrite !sum_0, Rabs_R0; lra|].
  rewrite !sum_S. pose proof (Rabs_triang (sum n f) (f (S n))). lra.
Qed.

Lemma sum_nonneg n f : (forall i, (1 <= i <= n)%nat -> 0 <= f i) -> 0 <= sum n f.
Proof. intros H. rewrite <- (sum_zero n (fun _ => 0)) at 1 by easy. now apply sum_le. Qed.

Lemma sum_swap n m (f : matrix) :
  sum n (fun j => sum m (fun k => f j k)) = sum m (fun k => sum n (fun j => f j k)).
Proof.
  induction n; [now rewrite sum_0, sum_zero|].
  rewrite sum_S, IHn, <- sum_plus. apply sum_ext. intros. now rewrite sum_S.
Qed.

Lemma sum_first n f : sum (S n) f = f 1%nat + sum n (fun i => f (S i)).
Proof. induction n; [rewrite sum_S, !sum_0|rewrite sum_S, IHn, sum_S]; ring. Qed.

Lemma sum_reverse n : forall f, sum n (fun i => f (n + 1 - i)%nat) = sum n f.
Proof.
  induction n; intros; [easy|]. rewrite sum_first, (sum_S n f), <- (IHn f), Rplus_comm.
  do 2 f_equal. lia.
Qed.

Lemma sum_single n k f : (1 <= k <= n)%nat ->
  (forall i, (1 <= i <= n)%nat -> i <> k -> f i = 0) -> sum n f = f k.
Proof.
  induction n; intros Hk H; [lia|]. rewrite sum_S.
  destruct (Nat.eq_dec k (S n)) as [->|].
  - rewrite sum_zero; [ring|]. intros. apply H; lia.
  - rewrite IHn, (H (S n)); try lia; [ring|]. intros. apply H; lia.
Qed.

Lemma sum_term n k f : (1 <= k <= n)%nat ->
  (forall i, (1 <= i <= n)%nat -> 0 <= f i) -> f k <= sum n f.
Proof.
  intros Hk H. apply Rle_trans with (sum n (fun i => if i =? k then f i else 0)).
  - rewrite (sum_single n k); intros; compare_indices; easy || lra.
  - apply sum_le. intros. compare_indices; [lra|auto].
Qed.

Lemma largest_nonneg n f : 0 <= largest n f.
Proof.
  induction n; [apply Rle_refl|]. rewrite largest_S. eapply Rle_trans; [exact IHn|apply Rmax_l].
Qed.

Lemma largest_term n f k : (1 <= k <= n)%nat -> f k <= largest n f.
Proof.
  induction n; intros; [lia|]. rewrite largest_S.
  destruct (Nat.eq_dec k (S n)) as [->|]; [apply Rmax_r|].
  eapply Rle_trans; [apply IHn; lia|apply Rmax_l].
Qed.

Lemma largest_le n f z : 0 <= z -> (forall k, (1 <= k <= n)%nat -> f k <= z) -> largest n f <= z.
Proof.
  induction n; intros Hz H; [exact Hz|]. rewrite largest_S.
  apply Rmax_lub; [apply IHn; [easy|intros]|]; apply H; lia.
Qed.

(** * Products *)

Definition moduli (P : matrix) : matrix := fun j k => Rabs (P j k).
Definition transpose (P : matrix) : matrix := fun j k => P k j.

Lemma sum_identity_r n f k : (1 <= k <= n)%nat -> sum n (fun i => f i * identity i k) = f k.
Proof.
  intros. rewrite (sum_single n k); unfold identity; intros; compare_indices; easy || ring.
Qed.

Lemma sum_identity_l n f j : (1 <= j <= n)%nat -> sum n (fun i => identity j i * f i) = f j.
Proof.
  intros. rewrite (sum_single n j); unfold identity; intros; compare_indices; easy || ring.
Qed.

Lemma product_assoc n P Q T j k : product n (product n P Q) T j k = product n P (product n Q T) j k.
Proof.
  unfold product. erewrite sum_ext by (intros; symmetry; apply sum_scale_r).
  rewrite sum_swap. apply sum_ext. intros. rewrite <- sum_scale. apply sum_ext. intros. ring.
Qed.

Lemma product_moduli_nonneg n P Q j k : 0 <= product n (moduli P) (moduli Q) j k.
Proof. apply sum_nonneg. intros. apply Rmult_le_pos; apply Rabs_pos. Qed.

(* X = Y + (XA - I) Y. *)
Lemma residual_times_inverse n A Y X j k :
  inverse n A Y -> (1 <= j <= n)%nat -> (1 <= k <= n)%nat ->
  X j k = Y j k + product n (residual n X A) Y j k.
Proof.
  intros AY Hj Hk. unfold product, residual.
  erewrite sum_ext by (intros; apply Rmult_minus_distr_r).
  rewrite sum_minus, sum_identity_l by easy.
  fold (product n (product n X A) Y j k). rewrite product_assoc. unfold product at 1.
  erewrite sum_ext by (intros i Hi; now rewrite (proj1 (AY i k Hi Hk))).
  rewrite sum_identity_r by easy. ring.
Qed.

(** * Tridiagonal matrices *)

(* A has the bands a, b and c, and a term that holds an index out of range is zero. *)
Record bands n (A : matrix) (a b c : nat -> R) : Prop := {
  entries : forall j k, (1 <= j <= n)%nat -> (1 <= k <= n)%nat -> A j k = tridiagonal a b c j k;
  b_outside : forall k, (k = 0 \/ k = n)%nat -> b k = 0;
  c_outside : forall k, (k = 0 \/ k = n)%nat -> c k = 0 }.

Lemma padded_inside n b k : (1 <= k < n)%nat -> padded n b k = b k.
Proof. intros. unfold padded. now compare_indices. Qed.

Lemma padded_outside n b k : (k = 0 \/ k = n)%nat -> padded n b k = 0.
Proof. intros. unfold padded. now compare_indices. Qed.

Lemma bands_padded n a b c : bands n (tridiagonal a b c) a (padded n b) (padded n c).
Proof.
  split; try apply padded_outside. intros. unfold tridiagonal.
  compare_indices; now rewrite ?padded_inside by lia.
Qed.

Lemma bands_moduli {n A a b c} : bands n A a b c ->
  bands n (moduli A) (fun k => Rabs (a k)) (fun k => Rabs (b k)) (fun k => Rabs (c k)).
Proof.
  intros [E B C]. split; intros; unfold moduli; rewrite ?E, ?B, ?C by easy; try apply Rabs_R0.
  unfold tridiagonal. compare_indices; auto using Rabs_R0.
Qed.

Lemma bands_transpose {n A a b c} : bands n A a b c -> bands n (transpose A) a c b.
Proof.
  intros [E B C]. split; try easy. intros. unfold transpose. rewrite E by easy.
  unfold tridiagonal. compare_indices; now subst.
Qed.

Lemma times_bands {n A a b c} (v : nat -> R) k : bands n A a b c -> (1 <= k <= n)%nat ->
  sum n (fun i => v i * A i k) = v (k - 1)%nat * b (k - 1)%nat + v k * a k + v (k + 1)%nat * c k.
Proof.
  intros [E B C] Hk.
  assert (pick : forall l z, ((l = 0 \/ n < l)%nat -> z = 0) ->
                 sum n (fun i => if i =? l then z else 0) = z).
  { intros l z H. assert (1 <= l <= n \/ (l = 0 \/ n < l))%nat as [|] by lia.
    - rewrite (sum_single n l); intros; now compare_indices.
    - rewrite H by easy. apply sum_zero. intros. now compare_indices. }
  rewrite <- (pick (k - 1)%nat (_ * b _)) by (intros; rewrite B by lia; ring).
  rewrite <- (pick k (_ * a _)) by lia.
  rewrite <- (pick (k + 1)%nat (_ * c _)) by (intros; rewrite C by lia; ring).
  rewrite <- !sum_plus. apply sum_ext. intros. rewrite E by easy.
  unfold tridiagonal. compare_indices; subst; indices; ring.
Qed.

Lemma bands_times {n A a b c} (v : nat -> R) j : bands n A a b c -> (1 <= j <= n)%nat ->
  sum n (fun i => A j i * v i) = c (j - 1)%nat * v (j - 1)%nat + a j * v j + b j * v (j + 1)%nat.
Proof.
  intros H Hj. rewrite (sum_ext _ _ (fun i => v i * transpose A i j)) by (intros; apply Rmult_comm).
  rewrite (times_bands v j (bands_transpose H) Hj). ring.
Qed.
