module UnusedArguments where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

ignoring : Nat → Nat → Nat
ignoring unused zero = zero
ignoring unused (suc n) = ignoring (suc unused) n

ignored : ∀ a b n → ignoring a n ≡ ignoring b n
ignored a b n = refl

keeping : Nat → Nat → Nat
keeping used zero = used
keeping used (suc n) = keeping used n

kept : ∀ a b n → keeping a n ≡ keeping b n
kept a b n = refl -- ! UnequalTerms

data Phantom (A : Set) : Set where
  phantom : Phantom A

cast : (A B : Set) → Phantom A → Phantom B
cast A B p = p -- ! UnequalTerms
