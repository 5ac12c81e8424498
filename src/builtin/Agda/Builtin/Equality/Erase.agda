{-# OPTIONS --with-K --safe --level-universe #-}

-- A proof that becomes `refl` as soon as its two sides are definitionally equal.
module Agda.Builtin.Equality.Erase where

open import Agda.Builtin.Equality

primitive
  primEraseEquality : ∀ {a} {A : Set a} {x y : A} → x ≡ y → x ≡ y
