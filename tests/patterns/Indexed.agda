module Indexed where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

data ⊥ : Set where

data Fin : Nat → Set where
  zero : ∀ {n} → Fin (suc n)
  suc : ∀ {n} → Fin n → Fin (suc n)

data _≅_ {A : Set} (x : A) : {B : Set} → B → Set₁ where
  refl : x ≅ x

data Tree : Set where
  node : (⊥ → Tree) → Tree
  branch : Tree → ⊥ → Tree

conflict : ∀ {n} (i : Fin n) → zero ≡ Fin.suc i → ⊥
conflict i ()

cycle : ∀ n → n ≡ Nat.suc n → ⊥
cycle n ()

k : ∀ {n : Nat} (p : n ≡ n) → p ≡ refl
k refl = refl

contracts : (f g : Nat → Nat) → (λ x → f x) ≡ (λ x → g x) → f 0 ≡ g 0
contracts f g refl = refl

-- Nothing says that the two types are different, or the same.
acrossTypes : ∀ {m n} (i : Fin n) → Fin.zero {m} ≅ Fin.suc i → ⊥
acrossTypes i () -- ! UnsolvedConstraints

underApplied : ∀ t → node (branch t) ≡ t → ⊥
underApplied t () -- ! UnsolvedConstraints

stuck : ∀ m n → m + n ≡ 0 → Nat
stuck m n refl = 0 -- ! SplitError.UnificationStuck

wrongDot : ∀ n → n ≡ 1 → Nat
wrongDot .2 refl = 0 -- ! UnequalTerms
