{-# OPTIONS --erased-cubical --safe #-}

-- The values of a type that extend a partial element.
module Agda.Builtin.Cubical.Sub where

open import Agda.Primitive using (Level)
open import Agda.Primitive.Cubical

postulate
  Sub : {a : Level} (A : Set a) (φ : I) → Partial φ A → SSet a
  inS : {ℓ : Level} {A : Set ℓ} {φ : I} (x : A) → Sub A φ (λ _ → x)

{-# BUILTIN SUB   Sub #-}
{-# BUILTIN SUBIN inS #-}

primitive
  primSubOut : {ℓ : Level} {A : Set ℓ} {φ : I} {u : Partial φ A} → Sub A φ u → A
