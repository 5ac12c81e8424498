{-# OPTIONS --polarity #-}
module AnnotatedPostulates where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

postulate
  Trunc : @++ Set → Set
  constant : @unused Nat → Nat
  Both : @++ Set → Set -- ! ExplicitPolarityVsPragma
  Short : Set → Set -- ! TooManyPolarities
{-# POLARITY Both ++ #-}
{-# POLARITY Short ++ ++ #-}

data D : Set where c : Trunc (Short D) → D

same : constant 1 ≡ constant 2
same = refl

record R : Set₁ where field @++ A : Set -- ! FixingPolarity
