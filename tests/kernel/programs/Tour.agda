-- One use of most rules. The damage tests start from its export, and run its closed definitions.
{-# OPTIONS --safe --guardedness --prop #-}
module Tour where
open import Agda.Builtin.Bool
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Primitive
open import Basics

data Vec {a} (A : Set a) : Nat → Set a where
  []  : Vec A 0
  _∷_ : ∀ {n} → A → Vec A n → Vec A (suc n)
infixr 5 _∷_

data Fin : Nat → Set where
  first : ∀ {n} → Fin (suc n)
  later : ∀ {n} → Fin n → Fin (suc n)

lookup : ∀ {a n} {A : Set a} → Vec A n → Fin n → A
lookup (x ∷ _)  first     = x
lookup (_ ∷ xs) (later i) = lookup xs i

append : ∀ {m n} {A : Set} → Vec A m → Vec A n → Vec A (m + n)
append []       ys = ys
append (x ∷ xs) ys = x ∷ append xs ys

looked : Bool
looked = lookup (append (true ∷ []) (false ∷ true ∷ [])) (later (later first))

+-zero : ∀ n → n + 0 ≡ n
+-zero zero    = refl
+-zero (suc n) = cong suc (+-zero n)

three : 3 + 0 ≡ 3
three = +-zero 3

ackermann : Nat → Nat → Nat
ackermann zero    n       = suc n
ackermann (suc m) zero    = ackermann m 1
ackermann (suc m) (suc n) = ackermann m (ackermann (suc m) n)

nine : ackermann 2 3 ≡ 9
nine = refl

data Either (A B : Set) : Set where
  left  : A → Either A B
  right : B → Either A B

decide : (m n : Nat) → Either (m ≡ n) (Not (m ≡ n))
decide zero    zero    = left refl
decide zero    (suc _) = right λ ()
decide (suc _) zero    = right λ ()
decide (suc m) (suc n) with decide m n
... | left refl    = left refl
... | right differ = right λ { refl → differ refl }

settle : ∀ m n → Either Void (m ≡ n) → Either Void Bool
settle m n (left v) = left v
settle m n (right same) with decide m n
... | left _       = right true
... | right differ = left (differ same)

settled : Either Void Bool
settled = settle 2 2 (right refl)

-- Induction-recursion
data Code : Set
El : Code → Set
data Code where
  nat  : Code
  bool : Code
  pi   : (a : Code) → (El a → Code) → Code
El nat      = Nat
El bool     = Bool
El (pi a b) = (x : El a) → El (b x)

default : (a : Code) → El a
default nat      = 0
default bool     = false
default (pi a b) = λ x → default (b x)

defaulted : Bool
defaulted = default (pi nat λ _ → bool) 4

record Stream (A : Set) : Set where
  coinductive
  field
    head : A
    tail : Stream A
open Stream

from : Nat → Stream Nat
from n .head = n
from n .tail = from (suc n)

third : Nat
third = from 0 .tail .tail .head

-- Eta, irrelevance and Prop
swap : {A B : Set} → Σ A (λ _ → B) → Σ B λ _ → A
swap (a , b) = b , a

swap-twice : {A B : Set} (p : Σ A λ _ → B) → swap (swap p) ≡ p
swap-twice p = refl

record Sealed (A : Set) : Set where
  constructor seal
  field .inside : A

reseal : {A B : Set} → (A → B) → Sealed A → Sealed B
reseal f (seal x) = seal (f x)

blind : (f : .Bool → Bool) → f true ≡ f false
blind f = refl

blinded : true ≡ true
blinded = blind λ _ → true

data Squash (A : Set) : Prop where
  squash : A → Squash A

resquash : {A B : Set} → (A → B) → Squash A → Squash B
resquash f (squash x) = squash (f x)

same-proof : (f : Squash Bool → Bool) → f (squash true) ≡ f (resquash (λ b → b) (squash false))
same-proof f = refl

-- Universes and K
data Box ℓ : Set (lsuc ℓ) where
  box : (A : Set ℓ) → A → Box ℓ

boxed : Box (lsuc lzero)
boxed = box (Box lzero) (box Nat 2)

Everywhere : Setω
Everywhere = ∀ ℓ → Box ℓ → Box ℓ

unique : {A : Set} {x : A} (p : x ≡ x) → p ≡ refl
unique refl = refl

uniquely : three ≡ refl
uniquely = unique three
