-- Types in the styles of real libraries, for round-trip.test.ts to print and read back.
module Library where

open import Agda.Primitive
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

variable
  a b : Level
  A : Set a
  B : Set b

infix 2 ∃-syntax
∃-syntax : {A : Set a} → (A → Set b) → Set (a ⊔ b)
∃-syntax = Σ _
syntax ∃-syntax (λ x → P) = ∃[ x ] P

infix 8 -_
infixr 9 _∘_
postulate
  -_ : Nat → Nat
  _∘_ : {C : Set} → (B → C) → (A → B) → A → C
  _≗_ : (A → B) → (A → B) → Set
  _via_giving_ : Nat → (Nat → Nat) → Nat → Set
  Inverse : (Nat → Nat → Nat) → Nat → (Nat → Nat) → Set

record Magma a : Set (lsuc a) where
  infixl 7 _∙_
  field
    Carrier : Set a
    _∙_ : Carrier → Carrier → Carrier

module Laws (M : Magma a) where
  open Magma M
  Commutes = ∀ x y → x ∙ y ≡ y ∙ x
  postulate swap : Commutes → ∀ x y z → x ∙ y ∙ z ≡ z ∙ (y ∙ x)

sums : Magma lzero
sums = record { Carrier = Nat ; _∙_ = _+_ }
module Sums = Laws sums

postulate
  inverse : Inverse _+_ 0 (-_)
  sections : ∀ n → ((n +_) ∘ (_* n)) ≗ (λ m → n + m * n)
  inner : 1 via (λ x → x + 1) giving 2
  halves : ∀ n → ∃[ k ] ∃[ r ] (r ≡ 0 → n ≡ k + k)
  shadowed : (n : Nat) → n ≡ n → (n : Nat) .(_ : n ≡ 0) ⦃ _ : ⊤ ⦄ → n ≡ 1
  applied : Laws.Commutes sums → (M : Magma a) → Laws.Commutes M
  projected : (M : Magma a) (x : Magma.Carrier M) → Magma._∙_ M x x ≡ x
  long : ∀ first second third → first * second + second * third + third * first ≡ third * second + second * first + first * third
