{-# OPTIONS --rewriting #-}

-- Every rule here has a proof. None may be used in that proof, or without its hypotheses.
module RewritingProofs where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Equality.Rewrite
open import Agda.Builtin.Nat

data Void : Set where

absurd : {A : Set} → Void → A
absurd ()

opaque
  no : Bool
  no = false

  never : Nat → Bool
  never _ = false

  same : Nat → Nat
  same n = n

module Hypothesis (impossible : Void) where
  assumed : no ≡ true
  assumed = absurd impossible
  {-# REWRITE assumed #-} -- ! RewriteVariablesNotBoundByLHS

circular helper : no ≡ true
circular = helper
{-# REWRITE circular #-} -- ! RewriteBeforeMutualFunctionDefinition
helper = refl -- ! UnequalTerms

left-open : no ≡ true
left-open = refl -- ! UnequalTerms
  where
  lemma : no ≡ true
  lemma = _
  {-# REWRITE lemma #-} -- ! RewriteContainsUnsolvedMetaVariables

postulate
  base : same 0 ≡ 0
  step : ∀ n → same n ≡ n → same (suc n) ≡ suc n

by-induction : ∀ n → same n ≡ n
by-induction zero = base
by-induction (suc n) = step n refl
  where
  hypothesis : same n ≡ n
  hypothesis = by-induction n
  {-# REWRITE hypothesis #-}

borrower lender : never 0 ≡ true
borrower = refl
  where
  lemma : never 0 ≡ true
  lemma = lender
  {-# REWRITE lemma #-}
lender = refl -- ! UnequalTerms

by-itself : never 1 ≡ true -- ! TerminationIssue
by-itself = refl
  where
  lemma : never 1 ≡ true
  lemma = by-itself
  {-# REWRITE lemma #-}

-- What a borrowed rule has helped to check may not get out of its clause.
exported : never 2 ≡ true
host : Bool
host = true
  module Open where
  lemma : never 2 ≡ true
  lemma = exported
  {-# REWRITE lemma #-} -- ! RewriteBeforeMutualFunctionDefinition

  leak : never 2 ≡ true
  leak = refl -- ! UnequalTerms
exported = Open.leak

solved-inside older : never 3 ≡ true
older = _
solved-inside = older
  where
  lemma : never 3 ≡ true
  lemma = solved-inside
  {-# REWRITE lemma #-} -- ! RewriteBeforeMutualFunctionDefinition

  _ : never 3 ≡ true
  _ = refl -- ! UnequalTerms

-- A constructor has no parameters at run time, so its rule must hold for all of them.
data Box (A : Set) : Set where
  box : A → Box A

record Unit : Set where

opaque
  wrap : Unit → Box Unit
  wrap = box

  unapplied : box {Unit} ≡ wrap
  unapplied = refl
{-# REWRITE unapplied #-} -- ! RewriteConstructorParametersNotGeneral

-- What stands before a pragma cannot wait for clauses that come after it.
Later : Set
postulate
  pick : Nat → Later
  picks : pick 0 ≡ true -- ! UnequalTerms
{-# REWRITE picks #-}
Later = Bool
