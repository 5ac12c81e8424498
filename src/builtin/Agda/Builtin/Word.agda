{-# OPTIONS --cubical-compatible --safe --level-universe --no-universe-polymorphism #-}

-- Unsigned 64-bit words.
module Agda.Builtin.Word where

open import Agda.Builtin.Nat

postulate
  Word64 : Set

{-# BUILTIN WORD64 Word64 #-}

primitive
  primWord64ToNat   : Word64 → Nat
  primWord64FromNat : Nat → Word64
