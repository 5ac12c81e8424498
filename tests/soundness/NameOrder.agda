{-# OPTIONS --safe #-}
module NameOrder where

open import Agda.Builtin.Reflection
open import Basics

macro
  fresh : Term → TC ⊤
  fresh hole = bindTC (freshName "n") λ n → unify hole (lit (name n))

made : Name
made = fresh

later : Name
later = fresh

order : Σ Bool λ _ → Σ Bool λ _ → Bool
order = primQNameLess (quote made) made , primQNameLess made (quote later) , primQNameLess later made

here : order ≡ (true , false , true)
here = refl
