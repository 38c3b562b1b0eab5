(* What the three recursions share: their loops as equations, and a tactic that counts roundings. *)
From Tridinv Require Export Statement5Methods Method Cramer.

Section Loops.
  Context {V : Type} (start next : V) (step : nat -> V -> V -> V).
  Notation v := (forwards start next step).

  Lemma forwards_next k : (1 <= k)%nat -> v (k + 1) = step k (v k) (v (k - 1)).
  Proof.
    intros. unfold forwards. rewrite for_up_last by lia. indices. now rewrite for_up_last by lia.
  Qed.

  Variable n : nat.
  Notation w := (backwards n start next step).

  Lemma backwards_after : w (n + 1) = start.
  Proof. unfold backwards. now rewrite for_down_empty by lia. Qed.

  Lemma backwards_last : w n = next.
  Proof. unfold backwards. now rewrite for_down_last, for_down_empty by lia. Qed.

  Lemma backwards_next k : (k < n)%nat -> w k = step (k + 1) (w (k + 1)) (w (k + 1 + 1)).
  Proof. intros. unfold backwards. now rewrite 2 for_down_last by lia. Qed.
End Loops.

Section Counting.
  Context {u} {U : unit_roundoff u} {fl} (model : standard_model u fl).

  Lemma near_is {l v z} m z' : near u l v z -> (l <= m)%nat -> z = z' -> near u m v z'.
  Proof. intros H ? <-. now apply (near_weaken H). Qed.

  Lemma one_near : near u 0 (one fl) 1.
  Proof. apply near_eq, model. Qed.

  Lemma neg_near {m v y} : near u m v y -> near u m (neg fl v) (- y).
  Proof. intros (f & F & ->). exists f. split; [easy|]. rewrite (proj1 (proj2 model)). ring. Qed.

  Lemma product_near place {l m v w y z} :
    near u l v y -> near u m w z -> near u (1 + (l + m)) (mul fl place v w) (y * z).
  Proof. intros V W. exact (near_trans (mul_near model _ _ _) (near_mul V W)). Qed.

  Lemma quotient_near place {m v y} w :
    near u m v y -> w <> 0 -> near u (1 + (m + 0)) (div fl place v w) (y / w).
  Proof. intros V W. exact (near_trans (div_near model _ _ _ W) (near_mul V (near_refl _))). Qed.

  (* total = y <p> + z <h> *)
  Definition two_terms p h (total y z : R) : Prop :=
    exists f g, factor u p f /\ factor u h g /\ total = y * f + z * g.

  Lemma sum_near place {p h v w y z} :
    near u p v y -> near u h w z -> two_terms (p + 1) (h + 1) (add fl place v w) y z.
  Proof.
    intros (f & F & ->) (g & G & ->).
    destruct (add_near model place (y * f) (z * g)) as (e & E & ->).
    exists (f * e), (g * e). repeat (split; [now apply factor_mul|]). ring.
  Qed.

  Lemma factor_weaken {l m f} : factor u l f -> (l <= m)%nat -> factor u m f.
  Proof.
    intros F H. destruct (near_weaken (factor_near F) H) as (g & G & ->). now rewrite Rmult_1_l.
  Qed.

  (* Such an equation, times a number, and with m more roundings. *)
  Lemma two_terms_times {p h total y z} (T : two_terms p h total y z) m scale p' h' total' y' z' :
    near u m total' (total * scale) -> (p + m <= p' /\ h + m <= h')%nat ->
    y' = y * scale -> z' = z * scale -> two_terms p' h' total' y' z'.
  Proof.
    destruct T as (f & g & F & G & ->). intros (e & E & ->) [P H] -> ->. exists (f * e), (g * e).
    split; [exact (factor_weaken (factor_mul F E) P)|].
    split; [exact (factor_weaken (factor_mul G E) H)|ring].
  Qed.

  Lemma two_terms_swap {p h total y z} : two_terms p h total y z -> two_terms h p total z y.
  Proof. intros (f & g & F & G & ->). exists g, f. repeat (split; [easy|]). ring. Qed.

  Lemma two_terms_recurrence p h a w next now before :
    two_terms p h next (a * now) (- w * before) -> recurrence u p h a w next now before.
  Proof. intros (f & g & F & G & ->). exists f, g. repeat (split; [easy|]). ring. Qed.
End Counting.

(* Finds the exact value of an expression, and the number of its roundings. A hypothesis may give
   those of an operand; any other operand is exact. *)
Ltac count model :=
  lazymatch goal with
  | |- near _ _ (one _) _ => apply (one_near model)
  | |- near _ _ (neg _ _) _ => eapply (neg_near model); count model
  | |- near _ _ (mul _ _ _ _) _ => eapply (product_near model); count model
  | |- near _ _ (div _ _ _ _) _ => eapply (quotient_near model); [count model|auto]
  | |- two_terms _ _ (add _ _ _ _) _ _ => eapply (sum_near model); count model
  | H : near _ _ ?v _ |- near _ _ ?v _ => exact H
  | _ => apply near_refl
  end.

(* Proves [near u m expression exact]. *)
Ltac by_counting model := eapply near_is; [count model|lia|algebra].

(* Proves [two_terms p h total y z], where total is a computed sum times scale. *)
Ltac from_sum model sum scale :=
  let T := fresh in eassert (T : two_terms _ _ sum _ _) by count model;
  apply (two_terms_times T 0 scale); [arrive|lia|algebra|algebra].
