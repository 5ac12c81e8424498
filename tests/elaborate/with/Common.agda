-- What the other files of this folder share.
{-# OPTIONS --safe --without-K #-}
module Common where

open import Agda.Builtin.Bool public
open import Agda.Builtin.Equality public
open import Agda.Builtin.Nat public
open import Agda.Builtin.Sigma public
open import Agda.Builtin.Unit public

data ⊥ : Set where

same : Bool → Bool
same true = true
same false = false

-- Makes the checker compare its first two arguments, and so solves a meta in either.
pin : ∀ {a} {A : Set a} (x y : A) → x ≡ y → Bool
pin _ _ _ = true

_∋_ : ∀ {a} (A : Set a) → A → A
A ∋ x = x

data Vec (A : Set) : Nat → Set where
  [] : Vec A 0
  _∷_ : ∀ {n} → A → Vec A n → Vec A (suc n)

infixr 5 _∷_
