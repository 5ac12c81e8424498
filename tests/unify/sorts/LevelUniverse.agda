{-# OPTIONS --level-universe #-}
module LevelUniverse where

open import Agda.Primitive
open import Agda.Builtin.Bool

postulate
  fromLevel : Level → Level
  intoSmall : Level → Bool

-- A level cannot depend on a value: no universe holds such a function.
postulate
  fromValue : Bool → Level -- ! InvalidTypeSort
