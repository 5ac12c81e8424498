{-# OPTIONS --cubical --safe #-}
-- The laws of the interval, paths, partial elements and cubical subtypes.
module Interval where

open import Cube

module _ {A : Set} {x y : A} (p : x ≡ y) (i j : I) where
  _ : p (~ (i ∧ j)) ≡ p (~ j ∨ ~ i)
  _ = refl

  _ : p (i ∨ (i ∧ j)) ≡ p (~ ~ i)
  _ = refl

  _ : p (i ∧ ~ i) ≡ x
  _ = refl -- ! UnequalTerms

  _ : sym (sym p) ≡ p
  _ = refl

funExt : {A B : Set} {f g : A → B} → (∀ x → f x ≡ g x) → f ≡ g
funExt p i x = p x i

-- A meta is solved through a negation, and as a path.
reversed : {A : I → Set} {x : A i0} {y : A i1} → PathP (λ i → A (~ i)) y x → PathP A x y
reversed p i = p (~ i)

_ : {B : I → Set} {x : B i0} {y : B i1} → PathP (λ i → B (~ i)) y x → ⊤
_ = λ p → let _ = reversed p in tt

_ : {x y : Nat} (p : x ≡ y) → Σ (y ≡ x) λ q → sym q ≡ p
_ = λ p → _ , refl

ends : ∀ i j → Partial (~ i ∨ i ∨ (i ∧ j)) Bool
ends i j (i = i1) (j = i1) = true
ends i j (i = i1) = true
ends i j (i = i0) = false

nowhere : ∀ i → Partial (i ∧ ~ i) ⊥
nowhere i ()

_ : ∀ i → Sub Nat i (λ _ → 1) → Sub Nat i (λ { (i = i1) → 1 })
_ = λ i s → s

_ : (s : Sub Nat i1 (λ _ → 1)) → outS s ≡ 1
_ = λ s → refl

unfinished : ∀ i → Partial (i ∨ ~ i) Bool
unfinished i (i = i0) = true -- ! UnequalTerms

either : ∀ i j → Partial (i ∨ j) Bool
either i j (i ∨ j = i1) = true -- ! FaceConstraintDisjunction

never : ∀ i → Partial i Bool
never i (i = i0) (i = i1) = true -- ! FaceConstraintUnsatisfiable

between : ∀ i j → Partial i Bool
between i j (i = j) = true -- ! ExpectedIntervalLiteral

plain : ∀ i → Bool → Bool
plain i (i = i1) = true -- ! ShouldBePartial

mixed : ∀ i → Partial i (Bool → Bool)
mixed i (i = i1) true = true -- ! PatternInSystem

split : I → Bool
split i0 = true -- ! SplitError.NotADatatype

pair : tt ≡ tt
pair = λ (a , b) → tt -- ! PatternInPathLambda

data Points : IUniv where -- ! SortDoesNotAdmitDataDefinitions

{-# BUILTIN PATH transport #-} -- ! BuiltinIsReserved
