-- Index unification, with K.
{-# OPTIONS --safe #-}
module Unification where

open import Common

-- Eta contracts a function to a variable only if that variable has the function's type.
module Contraction where
  curry : {A B C : Set} → (Σ A (λ _ → B) → C) → A → B → C
  curry f x y = f (x , y)

  uncurry : {A B C : Set} → (A → B → C) → Σ A (λ _ → B) → C
  uncurry f p = f (fst p) (snd p)

  expanded : (f g : Nat → Nat → Nat) → curry (uncurry f) ≡ curry (uncurry g) → f ≡ g
  expanded f .f refl = refl

  paired : (f : Σ Nat (λ _ → Nat) → Nat) → uncurry (curry f) ≡ fst → f (1 , 2) ≡ 1
  paired _ refl = refl

  swapped : (f : Nat → Nat → Nat) → (λ x y → f y x) ≡ _+_ → Nat
  swapped f refl = 0 -- ! SplitError.UnificationStuck

  blind : (f : .Bool → Bool) → ((Bool → Bool) ∋ λ y → f y) ≡ same → Bool
  blind f refl = true -- ! SplitError.UnificationStuck

-- A variable may be solved by a term whose type mentions it only before it is unfolded.
module Unfolded where
  Ignoring : Nat → Set
  Ignoring _ = Nat

  solved : (n : Nat) (f : Nat → Ignoring n) → f 0 ≡ n → Nat
  solved _ f refl = f 1

  _ : solved 3 (λ k → k + 3) refl ≡ 4
  _ = refl

  circular : (n : Nat) (f : Vec Nat n → Nat) (v : Vec Nat n) → f v ≡ n → Nat
  circular _ f v refl = 0 -- ! SplitError.UnificationStuck

module Projected (p : Σ (Nat → Nat) λ _ → Nat) where
  applied : (λ x → fst p x) ≡ suc → fst p 0 ≡ 1
  applied refl = refl

  field₂ : snd p ≡ 2 → snd p + 1 ≡ 3
  field₂ refl = refl
