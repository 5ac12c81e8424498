module Generalization where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

variable
  ℓ : Level
  A B : Set ℓ
  n : Nat

data Vec (A : Set ℓ) : Nat → Set ℓ where
  [] : Vec A 0
  _∷_ : A → Vec A n → Vec A (suc n)

constant : B → A → B
constant b _ = b

inOrderOfMention : Nat
inOrderOfMention = constant {_} {Nat} {_} {Bool} 1 true

-- The parameter of the result settles the level of `A`.
data Wrap {ℓ} : Set ℓ → Set (lsuc ℓ) where
  wrap : A → Wrap A

record Box : Set (lsuc ℓ) where
  field content : Set ℓ

At : Nat → (Nat → Set) → Set
At n F = F n

withLambda : (v : Vec A n) → At n (λ { zero → Nat ; (suc _) → Bool }) → Nat
withLambda _ _ = 0

module Over (X : Set) where
  variable x : X

outside : Over.x ≡ Over.x
outside = refl

inBody : Nat
inBody = n -- ! GeneralizeNotSupportedHere
