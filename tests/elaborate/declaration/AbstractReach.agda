-- Neither `abstract` nor `opaque` reaches into a module.
module AbstractReach where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

abstract
  module Inner where
    seen = 1
  unseen : Nat
  unseen = 1

inner : Inner.seen ≡ 1
inner = refl

opaque
  module Beside where
    seen = 2
  hidden : Nat
  hidden = 2

beside : Beside.seen ≡ 2
beside = refl

outer : unseen ≡ 1
outer = refl -- ! UnequalTerms

module HiddenInstance where
  abstract
    data Secret : Set where instance secret : Secret

  found : {{Secret}} → Secret
  found {{x}} = x

  abstract
    inside : Secret
    inside = found

  outside : Secret
  outside = found -- ! InstanceNoCandidate
