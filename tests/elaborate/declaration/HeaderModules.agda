-- A module that a header defines takes the parameters before it, also when it is exported.
module HeaderModules where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

module Hold (n : Nat) where held = n

module Pair (a : Nat) (let module First = Hold a) (b : Nat) (let module Second = Hold (a + b)) where
  open First public renaming (held to first)
  module Inner (c : Nat) where open Second public renaming (held to second)

module Applied = Pair 1 2
module Deeper = Pair.Inner 1 2 3

one : Applied.first ≡ 1
one = refl

three : Deeper.second ≡ 3
three = refl

wrong : Applied.Inner.second ≡ 2
wrong = refl -- ! UnequalTerms
