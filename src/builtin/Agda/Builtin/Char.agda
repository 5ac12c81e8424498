{-# OPTIONS --cubical-compatible --safe --level-universe --no-universe-polymorphism #-}

-- Unicode code points.
module Agda.Builtin.Char where

open import Agda.Builtin.Bool
open import Agda.Builtin.Nat

postulate
  Char : Set

{-# BUILTIN CHAR Char #-}

primitive
  primIsLower      : Char → Bool
  primIsDigit      : Char → Bool
  primIsAlpha      : Char → Bool
  primIsSpace      : Char → Bool
  primIsAscii      : Char → Bool
  primIsLatin1     : Char → Bool
  primIsPrint      : Char → Bool
  primIsHexDigit   : Char → Bool
  primToUpper      : Char → Char
  primToLower      : Char → Char
  primCharToNat    : Char → Nat
  primNatToChar    : Nat → Char
  primCharEquality : Char → Char → Bool
