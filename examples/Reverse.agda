-- Reversing a list keeps its length. `npm start` fills the two holes below, step by step.
module Reverse where

open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat

cong : {A B : Set} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f refl = refl

trans : {A : Set} {x y z : A} → x ≡ y → y ≡ z → x ≡ z
trans refl q = q

length : {A : Set} → List A → Nat
length []       = 0
length (_ ∷ xs) = suc (length xs)

infixl 6 _∷ʳ_

_∷ʳ_ : {A : Set} → List A → A → List A
[]       ∷ʳ y = y ∷ []
(x ∷ xs) ∷ʳ y = x ∷ (xs ∷ʳ y)

length-∷ʳ : {A : Set} (xs : List A) (y : A) → length (xs ∷ʳ y) ≡ suc (length xs)
length-∷ʳ []       y = refl
length-∷ʳ (x ∷ xs) y = cong suc (length-∷ʳ xs y)

reverse : {A : Set} → List A → List A
reverse xs = {!!}

length-reverse : {A : Set} (xs : List A) → length (reverse xs) ≡ length xs
length-reverse xs = {!!}
