{-# OPTIONS --cubical-compatible --safe --level-universe #-}

-- A character is determined by its code point.
module Agda.Builtin.Char.Properties where

open import Agda.Builtin.Char
open import Agda.Builtin.Equality

primitive
  primCharToNatInjective : ∀ a b → primCharToNat a ≡ primCharToNat b → a ≡ b
