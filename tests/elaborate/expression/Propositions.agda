{-# OPTIONS --prop #-}
module Propositions where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

data Or (A B : Prop) : Prop where
  left : A → Or A B
  right : B → Or A B

swap : ∀ {A B} → Or A B → Or B A
swap (left a) = right a
swap (right b) = left b

proofsAgree : ∀ {A} (P : Or A A → Set) (a : A) → P (left a) → P (right a)
proofsAgree P a p = p

which : ∀ {A B} → Or A B → Bool
which (left _) = true -- ! SplitInProp

mutual
  record Counted : _ where
    field count : Nat

  AsProposition : Prop
  AsProposition = Counted -- ! UnequalSorts

record Holds (A : Prop) : Set where
  field proof : A

oneProof : ∀ {A} (x y : Holds A) → x ≡ y
oneProof x y = refl

twoNumbers : (x y : Σ Nat λ _ → Nat) → x ≡ y
twoNumbers x y = refl -- ! UnequalTerms
