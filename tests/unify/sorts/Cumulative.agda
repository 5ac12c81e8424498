{-# OPTIONS --cumulativity #-}
module Cumulative where
open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Primitive

variable
  a b : Level
  A B : Set a

anywhere : Set a
anywhere = Nat

beyond : Setω
beyond = Set₃

raise : Set a → Set (a ⊔ b)
raise X = X

family : (Set₁ → Set) → Set → Set₂
family F = F

functions : Set₂
functions = Nat → Set

-- The levels of the lists are as small as they can be.
twice : List A → List (List A)
twice xs = xs ∷ xs ∷ []

Curried : Nat → Set a → Set b → Set (a ⊔ b)
Curried zero X Y = Y
Curried (suc n) X Y = X → Curried n X Y

small : Set
small = List Nat

lower : Set₁ → Set
lower X = X -- ! NotLeqSort

itself : Set
itself = Nat → Set -- ! NotLeqSort

widerDomain : (Set → Set) → Set₁ → Set
widerDomain F = F -- ! NotLeqSort

-- Only the universes are ordered, and not what is built from them.
lists : List {lsuc (lsuc lzero)} Set → List {lsuc (lsuc lzero)} Set₁
lists xs = xs -- ! UnequalSorts

distinct : _≡_ {A = Set₂} Set Set₁
distinct = refl -- ! UnequalSorts

data Big : Set where big : Set → Big -- ! ConstructorDoesNotFitInData
