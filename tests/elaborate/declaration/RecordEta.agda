module RecordEta where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

open import Agda.Builtin.List

record Rose : Set where
  inductive
  constructor rose
  field children : List Rose

guarded : (r : Rose) → r ≡ rose (Rose.children r)
guarded r = refl

record Rigid : Set where
  no-eta-equality
  constructor rigid
  field value : Nat

none : (r : Rigid) → r ≡ rigid (Rigid.value r)
none r = refl -- ! UnequalTerms

matches : Rigid → Nat
matches (rigid n) = n -- ! SplitOnNonEtaRecord
