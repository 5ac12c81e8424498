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
