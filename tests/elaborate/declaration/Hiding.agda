module Hiding where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

module Secret where
  abstract
    secret : Nat
    secret = 1

    inside : secret ≡ 1
    inside = refl

leaked : Secret.secret ≡ 1
leaked = refl -- ! UnequalTerms

opaque
  sealed : Nat
  sealed = 2

opaque
  unfolding sealed
  opened : sealed ≡ 2
  opened = refl

closed : sealed ≡ 2
closed = refl -- ! UnequalTerms
