{-# OPTIONS --safe --without-K #-}
module Basics where
open import Agda.Builtin.Equality public

data Void : Set where

record One : Set where

Not : Set → Set
Not A = A → Void

cong : {A B : Set} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f refl = refl

trans : {A : Set} {x y z : A} → x ≡ y → y ≡ z → x ≡ z
trans refl q = q
