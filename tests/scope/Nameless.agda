-- A definition named `_` has one clause, and is private to its module.
module Nameless where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

_ : Nat
_ = 1
_ = true

_ : Nat
_ = true -- ! UnequalTerms

it : {A : Set} {{_ : A}} → A
it {{a}} = a

module _ where
  instance _ = 1
  one : Nat
  one = it

module _ where
  instance _ = 2
  two : Nat
  two = it

both : one + two ≡ 3
both = refl

none : Nat
none = it -- ! InstanceNoCandidate
