module Matching where

open import Agda.Builtin.Bool

data Pole : Set where
  north south : Pole

private
  is-north : Pole → Bool
  is-north north = true
  is-north south = false
