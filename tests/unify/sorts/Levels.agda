module Levels where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

Both : ∀ {a b} → Set a → Set (a ⊔ b) → Set a
Both A _ = A

aboveAConstant : Set₁
aboveAConstant = Both Set Set₁

postulate between : ∀ {a b} → (Set (a ⊔ b) → Set a) → (Set (a ⊔ b) → Set b) → Set a → Nat

confined : ∀ {a} → Set a → Nat
confined {a} A = between {a} (λ X → X) (λ X → X) A

Polymorphic : Setω
Polymorphic = ∀ a → Set a

TooSmall : Set₁
TooSmall = ∀ a → Set a -- ! UnequalSorts

Itself : Set
Itself = Set -- ! UnequalSorts

data Large : Set where
  large : Set → Large -- ! ConstructorDoesNotFitInData
