{-# OPTIONS --cubical --safe --guardedness #-}
-- Transport and composition in data types, records and indexed families, and functions on them.
module Inductive where

open import Cube
open import Agda.Builtin.List
open import Agda.Builtin.Char

_ : transport (λ _ → List Nat) (1 ∷ 2 ∷ []) ≡ 1 ∷ 2 ∷ []
_ = refl

_ : ∀ i → hcomp (λ { _ (i = i0) → true ∷ [] }) (true ∷ []) ≡ true ∷ []
_ = λ i → refl

_ : ∀ i → hcomp (λ { _ (i = i0) → 'a' }) (transport refl 'a') ≡ 'a'
_ = λ i → refl

_ : {A : Set} (x : A) → transport refl x ≡ x
_ = λ x → refl -- ! UnequalTerms

record Stream (A : Set) : Set where
  coinductive
  field
    head : A
    tail : Stream A
open Stream

repeat : {A : Set} → A → Stream A
repeat x .head = x
repeat x .tail = repeat x

mapped : {A : Set} {x y : A} → x ≡ y → repeat x ≡ repeat y
mapped p i .head = p i
mapped p i .tail = mapped p i

_ : transport (λ _ → Stream Nat) (repeat 3) .tail .head ≡ 3
_ = refl

_ : hcomp {φ = i0} (λ _ ()) (repeat 3) .tail .head ≡ 3
_ = refl

data Glued {A B : Set} (f : A → B) : Set where
  left  : A → Glued f
  right : B → Glued f
  seam  : ∀ a → left a ≡ right (f a)

down : {A B : Set} {f : A → B} → Glued f → B
down {f = f} (left a) = f a
down (right b) = b
down {f = f} (seam a i) = f a

_ : ∀ i → down (transport (λ _ → Glued suc) (seam 1 i)) ≡ 2
_ = λ i → refl

_ : ∀ i → down (transport (λ _ → Glued suc) ((seam 1 ∙ refl) i)) ≡ 2
_ = λ i → refl

-- The later argument is carried along the composition.
scaled : Circle → Nat → Nat
scaled base n = n
scaled (loop i) n = n

_ : ∀ i → scaled ((loop ∙ loop) i) 4 ≡ 4
_ = λ i → refl

data Squash (A : Set) : Set where
  put : A → Squash A
  same : ∀ x y → x ≡ y

mapSquash : {A B : Set} → (A → B) → Squash A → Squash B
mapSquash f (put a) = put (f a)
mapSquash f (same x y i) = same (mapSquash f x) (mapSquash f y) i

-- `with` keeps the boundary of its clause.
flip : Bool → Bool
flip true = false
flip false = true

twice : (f : Nat → Bool) → (λ n → flip (flip (f n))) ≡ f
twice f i n with f n
... | true = true
... | false = false

data Eq {ℓ} {A : Set ℓ} (x : A) : A → Set ℓ where
  same : Eq x x

cast : {A B : Set} → Eq A B → A → B
cast same x = x

fromPath : ∀ {ℓ} {A : Set ℓ} {x y : A} → x ≡ y → Eq x y
fromPath {x = x} p = transport (λ i → Eq x (p i)) same

_ : cast (fromPath (λ _ → Nat)) 5 ≡ 5
_ = refl

_ : cast (transport refl (transport refl (same {x = Nat}))) 5 ≡ 5
_ = refl

data Vec (A : Set) : Nat → Set where
  []  : Vec A 0
  _∷_ : ∀ {n} → A → Vec A n → Vec A (suc n)

sum : ∀ {n} → Vec Nat n → Nat
sum [] = 0
sum (x ∷ xs) = x + sum xs

_ : ∀ {n} (p : 2 ≡ n) → sum (transport (λ i → Vec Nat (p i)) (1 ∷ 2 ∷ [])) ≡ 3
_ = λ p → refl

first : ∀ {n} → Vec Nat (suc n) → Nat
first (x ∷ _) = x -- ! UnsupportedIndexedMatch

-- Each transport adds two layers to a value, so a chain of matches on transported proofs stays small.
data _≐_ {A : Set} (x : A) : A → Set where
  same : x ≐ x

asProof : {A : Set} {x y : A} → x ≡ y → x ≐ y
asProof {x = x} p = transport (λ i → x ≐ p i) same

back : {A : Set} {x y : A} → x ≐ y → y ≐ x
back same = same

_then_ : {A : Set} {x y z : A} → x ≐ y → y ≐ z → x ≐ z
same then q = q

carry : {A : Set} (B : A → Set) {x y : A} → x ≐ y → B x → B y
carry B same b = b

_ : let turn = back (asProof loop) in carry (λ _ → Nat) (turn then (turn then turn)) 3 ≡ 3
_ = refl

_ : let turn = back (asProof loop) in carry (λ _ → Nat) (turn then turn) 3 ≡ 4
_ = refl -- ! UnequalTerms
