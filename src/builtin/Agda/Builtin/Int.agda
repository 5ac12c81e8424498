{-# OPTIONS --cubical-compatible --safe --level-universe #-}

-- Integers: `pos n` is n, and `negsuc n` is -(n + 1).
module Agda.Builtin.Int where

open import Agda.Builtin.Nat
open import Agda.Builtin.String

infix 8 pos

data Int : Set where
  pos    : (n : Nat) → Int
  negsuc : (n : Nat) → Int

{-# BUILTIN INTEGER       Int    #-}
{-# BUILTIN INTEGERPOS    pos    #-}
{-# BUILTIN INTEGERNEGSUC negsuc #-}

primitive
  primShowInteger : Int → String
