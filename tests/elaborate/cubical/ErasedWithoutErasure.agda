{-# OPTIONS --erased-cubical #-}
module ErasedWithoutErasure where

open import Agda.Builtin.Nat
open import Agda.Builtin.Cubical.Glue
open import GluedImport

Equivalent : Set
Equivalent = Nat ≃ Nat

postulate coin : Coin -- ! CubicalNotErasure
