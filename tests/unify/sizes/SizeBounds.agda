{-# OPTIONS --sized-types #-}
module SizeBounds where

open import Agda.Builtin.Equality
open import Agda.Builtin.Size
open import Agda.Builtin.Unit

data Same : Size → Size → Set where
  same : ∀ i → Same i i

unrelated : ∀ i k (j : Size< i) → Same j k → ⊤
unrelated i k j (same _) = tt

-- To put `j` for `i` would make `j` its own bound.
ownBound : ∀ i (j : Size< i) → Same j i → ⊤
ownBound i j (same _) = tt -- ! SplitError.UnificationStuck

belowSuccessor : ∀ k → Size< (↑ k) → ⊤
belowSuccessor k = λ _ → tt

belowMaximum : ∀ i k → Size< (i ⊔ˢ (↑ k)) → ⊤
belowMaximum i k = λ _ → tt -- ! EmptyTypeOfSizes

-- A bound inside a record counts as a descent only if the record is inductive.
record Chain (i : Size) : Set where
  inductive; no-eta-equality; pattern
  constructor link
  field
    below : Size< i
    rest : Chain below

record Step (i : Size) : Set where
  no-eta-equality; pattern
  constructor step
  field below : Size< i

alongChains : (∀ k → Chain k) → ∀ i → Chain i → ⊤
alongChains any i (link j _) = alongChains any j (any j)

alongSteps : (∀ k → Step k) → ∀ i → Step i → ⊤ -- ! TerminationIssue
alongSteps any i (step j) = alongSteps any j (any j)

-- A family does not grow with a size that stands in an argument on which others depend.
data Count : Size → Set where
  none : ∀ {i} → Count (↑ i)

data Plain : Size → Set where
  plain : ∀ {i} → Count i → Plain i

data Proved : Size → Set where
  proved : ∀ {i} (n : Count i) → n ≡ n → Proved i

Ignoring : (A : Set) → A → Set
Ignoring A _ = A

data Ignored : Size → Set where
  ignored : ∀ {i} (n : Count i) → Ignoring (Count i) n → Ignored i

widenIgnored : ∀ {i} → Ignored i → Ignored ∞
widenIgnored x = x

widenPlain : ∀ {i} → Plain i → Plain ∞
widenPlain x = x

widenProved : ∀ {i} → Proved i → Proved ∞
widenProved x = x -- ! UnequalTerms
