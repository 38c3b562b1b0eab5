(* What holds from the first index forwards holds from the last backwards, and for the transpose. *)
From Tridinv Require Export Norms.

Definition reverse n (P : matrix) : matrix := fun j k => P (n + 1 - j)%nat (n + 1 - k)%nat.

Lemma product_reverse n P Q j k :
  product n (reverse n P) (reverse n Q) j k = reverse n (product n P Q) j k.
Proof. apply (sum_reverse n (fun i => P _ i * Q i _)). Qed.

Lemma product_transpose n P Q j k : product n (transpose P) (transpose Q) j k = product n Q P k j.
Proof. apply sum_ext. intros. apply Rmult_comm. Qed.

Lemma inverse_reverse {n A Y} : inverse n A Y -> inverse n (reverse n A) (reverse n Y).
Proof.
  intros H j k ? ?. rewrite !product_reverse.
  replace (identity j k) with (reverse n identity j k)
    by (unfold reverse, identity; now compare_indices).
  apply H; lia.
Qed.

Lemma inverse_transpose {n A Y} : inverse n A Y -> inverse n (transpose A) (transpose Y).
Proof. intros H j k ? ?. rewrite !product_transpose, identity_sym. split; now apply H. Qed.

Lemma bands_reverse {n A a b c} : bands n A a b c ->
  bands n (reverse n A) (fun k => a (n + 1 - k)%nat) (fun k => c (n - k)%nat) (fun k =>
    b (n - k)%nat).
Proof.
  intros [E B C]. split; intros; [|apply C; lia|apply B; lia].
  unfold reverse. rewrite E by lia. unfold tridiagonal. compare_indices; try easy; f_equal; lia.
Qed.

Lemma reversed_norm {n norm} : matrix_norm n norm -> matrix_norm n (fun P => norm (reverse n P)).
Proof.
  intros N. split.
  - intros. apply N.
  - intros P Q H. apply (norm_monotone N). intros j k Hj Hk. apply H; lia.
  - intros T P Q H. apply (norm_plus N). intros j k Hj Hk. apply H; lia.
  - intros z P. apply (norm_scale N z (reverse n P)).
  - intros P Q. eapply Rle_trans; [right|apply (norm_product N)].
    apply (norm_ext N). intros j k _ _. symmetry. apply product_reverse.
  - intros P j k Hj Hk.
    eapply Rle_trans; [|apply (norm_entry N _ (n + 1 - j) (n + 1 - k))%nat; lia].
    right. unfold reverse. do 2 f_equal; lia.
  - eapply Rle_trans; [right|apply (norm_identity N)]. apply (norm_ext N). intros j k ? ?.
    unfold reverse, identity. now compare_indices.
  - intros i l. eapply Rle_trans; [right|apply (norm_unit N (n + 1 - i) (n + 1 - l))].
    apply (norm_ext N). intros j k ? ?. unfold reverse, identity. now compare_indices.
Qed.

(* A has these bands and the inverse Y. In some norm, |A| and Y measure size_A and size_Y. *)
Definition measured n (A Y : matrix) (a b c : nat -> R) (size_A size_Y : R) : Prop :=
  bands n A a b c /\ inverse n A Y /\
  exists norm, matrix_norm n norm /\ norm (moduli A) = size_A /\ norm Y = size_Y.

Lemma measured_transpose {n A Y a b c size_A size_Y} : measured n A Y a b c size_A size_Y ->
  measured n (transpose A) (transpose Y) a c b size_A size_Y.
Proof.
  intros (B & I & norm & N & sizes). split; [now apply bands_transpose|].
  split; [now apply inverse_transpose|]. exists (fun P => norm (transpose P)).
  split; [now apply transposed_norm|exact sizes].
Qed.

Lemma measured_reverse {n A Y a b c size_A size_Y} : measured n A Y a b c size_A size_Y ->
  measured n (reverse n A) (reverse n Y)
    (fun k => a (n + 1 - k)%nat) (fun k => c (n - k)%nat) (fun k => b (n - k)%nat) size_A size_Y.
Proof.
  intros (B & I & norm & N & <- & <-). split; [now apply bands_reverse|].
  split; [now apply inverse_reverse|]. exists (fun P => norm (reverse n P)).
  split; [now apply reversed_norm|].
  split; apply (norm_ext N); intros j k ? ?; unfold moduli, reverse; repeat f_equal; lia.
Qed.
