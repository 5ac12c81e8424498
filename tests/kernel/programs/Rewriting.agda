{-# OPTIONS --rewriting #-}
module Rewriting where
open import Agda.Builtin.Equality
open import Agda.Builtin.Equality.Rewrite
open import Agda.Builtin.Nat
open import Basics

+-zero : ∀ n → n + 0 ≡ n
+-zero zero    = refl
+-zero (suc n) = cong suc (+-zero n)
{-# REWRITE +-zero #-}

needsRule : ∀ n → n + 0 ≡ n -- kernel: unsupported
needsRule n = refl

needsNone : 2 + 0 ≡ 2
needsNone = refl
