{-# OPTIONS --injective-type-constructors --irrelevant-projections --guardedness #-}
module Matching where
open import Agda.Builtin.Bool
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.String
open import Basics

{-# NON_COVERING #-}
partial : Nat → Bool -- kernel: refused
partial zero = true

{-# NON_COVERING #-}
spelt : String → Bool -- kernel: refused
spelt "yes" = true

total : String → Bool
total "yes" = true
total _     = false

data Tag (A : Set) : Set where

untag : {A B : Set} → Tag A ≡ Tag B → A ≡ B -- kernel: refused
untag refl = refl

constant : Nat → Nat
constant zero    = 0
constant (suc _) = 0
{-# INJECTIVE constant #-}

invert : ∀ {m n} → constant m ≡ constant n → m ≡ n -- kernel: refused
invert refl = refl

acyclic : ∀ {n} → Not (n ≡ suc (suc n))
acyclic ()

different : Not ("a" ≡ "b")
different ()

inField : Not (Σ Nat λ n → suc n ≡ 0)
inField (_ , ())

byFields : (p q : Σ Nat λ _ → Bool) → fst p ≡ suc (fst q) → Not (fst p ≡ 0)
byFields _ _ refl ()

upToEta : (f g : Nat → Σ Nat λ _ → Bool) → (λ n → fst (f n) , snd (f n)) ≡ (λ n → g n) → g ≡ f
upToEta f .f refl = refl

first : {A B : Set} → A → B → A
first a _ = a

-- The variable occurs in its solution, but not in the normal form.
vanishing : (f : Nat → Nat) → f ≡ (λ n → first (suc n) f) → f 1 ≡ 2
vanishing _ refl = refl

absurdities : _≡_ {A = Void → Bool} (λ ()) (λ ())
absurdities = refl

record Sealed (A : Set) : Set where
  constructor seal
  field .inside : A

recompute : {A : Set} → .(Sealed A) → Sealed A
recompute (seal x) .Sealed.inside = x

.choose : {A : Set} → Sealed A → A -- kernel: refused
choose s = Sealed.inside s

record Stream : Set where -- kernel: refused
  coinductive
  field tail : Stream
{-# ETA Stream #-}

-- Neither the result nor its type depends on the first argument.
skip : Bool → Nat → Nat
skip b zero    = 0
skip b (suc n) = skip b n

skipped : ∀ n → skip true n ≡ skip false n
skipped n = refl
