{-# OPTIONS --sized-types #-}
module SizeGuesses where

open import Agda.Builtin.Size
open import Agda.Builtin.Unit

data Tree : Size → Set where
  leaf : ∀ {i} → Tree (↑ i)
  node : ∀ {i} → Tree i → Tree i → Tree (↑ i)

mutual
  BoundedOnce : Size → Set
  BoundedOnce i = Tree _

  once : ∀ i → Tree i → BoundedOnce i
  once i tree = tree

-- The meta is bounded at `i` in one clause and at `j` in the other, and no size but `∞` is above both.
mutual
  BoundedTwice : Size → Set
  BoundedTwice i = Tree _

  first : ∀ i → Tree i → BoundedTwice i
  first i tree = tree

  second : ∀ j (k : Size) → Tree j → BoundedTwice j
  second j k tree = tree -- ! CannotSolveSizeConstraints

postulate both : ∀ {i} → Tree i → Tree i → ⊤

unrelated : ∀ i j → Tree i → Tree j → ⊤
unrelated i j left right = both left right -- ! CannotSolveSizeConstraints

siblings : ∀ i (j k : Size< i) → Tree j → Tree k → ⊤
siblings i j k left right = both left right

unbounded : ∀ i → Tree i → Tree ∞ → ⊤
unbounded i left right = both left right

-- The size need not be the first argument of a constructor for the family to grow with it.
data Labelled : Size → Set where
  label : ⊤ → ∀ {i} → Labelled i → Labelled (↑ i)

forget : ∀ i → Labelled i → Labelled ∞
forget i tree = tree

data Shrinking : Size → Set where
  wrap : ⊤ → ∀ {i} → (Tree i → ⊤) → Shrinking (↑ i)

widen : ∀ i → Shrinking i → Shrinking ∞
widen i tree = tree -- ! UnequalTerms

-- A record expression of an unknown type is checked last of all. Its metas have bounds too.
record Box : Set where
  field content : ⊤

postulate
  discard : {A : Set} → A → ⊤
  somewhereBelow : ∀ i {j : Size< i} → ⊤

lateWithRoom : Size → ⊤
lateWithRoom i = discard record { content = somewhereBelow (↑ i) }

lateWithoutRoom : Size → ⊤
lateWithoutRoom i = discard record { content = somewhereBelow i } -- ! CannotSolveSizeConstraints

-- A size that an inequality mentions is solved, and any other is generalised.
record Later (F : Size → Set) (i : Size) : Set where
  coinductive
  field force : {j : Size< i} → F j

variable
  size : Size
  A : Set
  any : A
  some : Tree size

postulate
  Good : ∀ {i} → Tree i → Set
  Lazy : Later Tree size → Set
  forced : Lazy {∞} any → Good (Later.force any)
  kept : Good {∞} (node some some) → ⊤
  free : Tree size → ⊤

_ : (later : Later Tree ∞) → Lazy later → Good (Later.force later)
_ = λ later → forced {later}
