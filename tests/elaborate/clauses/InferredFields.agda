-- A missing copattern for an instance field is filled in by search. Any other is missing.
{-# OPTIONS --safe #-}
module InferredFields where

open import Common

record Default (A : Set) : Set where
  field value : A

instance
  defaultNat : Default Nat
  defaultNat .Default.value = 7

record Family {I : Set} (A : I → Set) : Set where
  field
    size : Nat
    {{each}} : ∀ {i} → Default (A i)

constant : Family {⊤} λ _ → Nat
constant .Family.size = 1

_ : Default.value (Family.each constant) ≡ 7
_ = refl

module Refined (n : Nat) {{_ : Default Bool}} where
  Result : Vec Nat n → Set
  Result [] = ⊤
  Result (_ ∷ _) = Family {⊤} λ _ → Bool

  build : (v : Vec Nat n) → Result v
  build [] = tt
  build (x ∷ _) .Family.size = x

record Wide : Set where
  field
    first : ⊤
    {{a b c d e f g h i j k}} : ⊤
    last : ⊥

data Ten : Set where
  t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 : Ten

-- More than a hundred cases are inferred before the one that cannot be.
wide : Ten → Wide
wide t0 .Wide.first = tt -- ! CoverageIssue
wide _ .Wide.first = tt

record Narrow : Set where
  field
    first : ⊤
    {{a b c d e f g h i j k l}} : ⊤

narrow : Ten → Ten → Σ ⊤ λ _ → Narrow
narrow _ _ .fst = tt
narrow t0 t0 .snd .Narrow.first = tt
narrow _ _ .snd .Narrow.first = tt
