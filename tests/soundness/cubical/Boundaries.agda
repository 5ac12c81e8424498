{-# OPTIONS --cubical --safe #-}
-- Each of these would be a path from `true` to `false`.
module Boundaries where

open import Cube

lambda : true ≡ false
lambda = λ _ → true -- ! UnequalTerms

clause : true ≡ false
clause i = true -- ! UnequalTerms

matching : true ≡ false
matching = λ { i → false } -- ! UnequalTerms

abstracted : Bool → true ≡ false
abstracted b i with b
... | true = true
... | false = true -- ! UnequalTerms

inferred : true ≡ false
inferred = sym (λ _ → false) -- ! UnequalTerms

data Segment : Set where
  from to : Segment
  line : from ≡ to

apart : Segment → Bool
apart from = true
apart to = false
apart (line i) = true -- ! UnequalTerms

caught : Segment → Bool
caught from = true
caught _ = false -- ! UnequalTerms

nested : Σ Bool (λ _ → Segment) → Bool
nested (true , from) = true
nested _ = false -- ! UnequalTerms

overlapping : ∀ i j → Partial (i ∨ j) Bool
overlapping i j (i = i1) = true
overlapping i j (j = i1) = false -- ! UnequalTerms

unbound : ∀ i → Partial i ((j : I) → ⊥)
unbound i (j = i1) j = unbound i 1=1 j -- ! FaceConstraintNotOnVariables

lid : true ≡ false
lid i = hcomp (λ { _ (i = i1) → false }) true -- ! UnequalTerms

joined : ∀ i → Partial i Bool
joined i = primPOr i i (λ _ → true) (λ _ → false) -- ! UnequalTerms

varying : (P : Bool ≡ ⊥) → ⊥
varying P = transp (λ i → P i) i1 true -- ! UnequalTerms

unchecked : ∀ i → (I → Partial i Bool) → Bool → Bool
unchecked i = hcomp -- ! CubicalPrimitiveNotFullyApplied

sealed : (e : Bool ≃ Bool) → primGlue Bool {i1} (λ _ → Bool) (λ _ → e)
sealed e = glue {φ = i1} {e = λ _ → e} (λ _ → true) true -- ! UnequalTerms
