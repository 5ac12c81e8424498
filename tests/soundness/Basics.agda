{-# OPTIONS --safe --without-K #-}
module Basics where

open import Agda.Builtin.Bool public
open import Agda.Builtin.Equality public
open import Agda.Builtin.Nat public
open import Agda.Builtin.Sigma public
open import Agda.Builtin.Unit public

data ⊥ : Set where
