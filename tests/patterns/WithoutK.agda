{-# OPTIONS --without-K #-}
module WithoutK where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

data ⊥ : Set where

data Is (x : Nat) : Nat → Set where
  is : ∀ {y} → x ≡ y → Is x y

data Canonical : ∀ {x y} → Is x y → Set where
  canonical : ∀ {x} → Canonical (is (refl {x = x}))

j : {A : Set} {x y : A} (P : A → Set) → x ≡ y → P x → P y
j P refl p = p

-- The equation between the two proofs disposes of the one between `x` and itself.
twice : ∀ {x y} {i : Is x y} → Canonical i → Canonical i → Nat
twice canonical canonical = 0

k : {A : Set} {x : A} (p : x ≡ x) → p ≡ refl
k refl = refl -- ! SplitError.UnificationStuck

overAPath : _≡_ {A = Σ Set λ X → X} (Bool , true) (Bool , false) → ⊥
overAPath () -- ! UnsolvedConstraints
