{-# OPTIONS --safe #-}
-- An argument that a function ignores may suggest a solution, but only at the right type.
module IgnoredArguments where

open import Basics

pred : (A : Set) → A → Nat → Nat
pred A x zero = 0
pred A x (suc n) = n

truth : Bool
truth = m where
  m : Bool
  m = _
  same : ∀ n → pred Bool m n ≡ pred Bool true n
  same n = refl

falsity : ⊥
falsity = m where
  m : ⊥
  m = _ -- ! UnsolvedMetaVariables
  same : ∀ n → pred ⊥ m n ≡ pred ⊤ tt n
  same n = refl

-- A type that is only the type of other arguments still decides by which rules those are equal.
Same : Set → Set
Same A = _≡_ {A = A → A → A} (λ x y → x) (λ x y → y)

Direct Indirect Ignoring : Bool → Set → Set
Direct true A = _≡_ {A = A → A → A} (λ x y → x) (λ x y → y)
Direct false A = ⊤
Indirect true A = Σ ⊤ λ _ → Same A
Indirect false A = ⊤
Ignoring true A = Nat
Ignoring false A = ⊤

direct : ∀ b → Direct b ⊤ → Direct b Bool
direct b p = p -- ! UnequalTerms

indirect : ∀ b → Indirect b ⊤ → Indirect b Bool
indirect b p = p -- ! UnequalTerms

ignoring : ∀ b → Ignoring b ⊤ → Ignoring b Bool
ignoring b p = p

data Phantom (A : Set) : Set where phantom : Phantom A

Tagged : Bool → Set → Set
Tagged true A = Phantom A
Tagged false A = ⊤

tagged : ∀ b → Tagged b ⊤ → Tagged b Bool
tagged b p = p -- ! UnequalTerms
