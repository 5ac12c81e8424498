module Primitives where

open import Agda.Builtin.Bool
open import Agda.Builtin.Char
open import Agda.Builtin.Char.Properties
open import Agda.Builtin.Equality
open import Agda.Builtin.Equality.Erase
open import Agda.Builtin.Float
open import Agda.Builtin.Int
open import Agda.Builtin.List
open import Agda.Builtin.Maybe
open import Agda.Builtin.Nat
open import Agda.Builtin.Reflection
open import Agda.Builtin.Sigma
open import Agda.Builtin.Strict
open import Agda.Builtin.String
open import Agda.Builtin.Word

_ : 123456789123456789 * 1000 - 1 ≡ 123456789123456788999
_ = refl

_ : div-helper 0 6 1000000000000 6 ≡ 142857142857
_ = refl

_ : mod-helper 0 6 1000000000000 6 ≡ 1
_ = refl

_ : primWord64ToNat (primWord64FromNat 18446744073709551617) ≡ 1
_ = refl

_ : primShowInteger (negsuc 4) ≡ "-5"
_ = refl

_ : primShowFloat 0.01 ≡ "1.0e-2"
_ = refl

_ : primFloatRound 2.5 ≡ just (pos 2)
_ = refl

_ : primFloatToRatio 0.75 ≡ (pos 3 , pos 4)
_ = refl

_ : primFloatDecode 12.0 ≡ just (pos 3 , pos 2)
_ = refl

_ : primStringToList "a𝔸" ≡ 'a' ∷ '𝔸' ∷ []
_ = refl

_ : primStringUncons "𝔸b" ≡ just ('𝔸' , "b")
_ = refl

_ : primNatToChar 0xD800 ≡ '\xFFFD'
_ = refl

_ : primShowString "\"\n" ≡ "\"\\\"\\n\""
_ = refl

_ : primCharToNatInjective 'a' 'a' refl ≡ refl
_ = refl

_ : primQNameFixity (quote _+_) ≡ fixity left-assoc (related 6.0)
_ = refl

_ : primQNameFixity (quote Nat) ≡ fixity non-assoc unrelated
_ = refl

_ : primQNameLess (quote Nat) (quote _+_) ≡ true
_ = refl

_ : (n : Nat) → primForce (suc n) suc ≡ suc (suc n)
_ = λ _ → refl

stuckForce : (n : Nat) → primForce n suc ≡ suc n
stuckForce n = refl -- ! UnequalTerms

_ : (proof : 1 + 1 ≡ 2) → primEraseEquality proof ≡ refl
_ = λ _ → refl

signedZero : 0.0 ≡ primFloatNegate 0.0
signedZero = refl -- ! UnequalTerms
