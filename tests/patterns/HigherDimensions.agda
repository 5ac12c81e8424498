-- Without K, an equation over another equation neither conflicts nor is solved.
{-# OPTIONS --safe --without-K #-}
module HigherDimensions where

open import Common

data Named : Set → Set₁ where
  named : (A : Set) → Named A

-- With univalence, 0 and 1 are equal over a path from Nat to Nat. The last equation takes the
-- place of the first, on which the second still depends.
data Pointed : (A : Set) → A → Named A → Set₁ where
  zero : Pointed Nat 0 (named Nat)

conflict : Pointed Nat 1 (named Nat) → ⊥
conflict () -- ! UnsolvedConstraints

data Fixed (n : Nat) : (A : Set) → A → Named A → Set₁ where
  fixed : Fixed n Nat n (named Nat)

cycle : ∀ n → Fixed n Nat (suc n) (named Nat) → ⊥
cycle n = λ () -- ! UnsolvedConstraints

omitted : Bool → Pointed Nat 1 (named Nat) → Nat
omitted true _ = 0 -- ! CoverageIssue

overVariable : ∀ {A x n} → Pointed A x n → A → Nat
overVariable zero n = n

heads : ∀ {n x y} {xs ys : Vec Nat n} → x ∷ xs ≡ y ∷ ys → x ≡ y
heads refl = refl
