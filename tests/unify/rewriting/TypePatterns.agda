{-# OPTIONS --rewriting --confluence-check #-}

-- Rules that look at types, universes and levels, under a relation of their own.
module TypePatterns where

open import Agda.Primitive
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma

postulate
  _↦_ : ∀ {a} {A : Set a} → A → A → Set
  Unary : Set → Set
{-# BUILTIN REWRITE Unary #-} -- ! IncorrectTypeForRewriteRelation
{-# BUILTIN REWRITE _↦_ #-}

postulate
  arity : Set → Nat
  of-function : (A B : Set) → arity (A → B) ↦ suc (arity B)
  of-number : arity Nat ↦ 0
  height : Level → Nat
  of-successor : ∀ a → height (lsuc a) ↦ suc (height a)
  rank : Set₂ → Nat
  of-universe : rank Set₁ ↦ 1
{-# REWRITE of-function of-number of-successor of-universe #-}

_ : arity (Nat → Nat → Nat) + rank Set₁ ≡ 3
_ = refl

dependent : arity ((n : Nat) → n ≡ n) ≡ 1
dependent = refl -- ! UnequalTerms

_ : ∀ a b → height (lsuc a ⊔ lsuc b) ≡ suc (height (a ⊔ b))
_ = λ _ _ → refl

not-a-successor : ∀ a b → height (lsuc a ⊔ b) ≡ suc (height (a ⊔ b))
not-a-successor _ _ = refl -- ! UnequalTerms

postulate
  origin : Σ Nat λ _ → Nat
  norm : (Σ Nat λ _ → Nat) → Nat
  at-origin : norm origin ↦ 0
  slope : (Nat → Nat) → Nat
  of-suc : slope suc ↦ 1
{-# REWRITE at-origin of-suc #-}

_ : norm (fst origin , snd origin) + slope (λ n → suc n) ≡ 1
_ = refl

-- A rule for a type meets another rule inside a function type.
postulate
  Code : Set
  decoded : Code ↦ Nat
  size : Set → Nat
  of-code : size (Code → Nat) ↦ 7
{-# REWRITE decoded of-code #-} -- ! RewriteMissingRule

postulate
  not-a-rule : Nat
  of-variable : (n : Nat) → n ↦ 0
  of-data : Nat ↦ Nat
  computes : (0 + 1) ↦ 1
{-# REWRITE not-a-rule #-} -- ! RewriteDoesNotTargetRewriteRelation
{-# REWRITE of-variable #-} -- ! RewriteLHSNotDefinitionOrConstructor
{-# REWRITE of-data #-} -- ! RewriteHeadSymbolIsTypeConstructor
{-# REWRITE computes #-} -- ! RewriteLHSReduces
{-# REWRITE of-number #-} -- ! DuplicateRewriteRule
