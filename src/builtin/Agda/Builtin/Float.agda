{-# OPTIONS --cubical-compatible --safe --level-universe #-}

-- IEEE 754 double-precision numbers, with a single NaN.
module Agda.Builtin.Float where

open import Agda.Builtin.Bool
open import Agda.Builtin.Int
open import Agda.Builtin.Maybe
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.String
open import Agda.Builtin.Word

postulate
  Float : Set

{-# BUILTIN FLOAT Float #-}

-- Tests. As in IEEE 754, NaN is neither equal to nor less than anything.
primitive
  primFloatEquality       : Float → Float → Bool
  primFloatInequality     : Float → Float → Bool
  primFloatLess           : Float → Float → Bool
  primFloatIsInfinite     : Float → Bool
  primFloatIsNaN          : Float → Bool
  primFloatIsDenormalized : Float → Bool
  primFloatIsNegativeZero : Float → Bool
  primFloatIsSafeInteger  : Float → Bool

-- Conversions. `nothing` stands for NaN, an infinity or a result out of range.
primitive
  primFloatToWord64       : Float → Maybe Word64
  primNatToFloat          : Nat → Float
  primIntToFloat          : Int → Float
  primFloatRound          : Float → Maybe Int
  primFloatFloor          : Float → Maybe Int
  primFloatCeiling        : Float → Maybe Int
  primFloatToRatio        : Float → Σ Int (λ _ → Int)
  primRatioToFloat        : Int → Int → Float
  primFloatDecode         : Float → Maybe (Σ Int (λ _ → Int))
  primFloatEncode         : Int → Int → Maybe Float
  primShowFloat           : Float → String

-- Arithmetic.
primitive
  primFloatPlus           : Float → Float → Float
  primFloatMinus          : Float → Float → Float
  primFloatTimes          : Float → Float → Float
  primFloatDiv            : Float → Float → Float
  primFloatPow            : Float → Float → Float
  primFloatATan2          : Float → Float → Float
  primFloatNegate         : Float → Float
  primFloatSqrt           : Float → Float
  primFloatExp            : Float → Float
  primFloatLog            : Float → Float
  primFloatSin            : Float → Float
  primFloatCos            : Float → Float
  primFloatTan            : Float → Float
  primFloatASin           : Float → Float
  primFloatACos           : Float → Float
  primFloatATan           : Float → Float
  primFloatSinh           : Float → Float
  primFloatCosh           : Float → Float
  primFloatTanh           : Float → Float
  primFloatASinh          : Float → Float
  primFloatACosh          : Float → Float
  primFloatATanh          : Float → Float
