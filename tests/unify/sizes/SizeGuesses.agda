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

-- The meta is bounded at `i` in one clause and at `j` in the other, so no size is guessed.
mutual
  BoundedTwice : Size → Set
  BoundedTwice i = Tree _ -- ! UnsolvedMetaVariables

  first : ∀ i → Tree i → BoundedTwice i
  first i tree = tree -- ! UnsolvedConstraints

  second : ∀ j (k : Size) → Tree j → BoundedTwice j
  second j k tree = tree -- ! UnsolvedConstraints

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
