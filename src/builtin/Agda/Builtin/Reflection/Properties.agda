{-# OPTIONS --cubical-compatible --safe --level-universe #-}

-- Names and metavariables are determined by their numbers.
module Agda.Builtin.Reflection.Properties where

open import Agda.Builtin.Equality
open import Agda.Builtin.Reflection

primitive
  primMetaToNatInjective      : ∀ a b → primMetaToNat a ≡ primMetaToNat b → a ≡ b
  primQNameToWord64sInjective : ∀ a b → primQNameToWord64s a ≡ primQNameToWord64s b → a ≡ b
