{-# OPTIONS --cubical-compatible --safe --level-universe #-}

-- Finite lists.
module Agda.Builtin.List where

infixr 5 _∷_

data List {a} (A : Set a) : Set a where
  []  : List A
  _∷_ : (x : A) (xs : List A) → List A

{-# BUILTIN LIST List #-}
