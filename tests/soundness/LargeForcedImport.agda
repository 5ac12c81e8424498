{-# OPTIONS --safe #-}
-- A forced argument that is too large for its type is no smaller than the value that holds it, in any module.
module LargeForcedImport where

open import Basics
open import LargeForced

self : Holds (λ _ a → a)
self = holds _

spin : {p : Poly} → Holds p → ⊥ -- ! TerminationIssue
spin (holds p) = spin (p _ self)

data Wrapped : Set₁ where wrap : {p : Poly} → Holds p → Wrapped

nested : Wrapped → ⊥ -- ! TerminationIssue
nested (wrap (holds p)) = nested (wrap (p _ self))

counts : ∀ n → Counts n
counts zero = none
counts (suc n) = more n

small : ∀ n → Counts n → Nat
small _ none = 0
small _ (more n) = small n (counts n)
