{-# OPTIONS --safe #-}
-- What is irrelevant is ignored by equality, so nothing else may depend on it.
module IrrelevantParts where

open import Basics

data N : Set where
  z : N
  s : .N → N

data Is : N → Set where is : (x : N) → x ≡ s z → Is (s x)

again : (x : N) → x ≡ s z → Is x
again _ refl = is (s z) refl

descend : (n : N) → Is n → ⊥ -- ! TerminationIssue
descend _ (is x e) = descend x (again x e)

module _ .(b : Bool) where
  .same : Bool
  same = b

  .witness : Σ Bool (_≡ b) -- ! VariableIsIrrelevant
  witness = b , refl

  .local : Bool
  local = fst pair where
    pair : Σ Bool (_≡ b)
    pair = b , refl

  .exported : ⊤
  exported = tt module Exported where
    copy : Bool
    copy = b
    pair : Σ Bool (_≡ b) -- ! VariableIsIrrelevant
    pair = b , refl
