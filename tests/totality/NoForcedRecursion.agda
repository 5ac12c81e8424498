{-# OPTIONS --no-forced-argument-recursion #-}
module NoForcedRecursion where

open import Agda.Builtin.Nat

data Count : Nat → Set where
  none : Count zero
  more : ∀ n → Count n → Count (suc n)

byValue : ∀ n → Count n → Nat
byValue _ none = zero
byValue _ (more n rest) = byValue n rest

byIndex : ∀ n → Count n → (∀ m → Count m) → Nat -- ! TerminationIssue
byIndex _ none any = zero
byIndex _ (more n _) any = byIndex n (any n) any
