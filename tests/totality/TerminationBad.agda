module TerminationBad where

open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma

same : Nat → Nat -- ! TerminationIssue
same n = same n

growing : Nat → Nat → Nat -- ! TerminationIssue
growing zero m = m
growing (suc n) m = growing (suc m) n

inLet : Nat → Nat -- ! TerminationIssue
inLet n = let again = inLet in again n

inWhere : Nat → Nat -- ! TerminationIssue
inWhere n = rest
  where rest = inWhere n

module Holder (held : Nat) where
  content = held

inModuleApplication : Nat → Nat -- ! TerminationIssue
inModuleApplication n = content
  where open Holder (inModuleApplication n)

inPatternLambda : Nat → Nat -- ! TerminationIssue
inPatternLambda = λ { zero → zero ; (suc n) → inPatternLambda (suc n) }

identity : Nat → Nat
identity n = n

notReduced : Nat → Nat -- ! TerminationIssue
notReduced zero = zero
notReduced (suc n) = notReduced (identity n)

recursiveBase : Nat → Nat -- ! TerminationIssue
recursiveBase zero = recursiveBase 1
recursiveBase (suc _) = recursiveBase zero

circularFields : Σ Nat (λ _ → Nat) -- ! TerminationIssue
circularFields .fst = circularFields .snd
circularFields .snd = circularFields .fst

-- The first call keeps the height of the tree, and the second lowers its number of nodes.
data Tree : Set where
  leaf : Tree
  grown single : Tree → Tree
  double : Tree → Tree → Tree

copy : Tree → Tree -- ! TerminationIssue
trim : Tree → Tree
keep : Tree → Tree
copy (single t) = trim (double t t)
copy _ = leaf
trim (double (grown s) t) = keep (double s t)
trim _ = leaf
keep (double _ t) = copy (single t)
keep _ = leaf

down : Nat → Nat -- ! TerminationIssue
up : Nat → Nat
down (suc (suc n)) = up n
down _ = zero
up n = down (suc n)

data Half : Nat → Set where
  half : (p : Σ Nat λ _ → Nat) → Half (suc (fst p))

-- Only the first component is a part of the pattern.
otherField : ∀ n → Half n → (∀ m → Half m) → Nat -- ! TerminationIssue
otherField _ (half p) any = otherField (snd p) (any _) any

sameField : ∀ n → Half n → (∀ m → Half m) → Nat
sameField _ (half p) any = sameField (fst p) (any _) any
