{-# OPTIONS --safe #-}
-- Names keep their order in an interface file, also those that a macro made.
module NameOrderImport where

open import Basics
open import NameOrder

there : order ≡ (true , false , true)
there = refl
