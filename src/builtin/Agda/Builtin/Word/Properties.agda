{-# OPTIONS --cubical-compatible --safe --level-universe #-}

-- A word is determined by its value.
module Agda.Builtin.Word.Properties where

open import Agda.Builtin.Equality
open import Agda.Builtin.Word

primitive
  primWord64ToNatInjective : ∀ a b → primWord64ToNat a ≡ primWord64ToNat b → a ≡ b
