{-# OPTIONS --cubical-compatible --safe --level-universe #-}

-- Strings and lists of characters determine each other.
module Agda.Builtin.String.Properties where

open import Agda.Builtin.Equality
open import Agda.Builtin.String

primitive
  primStringToListInjective   : ∀ a b → primStringToList a ≡ primStringToList b → a ≡ b
  primStringFromListInjective : ∀ a b → primStringFromList a ≡ primStringFromList b → a ≡ b
