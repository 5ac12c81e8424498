{-# OPTIONS --cubical-compatible #-}
-- A clause waits for the metas that block it, and is refused if they stay unsolved.
module NeverUnblocked where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Sigma

postulate related : (x y : Bool) → x ≡ y

occurs : Bool → Bool
occurs x with related x _
... | refl = x -- ! SplitError.UnificationStuck

projected : _
projected .fst = true -- ! CannotEliminateWithProjection

mutual
  Pair : Set
  Pair = _

  solved : Pair
  solved .fst = true
  solved .snd = false

  late : Pair ≡ Σ Bool λ _ → Bool
  late = refl

unsorted : {x y : Bool} → x ≡ y → _
unsorted refl = _ -- ! CannotGenerateHCompClause
