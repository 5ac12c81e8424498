{-# OPTIONS --rewriting --confluence-check --prop #-}
module GlobalConfluence where

open import Agda.Builtin.Equality
open import Agda.Builtin.Equality.Rewrite
open import Agda.Builtin.Nat

-- Each overlap is a rule of its own, and closes the triangle.
module Complete where
  postulate
    plus : Nat → Nat → Nat
    suc-left : ∀ m n → plus (suc m) n ≡ suc (plus m n)
    suc-right : ∀ m n → plus m (suc n) ≡ suc (plus m n)
    suc-both : ∀ m n → plus (suc m) (suc n) ≡ suc (suc (plus m n))
  {-# REWRITE suc-left suc-right suc-both #-}

module Incomplete where
  postulate
    plus : Nat → Nat → Nat
    suc-left : ∀ m n → plus (suc m) n ≡ suc (plus m n)
    suc-right : ∀ m n → plus m (suc n) ≡ suc (plus m n)
  {-# REWRITE suc-left suc-right #-} -- ! RewriteAmbiguousRules

module WithClauses where
  postulate plus-zero : ∀ n → n + 0 ≡ n
  {-# REWRITE plus-zero #-} -- ! RewriteAmbiguousRules

module UnderLambda where
  postulate
    limit : (Nat → Nat) → Nat
    flat : Nat → Nat
    of-flat : limit flat ≡ 1
    is-flat : ∀ n → flat n ≡ 0
  {-# REWRITE of-flat is-flat #-} -- ! RewriteMissingRule

module Closed where
  postulate
    limit : (Nat → Nat) → Nat
    flat : Nat → Nat
    of-flat : limit flat ≡ 1
    of-zero : limit (λ _ → 0) ≡ 1
    is-flat : ∀ n → flat n ≡ 0
  {-# REWRITE of-flat of-zero is-flat #-}

-- At a type with one value, the identity is a constant function.
module UpToEta where
  postulate
    judge : {A : Set} → (A → A) → Nat
    identity : {A : Set} → judge {A} (λ x → x) ≡ 0
    constant : {A : Set} (a : A) → judge (λ _ → a) ≡ 1
  {-# REWRITE identity constant #-} -- ! RewriteMaybeNonConfluent

module Proofs where
  postulate
    P : Prop
    p q : P
    judge : P → Nat
    on-p : judge p ≡ 0
    on-q : judge q ≡ 1
  {-# REWRITE on-p on-q #-} -- ! RewriteMissingRule

module Constructors where
  data Signed : Set where
    plus minus : Nat → Signed

  postulate one-zero : minus 0 ≡ plus 0
  {-# REWRITE one-zero #-}

  sign : Signed → Nat -- ! RewriteAmbiguousRules
  sign (plus _) = 0
  sign (minus _) = 1

module Projections where
  record Box : Set where
    constructor box
    field content : Nat

  postulate collapse : box 1 ≡ box 0
  {-# REWRITE collapse #-} -- ! RewriteAmbiguousRules
