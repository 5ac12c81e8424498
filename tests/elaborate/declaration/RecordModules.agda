{-# OPTIONS --irrelevant-projections --guardedness #-}
module RecordModules where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality

record Class : Set where field method : Bool
open Class {{...}}

named : Class → Bool
named c = method {{r = c}}

-- The module of a record with only irrelevant fields may be applied to an irrelevant value.
record Proof : Set where field .proof : Bool
record Mixed : Set where field .proof : Bool; value : Bool

module Ignores .(p : Proof) = Proof p
module Needs .(m : Mixed) = Mixed m -- ! VariableIsIrrelevant

-- A coinductive record has no eta, whatever it asks for.
record Stream : Set where
  coinductive
  eta-equality
  constructor next
  field rest : Stream

eta : (s : Stream) → s ≡ next (Stream.rest s)
eta s = refl -- ! UnequalTerms

Universe : Bool → Set₁
Universe true = Set
Universe false = Set

data Depends : (b : Bool) → Universe b
data Depends where -- ! SortCannotDependOnItsIndex
