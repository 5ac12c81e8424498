{-# OPTIONS --safe #-}
-- The members of a `where` under refined parameters cannot be used from outside it.
module ExportedWhere where

open import Basics

module Plain (n : Nat) where
  f : Nat → Nat
  f m = g module _ where g = m
  h = g 1

module Refined (n : Nat) where
  f : n ≡ 0 → ⊥ → Nat
  f refl absurd = 0
    module _ where -- ! NamedWhereModuleInRefinedContext
    g : ⊥
    g = absurd
