{-# OPTIONS --cubical-compatible #-}
module LargeResults where

open import Agda.Primitive
open import Agda.Builtin.Bool

data Is : Bool → Set where
  yes : Is true

record Everywhere : Setω where
  field family : (ℓ : Level) → Set ℓ

small : ∀ {b} → Is b → Set → Set
small yes A = A

unindexed : Bool → Everywhere → Everywhere
unindexed true all = all
unindexed false all = all

-- Cubical Agda would have to transport the result along the index, and cannot in `Setω`.
large : ∀ {b} → Is b → Everywhere → Everywhere
large yes all = all -- ! CannotGenerateHCompClause
