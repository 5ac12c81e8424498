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

-- What is passed to a meta of the header may be used by the function that solves it.
module Passed (let pass : ⊥ → ⊥; pass = _) where
  spin : ⊥ -- ! TerminationIssue
  spin = pass spin
  knot : pass ≡ (λ v → v)
  knot = refl

module PassedInWhere (let pass : (⊤ → ⊥) → ⊥; pass = _) where
  spin : ⊥ -- ! TerminationIssue
  spin = pass again where
    again : ⊤ → ⊥
    again _ = spin
  knot : pass ≡ (λ k → k tt)
  knot = refl

module PassedSmaller (let pass : Nat → Nat; pass = _) where
  count : Nat → Nat
  count zero = 0
  count (suc n) = pass (count n)
  knot : pass ≡ suc
  knot = refl

module PassedType (let F : Set → Set; F = _) where
  data D : Set where c : F D → D -- ! NotStrictlyPositive
  knot : F ≡ (λ A → A → ⊥)
  knot = refl
