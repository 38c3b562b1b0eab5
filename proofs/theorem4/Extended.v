(* Roundings in the model with an infinity. *)
From Tridinv Require Export Statement4 Method.

(* e = z <m>, and e = (top / bottom) <m>, which is infinite if bottom is zero. *)
Definition about u m (e : extended) (z : R) : Prop := exists v, e = Finite v /\ near u m v z.
Definition quotient u m (e : extended) (top bottom : R) : Prop :=
  (bottom <> 0 /\ about u m e (top / bottom)) \/ (bottom = 0 /\ top <> 0 /\ e = Infinite).

Definition real_part (e : extended) : R := match e with Finite v => v | _ => 0 end.

Lemma zero_test v : BoolSpec (v = 0) (v <> 0) (is_zero exact_tests (Finite v)).
Proof. simpl. destruct Req_EM_T; now constructor. Qed.

Section Extended.
  Context {u} {U : unit_roundoff u} {fl} (model : standard_model u fl).
  Notation ext := (with_infinity fl).

  Lemma about_is {l e z} m z' : about u l e z -> (l <= m)%nat -> z = z' -> about u m e z'.
  Proof. intros (v & ? & V) ? <-. exists v. split; [easy|now apply (near_weaken V)]. Qed.

  Lemma about_finite v : about u 0 (Finite v) v.
  Proof. exists v. split; [easy|apply near_refl]. Qed.

  Lemma about_one : about u 0 (one ext) 1.
  Proof. simpl. rewrite (proj1 model). apply about_finite. Qed.

  Lemma neg_finite v : neg ext (Finite v) = Finite (- v).
  Proof. simpl. f_equal. apply model. Qed.

  Lemma about_mul place {l m e f y z} :
    about u l e y -> about u m f z -> about u (1 + (l + m)) (mul ext place e f) (y * z).
  Proof.
    intros (v & -> & V) (w & -> & W). eexists. split; [reflexivity|].
    exact (near_trans (mul_near model _ _ _) (near_mul V W)).
  Qed.

  Lemma about_div place {l m e f y z} :
    about u l e y -> about u m f z -> z <> 0 -> about u (1 + (l + m)) (div ext place e f) (y / z).
  Proof.
    intros (v & -> & V) (w & -> & W) Z%(near_nonzero W). simpl div. destruct Req_EM_T; [easy|].
    eexists. split; [reflexivity|].
    exact (near_trans (div_near model _ _ _ Z) (near_mul V (near_inv W))).
  Qed.

  Lemma quotient_finite {m e top bottom} :
    quotient u m e top bottom -> bottom <> 0 -> about u m e (top / bottom).
  Proof. now intros [[]|[]]. Qed.

  Lemma about_div_quotient place {l m e f y top bottom} :
    about u l e y -> quotient u m f top bottom ->
    top <> 0 -> about u (1 + (l + m)) (div ext place e f) (y * bottom / top).
  Proof.
    intros E [[? F]|(-> & _ & ->)] ?.
    - eapply about_is; [apply (about_div place E F)|easy|now field].
      apply Rmult_integral_contrapositive_currified; auto using Rinv_neq_0_compat.
    - destruct E as (v & -> & _). exists 0. split; [easy|arrive].
  Qed.

  Lemma quotient_zero_test {m e top bottom} : quotient u m e top bottom ->
    BoolSpec (top = 0) (top <> 0) (is_zero exact_tests e).
  Proof.
    intros [(? & v & -> & f & (? & _) & ->)|(_ & ? & ->)]; [|now constructor].
    destruct (zero_test (top / bottom * f)) as [Z|Z]; constructor;
      [|contradict Z; rewrite Z; now field].
    replace top with (top / bottom * f * (bottom / f)) by (field; lra). rewrite Z. ring.
  Qed.

  Lemma quotient_infinity_test {m e top bottom} : quotient u m e top bottom ->
    BoolSpec (bottom = 0) (bottom <> 0) (is_infinite exact_tests e).
  Proof. intros [(? & v & -> & _)|(? & _ & ->)]; now constructor. Qed.

  (* (E5) and (E6): an entry over a pivot. *)
  Lemma ratio_is_quotient place z {pivot top bottom} : quotient u 0 pivot top bottom ->
    (top = 0 -> z <> 0) ->
      quotient u 1 (div ext place (neg ext (Finite z)) pivot) (- z * bottom) top.
  Proof.
    intros P Z. rewrite neg_finite. destruct (Req_dec top 0) as [T|T].
    - right. specialize (Z T). destruct P as [(? & v & -> & f & _ & ->)|]; [|easy].
      repeat split; [easy|apply Rmult_integral_contrapositive_currified; lra|]. subst. simpl.
      repeat destruct Req_EM_T; easy || lra.
    - left. split; [easy|]. exact (about_div_quotient place (about_finite _) P T).
  Qed.
End Extended.
