{-# OPTIONS --type-in-type --omega-in-omega #-}
module Universes where
open import Agda.Primitive

Small : Set₁
Small = Set → Set

Self : Set -- kernel: refused
Self = Set

All : Set -- kernel: refused
All = (A : Set) → A

Huge : Setω -- kernel: refused
Huge = Setω

Raised : ∀ a b → Set a → Set (a ⊔ b) -- kernel: refused
Raised _ _ A = A

data Bag : Set where -- kernel: refused
  bag : (I : Set) → (I → Bag) → Bag

record Package : Set where -- kernel: refused
  field Content : Set

data Fits a : Set (lsuc a) where
  fits : (I : Set a) → (I → Fits a) → Fits a
