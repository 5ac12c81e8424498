module Inversion where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

postulate
  P : Nat → Set
  cancel : ∀ {k m} → P (k + m) → P m

El : Bool → Set
El true = Nat
El false = Bool

code : ∀ {b} → El b → Bool
code {b} _ = b

byHead : code 3 ≡ true
byHead = refl

againstVariable : ∀ {m} → P (suc m) → P m
againstVariable p = cancel p

againstNeutral : ∀ k m n → P (k + m * n) → P (m * n)
againstNeutral k m n p = cancel p

noClauseFits : Bool
noClauseFits = code tt -- ! UnequalTerms

postulate shift : ∀ k m → P (k + suc m) → Nat

againstItself : ∀ k m → P (k + suc m) → Nat
againstItself k m p = shift _ _ p
