{-# OPTIONS --sized-types #-}
module SizedTypes where

open import Agda.Builtin.Size

data Number : Size → Set where
  zero : ∀ {i} → Number (↑ i)
  suc : ∀ {i} → Number i → Number (↑ i)

minus : ∀ {i} → Number i → Number ∞ → Number i
minus zero n = zero
minus m zero = m
minus (suc m) (suc n) = minus m n

divide : ∀ {i} → Number i → Number ∞ → Number i
divide zero n = zero
divide (suc m) n = suc (divide (minus m n) n)

weaken : ∀ {i} → Number i → Number (↑ i)
weaken n = n

strengthen : ∀ {i} → Number (↑ i) → Number i
strengthen n = n -- ! UnequalTerms

grow : ∀ {i} → Number i → Number i
grow n = suc n -- ! CannotSolveSizeConstraints

record Stream (A : Set) (i : Size) : Set where
  coinductive
  field
    head : A
    tail : {j : Size< i} → Stream A j
open Stream

map : ∀ {A B i} → (A → B) → Stream A i → Stream B i
map f s .head = f (s .head)
map f s .tail = map f (s .tail)

numbers : ∀ {i} → Stream (Number ∞) i
numbers .head = zero
numbers .tail = map suc numbers

shallower : ∀ {A i} {j : Size< i} → Stream A i → Stream A j
shallower s = s

deeper : ∀ {A i} {j : Size< i} → Stream A j → Stream A i
deeper s = s -- ! UnequalTerms

-- Nothing shows that there is a size below `i`, so `j` proves no progress.
descend : ∀ i (j : Size< i) → Number ∞ -- ! TerminationIssue
descend i j = descend (↑ j) j

below : ∀ i → (((j : Size< i) → Number j) → Number i) → ((j : Size) → Number j) → Number i
below i use any = use λ j → any j -- ! EmptyTypeOfSizes

belowSuccessor : ∀ i → (((j : Size< ↑ i) → Number j) → Number i) → ((j : Size) → Number j) → Number i
belowSuccessor i use any = use λ j → any j

data Bounded (i : Size) : Set where
  bounded : (j : Size< i) → Bounded i

joined : ∀ {i} → Bounded i → Bounded i → Bounded i
joined (bounded j) (bounded k) = bounded (j ⊔ˢ k)

data Exactly : Size → Set where
  exactly : ∀ i → Exactly i

-- Unification solves the meta with `i`, which is not below `i`.
cheat : ∀ i → ((j : Size< i) → Exactly j → Bounded i) → Bounded i
cheat i use = use _ (exactly i) -- ! CannotSolveSizeConstraints

-- Passing a function on binds no size, so there need not be one below `i`.
Step : Size → Set
Step i = {j : Size< i} → Number j → Number j

passed : ∀ {i} → (∀ {k} → Step k) → (∀ {k} → Number k → Number k) → (Step i → Step i → Number i) → Number i
passed stepwise unbounded use = use stepwise unbounded

-- A stream of numbers is a subtype in both of its sizes.
bothWays : ∀ {i} → Stream (Number i) ∞ → Stream (Number ∞) i
bothWays s = s

wrongWay : ∀ {i} → Stream (Number ∞) ∞ → Stream (Number i) ∞
wrongWay s = s -- ! UnequalTerms
