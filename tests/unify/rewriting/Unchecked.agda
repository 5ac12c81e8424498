{-# OPTIONS --rewriting #-}
module Unchecked where

open import Agda.Builtin.Equality
open import Agda.Builtin.Equality.Rewrite
open import Agda.Builtin.Nat

postulate
  choice : Nat → Nat → Nat
  left : ∀ n → choice 0 n ≡ 0
  right : ∀ m → choice m 0 ≡ 1
{-# REWRITE left right #-}
