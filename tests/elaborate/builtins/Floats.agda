{-# OPTIONS --safe #-}
module Floats where

open import Agda.Builtin.Bool
open import Agda.Builtin.Char
open import Agda.Builtin.Equality
open import Agda.Builtin.Float
open import Agda.Builtin.Int
open import Agda.Builtin.List
open import Agda.Builtin.Maybe
open import Agda.Builtin.Sigma
open import Agda.Builtin.String

infinity = primFloatDiv 1.0 0.0

_ : primFloatEncode (pos 3) (negsuc 0) ≡ just 1.5
_ = refl

_ : primFloatEncode (pos 1) (pos 5000) ≡ nothing
_ = refl

_ : primFloatRound 2.5 ∷ primFloatFloor -0.5 ∷ primFloatCeiling infinity ∷ [] ≡ just (pos 2) ∷ just (negsuc 0) ∷ nothing ∷ []
_ = refl

_ : primFloatPow 1.0 infinity ∷ primFloatPlus 1.0 2.0 ∷ primFloatMinus 1.0 2.0 ∷ primFloatTimes 2.0 4.0 ∷ [] ≡ 1.0 ∷ 3.0 ∷ -1.0 ∷ 8.0 ∷ []
_ = refl

_ : primFloatIsInfinite infinity ∷ primFloatIsNegativeZero (primFloatNegate 0.0) ∷ primFloatIsDenormalized 1.0 ∷ [] ≡ true ∷ true ∷ false ∷ []
_ = refl

_ : primFloatEquality 0.0 -0.0 ∷ primFloatInequality 1.0 1.0 ∷ primFloatLess 1.0 1.0 ∷ [] ≡ true ∷ true ∷ false ∷ []
_ = refl

_ : primIsAscii 'é' ∷ primIsLatin1 'é' ∷ primIsLower 'é' ∷ primCharEquality 'a' 'b' ∷ primStringEquality "" "" ∷ [] ≡ false ∷ true ∷ true ∷ false ∷ true ∷ []
_ = refl

_ : primToUpper 'ß' ∷ primToLower 'A' ∷ primNatToChar 0xD800 ∷ [] ≡ 'ß' ∷ 'a' ∷ '\xFFFD' ∷ []
_ = refl
