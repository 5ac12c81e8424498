{-# OPTIONS --cubical-compatible --safe --level-universe #-}

-- Dependent pairs.
module Agda.Builtin.Sigma where

open import Agda.Primitive

infixr 4 _,_

record Σ {a b} (A : Set a) (B : A → Set b) : Set (a ⊔ b) where
  constructor _,_
  field
    fst : A
    snd : B fst

open Σ public

{-# BUILTIN SIGMA Σ #-}
