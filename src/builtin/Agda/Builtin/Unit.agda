{-# OPTIONS --cubical-compatible --safe --level-universe --no-universe-polymorphism #-}

-- The type with one element.
module Agda.Builtin.Unit where

record ⊤ : Set where
  instance constructor tt

{-# BUILTIN UNIT ⊤ #-}
