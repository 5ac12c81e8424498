{-# OPTIONS --safe #-}
-- A constructor pattern takes its parameters from the type, whichever application names it.
module AppliedUnderParameters where
open import Agda.Builtin.Bool
open import Agda.Builtin.Nat

module Boxes (A : Set) where
  data Box : Set where
    box : A → Box

module _ (n : Nat) where
  open Boxes Nat

  content : Boxes.Box Bool → Bool
  content (box b) = b

  confused : Boxes.Box Bool → Nat
  confused (box b) = b -- ! UnequalTerms
