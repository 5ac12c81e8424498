-- What a left-hand side may not do, in each place where patterns stand.
{-# OPTIONS --safe --guardedness #-}
module Restrictions where

open import Common

abstract
  data Secret : Set where
    secret : Secret

data Holder : Set where
  holds : Secret → Holder

reveal : Holder → Nat
reveal (holds secret) = 0 -- ! SplitOnAbstract

data Same : Bool → Bool → Set where
  twice : (b : Bool) → Same b b

contrary : ∀ b → Same true b → Nat
contrary _ (twice false) = 0 -- ! SplitOnNonVariable

agreeing : ∀ b → Same true b → Nat
agreeing _ (twice true) = 0

withLet : ∀ b → Same b b → Nat
withLet .(let c = b in c) (twice b) = 0 -- ! NotAllowedInDotPatterns.LetExpressions

withLambda : ∀ b → Same b b → Nat
withLambda = λ where
  .(((Bool → Bool) ∋ λ { c → c }) b) (twice b) → 0 -- ! NotAllowedInDotPatterns.PatternLambdas

module Copatterns where
  record Default (A : Set) : Set where
    field value : A

  open Default {{...}}

  braces : Default Nat
  value {{braces}} = 0

  postfix : Default Nat
  postfix .value = 0

  bare : Default Nat
  value bare = 0 -- ! WrongHidingInProjection

  needless : Default Nat
  Default.value {{needless}} = 0 -- ! WrongHidingInProjection

  open Default braces renaming (value to applied)

  repeated : Default Nat
  Default.value repeated with 1
  applied repeated | n = n -- ! WithClausePatternMismatch

module Binders where
  record Box : Set where
    no-eta-equality
    pattern
    constructor box
    field content : Nat

  inLambda : Box → Nat
  inLambda = λ (box n) → n

  inLet : Box → Nat
  inLet b = let box n = b in n

  inType : ((box n) : Box) → n ≡ n
  inType _ = refl

  -- The names are projections, and the record has no eta all the same.
  noEta : (b@(box n) : Box) → b ≡ box n
  noEta _ = refl -- ! UnequalTerms

  record Sealed : Set where
    no-eta-equality
    constructor seal
    field content : Nat

  unseal : Sealed → Nat
  unseal s = let seal n = s in n -- ! SplitOnNonEtaRecord

  record Stream : Set where
    coinductive
    constructor _▸_
    field
      head : Nat
      tail : Stream

  first : Stream → Nat
  first s = let n ▸ _ = s in n -- ! SplitOnCoinductive

  record Vague : Set where
    constructor vague
    field .both : Σ Nat λ _ → Nat

  apart : Vague → Nat
  apart v = let vague (m , n) = v in 0 -- ! SplitOnIrrelevant

  whole : Vague → Vague
  whole v = let vague p = v in vague p

module Opaque where
  opaque
    digit : Bool → Nat
    digit = λ { true → 1 ; false → 0 }

    sign : Nat → Bool
    sign n with n
    ... | zero = false
    ... | suc m = positive m
      where positive : Nat → Bool
            positive _ = true

    inside : sign 1 ≡ true
    inside = refl

  opaque
    unfolding digit

    unfolded : digit true + digit (sign 1) ≡ 2
    unfolded = refl

  opaque
    folded : digit true ≡ 1
    folded = refl -- ! UnequalTerms

data Later : Set

early : Later → Nat
early record {} = 0 -- ! SplitOnUnchecked

data Later where
