{-# OPTIONS --erasure --without-K #-}
module Erasure where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

data Vec (A : Set) : @0 Nat → Set where
  [] : Vec A 0
  _∷_ : ∀ {@0 n} → A → Vec A n → Vec A (suc n)

length : ∀ {A} {@0 n} → Vec A n → Nat
length [] = 0
length (_ ∷ xs) = suc (length xs)

index : ∀ {A} {@0 n} → Vec A n → Nat
index {n = n} _ = n -- ! VariableIsErased

branches : @0 Bool → Nat
branches true = 0 -- ! SplitError.ErasedDatatype.SeveralConstructors

moves : {m n : Nat} (P : Nat → Set) → m ≡ n → P m → P n
moves P refl p = p

movesErased : {m n : Nat} (@0 P : Nat → Set) → m ≡ n → P m → P n
movesErased P refl p = p -- ! UnusableAtModality

data Stage : Set where
  running : Stage
  @0 compiling : Stage

afterErasedConstructor : Stage → @0 Bool → Nat
afterErasedConstructor running _ = 0
afterErasedConstructor compiling true = 1
afterErasedConstructor compiling false = 2
