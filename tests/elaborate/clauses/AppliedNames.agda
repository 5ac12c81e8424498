-- Constructors and projections from a module application keep its arguments.
module AppliedNames where

open import Common

module M (b : Bool) where
  data D : Set where
    c : D

  record R : Set where
    field f : Bool

  open R public

module One where
  open M true

  matched : M.D false → Nat
  matched c = 0 -- ! UnequalTerms

  projected : M.R false
  f projected = true -- ! UnequalTerms

  fitting : M.R true
  fitting .f = true

module Two where
  open M true
  open M false

  matched : M.D false → Nat
  matched c = 0

  projected : M.R true
  projected .f = true

  neither : ∀ b → M.D b → Nat
  neither b c = 0 -- ! UnequalTerms

  either : M.D _ → Nat
  either c = 0 -- ! CantResolveOverloadedConstructorsTargetingSameDatatype

  eitherField : M.R _
  eitherField .f = true -- ! AmbiguousProjection
