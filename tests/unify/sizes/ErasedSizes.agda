{-# OPTIONS --sized-types --erasure #-}
module ErasedSizes where

open import Agda.Builtin.Size

record Loop (@0 i : Size) : Set where
  coinductive
  field next : {@0 j : Size< i} → Loop j
open Loop

guessed : ∀ {i} → Loop i
guessed .next = guessed

written : ∀ {i} → Loop i
written .next {j} = written {j} -- ! VariableIsErased
