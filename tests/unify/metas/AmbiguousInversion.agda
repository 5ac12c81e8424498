module AmbiguousInversion where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

Same : Bool → Set
Same true = Nat
Same false = Nat

code : ∀ {b} → Same b → Bool
code {b} _ = b

either : Bool
either = code 3 -- ! UnsolvedMetaVariables UnsolvedConstraints
