module Application where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

module Pairs (A : Set) where
  data Pair : Set where
    pair : A → A → Pair

  swap : Pair → Pair
  swap (pair x y) = pair y x

module Renamed (B : Set) = Pairs B
open Pairs Nat

computes : swap (pair 1 2) ≡ Renamed.pair 2 1
computes = refl

otherParameter : Pairs.Pair Bool → Bool
otherParameter (pair x _) = x -- ! UnequalTerms

-- The body of a module may solve the metas of its telescope.
module _ {n} (m : Nat) where
  sum : Nat
  sum = n + m

record Wrapper : Set where
  field unwrap : Nat

module W = Wrapper

byAlias : Wrapper
W.unwrap byAlias = 1

module Opened = Wrapper byAlias

notAProjection : Wrapper
notAProjection .Opened.unwrap = 2 -- ! CannotEliminateWithProjection
