{-# OPTIONS --safe --without-K #-}
-- A constructor that may or may not be possible needs no case of its own, if a later clause covers
-- it and the indices tell it from the constructors that are matched on.
module StuckConstructors where

open import Common

data Step : Nat → Nat → Set where
  double : ∀ n → Step n (2 + n)
  start : Step 0 1
  stop : Step 1 0

caught : ∀ m n → Step (m + m) n → Bool
caught m n (double _) = true
caught m n _ = false

_ : caught 0 1 start ≡ false
_ = refl

_ : caught 1 4 (double 2) ≡ true
_ = refl

-- The clauses for the rest may match on other arguments.
further : ∀ m n → Step (m + m) n → Bool → Bool
further m n (double _) _ = true
further m n _ true = false
further m n _ false = true

_ : further 0 1 start false ≡ true
_ = refl

uncaught : ∀ m n → Step (m + m) n → Bool
uncaught m n (double _) = true -- ! SplitError.UnificationStuck

partly : ∀ m n → Step (m + m) n → Bool → Bool
partly m n (double _) _ = true -- ! SplitError.UnificationStuck
partly m n _ true = false

data Overlap : Nat → Nat → Set where
  any : ∀ m n → Overlap m n
  origin : Overlap 0 0

overlapping : ∀ m n → Overlap (m + m) n → Bool
overlapping m n (any _ _) = true -- ! SplitError.UnificationStuck
overlapping m n _ = false
