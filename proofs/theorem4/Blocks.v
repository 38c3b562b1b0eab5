(* Step 2: each diagonal block of A has a normaliser of its own. *)
From Tridinv Require Export Quotients Cramer.

(* D k is the divisor of the block that holds k. *)
Record divisor n (b c theta phi D : nat -> R) : Prop := {
  D_nonzero : forall k, (1 <= k <= n)%nat -> D k <> 0;
  D_ends : forall k, (1 <= k <= n)%nat -> b k = 0 -> c k = 0 -> D k = theta k * phi (k + 1)%nat;
  D_linked : forall k, (1 <= k < n)%nat -> b k <> 0 \/ c k <> 0 -> D (k + 1)%nat = D k }.
Arguments D_nonzero {_ _ _ _ _ _}. Arguments D_ends {_ _ _ _ _ _}. Arguments D_linked {_ _ _ _ _ _}.

Lemma divisor_exists {u n A a b c theta phi} : bands n A a b c -> minors u n a b c theta phi ->
  exists D, divisor n b c theta phi D.
Proof.
  intros [_ B C] M.
  set (D k := for_down n k 1 (fun l v =>
    if Req_EM_T (b l) 0 then if Req_EM_T (c l) 0 then theta l * phi (l + 1)%nat else v else v)).
  assert (ends : forall k, (k <= n)%nat -> b k = 0 -> c k = 0 -> D k = theta k * phi (k + 1)%nat).
  { intros. unfold D. rewrite for_down_last by lia. now repeat destruct Req_EM_T. }
  assert (linked : forall k, (k <= n)%nat -> b k <> 0 \/ c k <> 0 -> D (k + 1)%nat = D k).
  { intros. unfold D. rewrite (for_down_last n k) by lia. repeat destruct Req_EM_T; easy || tauto. }
  exists D. split; [|intros; apply ends; easy|intros; apply linked; easy || lia].
  intros k [first Hk]. revert first. pattern k. apply (downwards n); [| |easy]; clear k Hk.
  - intros. rewrite ends, (phi_last M), Rmult_1_r by auto. intros Z%(E3 M); [|lia].
    apply (proj1 Z), B. auto.
  - intros k ? IH ?. destruct (Req_dec (b k) 0), (Req_dec (c k) 0);
      try (rewrite <- linked by (lia || tauto); apply IH; lia).
    rewrite ends by (easy || lia). intros [Z%(E3 M)|Z%(E4 M)]%Rmult_integral; easy || lia.
Qed.

Lemma divisor_is_normaliser {n A a b c theta phi D} : bands n A a b c ->
  divisor n b c theta phi D -> normaliser n b c theta phi D.
Proof.
  intros [_ B C] HD. split; [apply HD|]. intros k Hk. split; [now apply HD|].
  enough (exists l, (k <= l <= n)%nat /\ b l = 0 /\ c l = 0 /\
                    forall i, (k <= i <= l)%nat -> D i = D k) as (l & ? & Hb & Hc & same).
  { exists l. split; [lia|]. split; [|intros; apply same; lia].
    unfold wronskian. rewrite <- (same l), (D_ends HD l), Hb by (easy || lia). ring. }
  destruct Hk as [first Hk]. revert first. pattern k. apply (downwards n); [| |easy]; clear k Hk.
  - exists n. repeat split; auto. intros. f_equal. lia.
  - intros k ? IH ?. assert ((b k = 0 /\ c k = 0) \/ (b k <> 0 \/ c k <> 0)) as [[]|L] by lra.
    + exists k. repeat split; try (easy || lia). intros. f_equal. lia.
    + destruct (IH ok) as (l & ? & ? & ? & same). exists l. repeat split; try (easy || lia).
      intros i Hi. destruct (Nat.eq_dec i k) as [->|]; [easy|].
      rewrite same by lia. apply (D_linked HD); easy || lia.
Qed.
