module RecordMetas where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

-- The definitions of a record may solve each other's metas.
record Shared : Set where
  one : Nat
  one = _

  two : Nat
  two = suc one

  solves : two ≡ 2
  solves = refl

_ : ∀ r → Shared.one r ≡ 1
_ = λ _ → refl

-- They are then one mutual block, so a solution cannot hide a loop.
record Looping : Set where
  first : Nat → Nat -- ! TerminationIssue
  first n = _

  second : Nat → Nat
  second zero = zero
  second (suc n) = suc (first (suc n))

  closes : ∀ n → first n ≡ second n
  closes n = refl

module Frozen where
  one : Nat
  one = _ -- ! UnsolvedMetaVariables

  solves : one ≡ 1
  solves = refl -- ! UnsolvedConstraints
