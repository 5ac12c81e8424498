{-# OPTIONS --guardedness #-}

-- What the other programs of this folder and the random terms are made of.
module Kit where

open import Agda.Builtin.Bool public
open import Agda.Builtin.Char public
open import Agda.Builtin.Coinduction public
open import Agda.Builtin.Equality public
open import Agda.Builtin.Int public
open import Agda.Builtin.IO public
open import Agda.Builtin.List public
open import Agda.Builtin.Maybe public
open import Agda.Builtin.Nat public
open import Agda.Builtin.Sigma public
open import Agda.Builtin.Strict public
open import Agda.Builtin.String public
open import Agda.Builtin.Unit public

variable A B : Set

data ⊥ : Set where

_×_ : Set → Set → Set
A × B = Σ A λ _ → B

the : (A : Set) → A → A
the _ x = x

if_then_else_ : Bool → A → A → A
if true then x else _ = x
if false then _ else y = y

case_of_ : A → (A → B) → B
case x of f = f x

map : (A → B) → List A → List B
map f [] = []
map f (x ∷ xs) = f x ∷ map f xs

filter : (A → Bool) → List A → List A
filter p [] = []
filter p (x ∷ xs) with p x
... | true = x ∷ filter p xs
... | false = filter p xs

foldr : (A → B → B) → B → List A → B
foldr f z [] = z
foldr f z (x ∷ xs) = f x (foldr f z xs)

foldl : (B → A → B) → B → List A → B
foldl f z [] = z
foldl f z (x ∷ xs) = foldl f (f z x) xs

length : List A → Nat
length [] = 0
length (_ ∷ xs) = suc (length xs)

downFrom : Nat → List Nat
downFrom zero = []
downFrom (suc n) = n ∷ downFrom n

even odd : Nat → Bool
even zero = true
even (suc n) = odd n
odd zero = false
odd (suc n) = even n

data Tree (A : Set) : Set where
  leaf : Tree A
  tip : A → Tree A
  node : Tree A → A → Tree A → Tree A

flatten : Tree A → List A → List A
flatten leaf rest = rest
flatten (tip x) rest = x ∷ rest
flatten (node left x right) rest = flatten left (x ∷ flatten right rest)

record Stream (A : Set) : Set where
  coinductive
  field
    head : A
    tail : Stream A
open Stream public

iterate : (A → A) → A → Stream A
iterate f x .head = x
iterate f x .tail = iterate f (f x)

take : Nat → Stream A → List A
take zero _ = []
take (suc n) xs = xs .head ∷ take n (xs .tail)

data _≤_ : Nat → Nat → Set where
  z≤n : ∀ {n} → 0 ≤ n
  s≤s : ∀ {m n} → m ≤ n → suc m ≤ suc n

≤-refl : ∀ n → n ≤ n
≤-refl zero = z≤n
≤-refl (suc n) = s≤s (≤-refl n)

steps : ∀ {m n} → m ≤ n → Nat
steps z≤n = 0
steps (s≤s p) = suc (steps p)

postulate
  print : String → IO ⊤
  _>>_ : IO A → IO B → IO B

{-# COMPILE JS print = text => done => { console.log(text); done(null); } #-}
{-# COMPILE JS _>>_ = _ => _ => first => second => done => first(_ => second(done)) #-}
