-- Sizes as indices: the successor is injective, and ∞ is its own.
{-# OPTIONS --sized-types --without-K #-}
module Sizes where

open import Agda.Builtin.Size
open import Common

data Sized : Size → Set where
  zero : ∀ {i} → Sized (↑ i)
  top : Sized ∞

pred : ∀ {i} → Sized (↑ i) → Bool
pred zero = true
pred top = false

same∞ : Sized ∞ → Bool
same∞ zero = true
same∞ top = false -- ! SplitError.UnificationStuck

-- The successor is seen in the normal form of a size, under a maximum too.
both : ∀ {i j} → Sized ((↑ i) ⊔ˢ (↑ j)) → Size
both (zero {k}) = k
both top = ∞ -- ! SplitError.UnificationStuck

data Twice : Size → Set where
  twice : ∀ {i} → Twice (↑ (↑ i))

inner : ∀ {i j} → Twice (↑ ((↑ i) ⊔ˢ (↑ j))) → Sized (i ⊔ˢ j) → Bool
inner twice _ = true

data Same (i : Size) : Size → Set where
  itself : Same i i

-- ∞ is its own successor, so this is no cycle.
cycle : ∀ {i} → Same i (↑ i) → Bool
cycle itself = true -- ! SplitError.UnificationStuck
