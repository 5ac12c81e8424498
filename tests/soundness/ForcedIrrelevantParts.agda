{-# OPTIONS --safe #-}
-- Unification may put a variable into an irrelevant part of another argument. A call need not have
-- it there, so the tree must not split on that part.
module ForcedIrrelevantParts where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Unit

data Squashed : Set where squash : .Bool → Squashed

data Origin : Squashed → Set where
  any : ∀ {x} → Origin x
  from : (b : Bool) → Origin (squash b)

value : ∀ {x} → Origin x → Bool
value any = true
value (from b) = b

record Copy (b : Bool) : Set where
  field
    .note : ⊤
    bit : Bool
    faithful : bit ≡ b
open Copy

copy : (x : Squashed) (o : Origin x) → Copy (value o)
copy _ any = record { note = tt ; bit = true ; faithful = refl }
copy (squash true) (from b) .note = tt
copy _ (from false) = record { note = tt ; bit = false ; faithful = refl }
copy _ (from true) .bit = true
copy _ (from true) .faithful = refl

right : copy (squash false) (from true) .bit ≡ true
right = refl

wrong : false ≡ true
wrong = copy (squash false) (from true) .faithful -- ! UnequalTerms
