{-# OPTIONS --safe #-}
-- A name from a module application hides no negative occurrence.
module AliasedOccurrences where

open import Basics

module Over (A : Set) where
  Not Pair : Set
  Not = A → ⊥
  Pair = Σ A λ _ → A

  data Refuted : Set where refuted : (A → ⊥) → Refuted

Applied : (⊤ → Set) → Set
Applied F = F tt

data Boxed (F : ⊤ → Set) : Set where boxed : F tt → Boxed F

data ByFunction : Set -- ! NotStrictlyPositive
module F (u : ⊤) = Over ByFunction
data ByFunction where c : Applied F.Not → ByFunction

data ByData : Set -- ! NotStrictlyPositive
module D (u : ⊤) = Over ByData
data ByData where c : Boxed D.Refuted → ByData

record InRecord : Set -- ! NotStrictlyPositive
module R (u : ⊤) = Over InRecord
record InRecord where
  inductive
  field open′ : Applied R.Not

record Undeclared : Set -- ! RecursiveRecordNeedsInductivity
module U (u : ⊤) = Over Undeclared
record Undeclared where
  field open′ : Applied U.Pair

data Positive : Set
module P (u : ⊤) = Over Positive
data Positive where c : Boxed P.Pair → Positive
