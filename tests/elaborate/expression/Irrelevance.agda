{-# OPTIONS --irrelevant-projections #-}
module Irrelevance where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

record Squash (A : Set) : Set where
  constructor squash
  field .content : A
open Squash

allEqual : (x y : Squash Nat) → x ≡ y
allEqual x y = refl

passesOn : .Nat → Squash Nat
passesOn n = squash n

leaks : .Nat → Nat
leaks n = n -- ! VariableIsIrrelevant

matches : .Bool → Nat
matches true = 0 -- ! SplitOnIrrelevant

.doesNotCompute : content (squash 1) ≡ 1
doesNotCompute = refl -- ! UnequalTerms

.choose : Squash Nat → Nat
choose s = content s

.doesNotUnfold : choose (squash 1) ≡ 1
doesNotUnfold = refl -- ! UnequalTerms

.throughLet : Squash (Squash Nat → Nat)
throughLet = squash λ s → let squash n = s in n -- ! VariableIsIrrelevant

before : .Bool → Squash Nat
before true .content = 1
before false .content = 0

after : Squash (.Nat → Nat)
after .content n = n -- ! VariableIsIrrelevant
