module Ambiguities where

open import Agda.Builtin.Nat

record Point : Set where field x y : Nat

module First where x = 1
module Second where y = 2
module Both where x = 3; y = 4

apart assigned twice : Point
apart = record { First ; Second }
assigned = record { x = 0 ; First ; Both }
twice = record { First ; Both } -- ! AmbiguousField

instance
  one : Nat
  one = 1
  {-# OVERLAPPING one #-}
  {-# INCOHERENT one #-} -- ! DuplicateOverlapPragma

-- From another module the pragma has no effect.
module Elsewhere where
  {-# OVERLAPS one #-}
