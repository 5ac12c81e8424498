{-# OPTIONS --cubical #-}
module GluedImport where

open import Agda.Builtin.Nat
open import ErasedImport Nat public

data Coin : Set where
  heads tails : Coin

record Token : Set where
  constructor token

record Default (A : Set) : Set where
  field default : A

data Wanted : Set where
  instance wanted : Wanted

module Twice (n : Nat) where
  twice : Nat
  twice = n + n
