{-# OPTIONS --cubical-compatible --safe --level-universe #-}

-- The identity type, on which `rewrite` works.
module Agda.Builtin.Equality where

infix 4 _≡_

data _≡_ {a} {A : Set a} (x : A) : A → Set a where
  instance refl : x ≡ x

{-# BUILTIN EQUALITY _≡_ #-}
