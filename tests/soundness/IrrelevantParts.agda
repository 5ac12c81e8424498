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

-- Over an irrelevant variable, an irrelevant definition would be the axiom of choice.
module _ .(b : Bool) where
  .same : Bool
  same = b -- ! VariableIsIrrelevant

  .witness : Σ Bool (_≡ b) -- ! VariableIsIrrelevant
  witness = b , refl

  .passed : (.Bool → Bool) → Bool
  passed f = f b

.direct : {A : Set} → .A → A
direct x = x -- ! VariableIsIrrelevant

.local : {A : Set} → .A → A
local {A} x = y where
  .y : A
  y = x -- ! VariableIsIrrelevant

.cased : {A : Set} → .A → Bool → A
cased x = λ { true → x ; false → x } -- ! VariableIsIrrelevant

.withed : {A : Set} → .A → Bool → A
withed x b with b
... | _ = x -- ! VariableIsIrrelevant

.reused : Bool
reused = passed true (λ _ → false)
