{-# OPTIONS --erased-cubical --safe #-}

-- Paths: functions from the interval, with given ends.
module Agda.Builtin.Cubical.Path where

open import Agda.Primitive using (Level)
open import Agda.Primitive.Cubical using (PathP) public

infix 4 _≡_

_≡_ : {ℓ : Level} {A : Set ℓ} → A → A → Set ℓ
_≡_ {A = A} = PathP (λ _ → A)

{-# BUILTIN PATH _≡_ #-}
