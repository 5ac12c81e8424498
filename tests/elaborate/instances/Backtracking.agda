{-# OPTIONS --backtracking-instance-search --instance-search-depth=20 #-}
module Backtracking where

open import Agda.Builtin.List
open import Agda.Builtin.Nat

it : {A : Set} → {{A}} → A
it {{x}} = x

data _∈_ (x : Nat) : List Nat → Set where
  instance
    here : ∀ {xs} → x ∈ (x ∷ xs)
    there : ∀ {y xs} → {{x ∈ xs}} → x ∈ (y ∷ xs)

found : 1 ∈ (1 ∷ 2 ∷ [])
found = it

absent : 3 ∈ (1 ∷ 2 ∷ [])
absent = it -- ! InstanceNoCandidate

postulate
  From : Nat → Set
  instance onwards : ∀ {n} → {{From (suc n)}} → From n

endless : From 0
endless = it -- ! InstanceSearchDepthExhausted

no-class : Nat → Nat
no-class = it -- ! InvalidInstanceHeadType
