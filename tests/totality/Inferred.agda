-- What inference has put into a recursive call.
module Inferred where

open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat

record Sized (A : Set) : Set where
  constructor sized
  field size : A → Nat
open Sized {{...}}

-- A call through an instance that only wraps the function is a call of the function.
sum : {A : Set} {{_ : Sized A}} → List A → Nat
instance
  lists : {A : Set} {{_ : Sized A}} → Sized (List A)
  lists = sized sum
sum [] = 0
sum (x ∷ xs) = size x + size xs

spin : Nat → Nat -- ! TerminationIssue
instance
  numbers : Sized Nat
  numbers = sized spin
spin n = size n

pred : Nat → Nat
pred n = n - 1

postulate
  P : Nat → Set
  down : ∀ {n} → P n → P (pred n)

-- An inferred argument is reduced only where Agda would have normalised the type that it is from.
plain : ∀ n → P n → Nat -- ! TerminationIssue
plain zero _ = 0
plain (suc n) p = plain _ (down p)

refined : ∀ n m → n ≡ m → P n → Nat
refined zero _ _ _ = 0
refined (suc n) _ refl p = refined _ _ refl (down p)

data Void : Set where

it : {A : Set} {{_ : A}} → A
it {{x}} = x

first : Void → Void → Void
first x _ = x

use : Void -- ! TerminationIssue
instance
  void : Void
  void = first void use
use = it

-- A clause whose only calls are inferred, and unfold to none, may be used by an earlier field.
record Fixed : Set where
  field
    value : Nat
    copy proof : value ≡ 1

again : {m n : Nat} → m ≡ n → m ≡ n
again same = same

fixed : Fixed
fixed .Fixed.value = 1
fixed .Fixed.proof = again refl
fixed .Fixed.copy = fixed .Fixed.proof

unfixed : Fixed -- ! TerminationIssue
unfixed .Fixed.value = 0
unfixed .Fixed.proof = again (unfixed .Fixed.copy)
unfixed .Fixed.copy = unfixed .Fixed.proof
