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
