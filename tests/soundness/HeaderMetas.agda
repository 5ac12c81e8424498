{-# OPTIONS --safe #-}
-- The body of a module may solve a meta of its header, but must not close a cycle by it.
module HeaderMetas where

open import Basics

module Harmless (let n : Nat; n = _) where
  one : n ≡ 1
  one = refl

module Negative (let A : Set; A = _) where -- ! HeaderDependsOnBody
  data D : Set where c : A → D
  knot : A ≡ (D → ⊥)
  knot = refl

module Looping (let x : ⊥; x = _) where -- ! HeaderDependsOnBody
  abstract
    f : ⊥
    f = x
  knot : x ≡ f
  knot = refl

Positive : Nat → Set
Positive zero = ⊥
Positive (suc _) = ⊤

module NotSmaller (let k : Nat; k = _) (let pk : Positive k; pk = _) where
  f : ∀ n → Positive n → ⊥ -- ! TerminationIssue
  f (suc n) _ = f k pk
  one : k ≡ 1
  one = refl

cast : {A B : Set} → A ≡ B → A → B
cast refl x = x

-- The lambda waits for its type, so the meta in it is made and solved inside the body.
module InLambda
  (let F : Set; F = _)
  (let pass : F; pass = λ { tt → _ }) -- ! HeaderDependsOnBody
  (let p : F ≡ (⊤ → ⊥); p = _) where
  a : ⊥
  a = cast p pass tt
  knot : Σ (F ≡ (⊤ → ⊥)) λ q → Σ (p ≡ q) λ _ → cast q pass tt ≡ a
  knot = refl , refl , refl
