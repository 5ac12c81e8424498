{-# OPTIONS --cubical-compatible --safe --level-universe #-}

-- A float is determined by its bits.
module Agda.Builtin.Float.Properties where

open import Agda.Builtin.Equality
open import Agda.Builtin.Float

primitive
  primFloatToWord64Injective : ∀ a b → primFloatToWord64 a ≡ primFloatToWord64 b → a ≡ b
