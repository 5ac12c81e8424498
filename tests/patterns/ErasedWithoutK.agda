{-# OPTIONS --safe --erasure --without-K #-}
module ErasedWithoutK where

open import Common

data Copy : Bool → Set where
  copy : (b : Bool) → Copy b

-- The equation between the fields is no run-time value from which y could be read.
leak : (@0 y : Bool) → _≡_ {A = Copy y} (copy y) (copy y) → Bool
leak y refl = y -- ! VariableIsErased

plain : (y : Bool) → _≡_ {A = Copy y} (copy y) (copy y) → Bool
plain y refl = y
