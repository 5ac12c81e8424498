{-# OPTIONS --level-universe --sized-types #-}
module SpecialSorts where

open import Agda.Builtin.Size
open import Agda.Primitive

data Levels : LevelUniv where -- ! SortDoesNotAdmitDataDefinitions
record Sizes : SizeUniv where -- ! SortDoesNotAdmitDataDefinitions
data Plain : Set where
