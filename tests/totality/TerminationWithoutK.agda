{-# OPTIONS --without-K #-}
module TerminationWithoutK where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

direct : Nat → Nat
direct zero = zero
direct (suc n) = direct n

-- The argument is a number only by an equation, which could be any equivalence.
transported : (A : Set) → A ≡ Nat → A → Nat -- ! TerminationIssue
transported _ refl zero = zero
transported _ refl (suc n) = transported Nat refl n
