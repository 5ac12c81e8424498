-- The elaborator and the kernel compute each primitive with code of their own, and must agree.
module Primitives where
open import Agda.Builtin.Bool
open import Agda.Builtin.Char
open import Agda.Builtin.Char.Properties
open import Agda.Builtin.Equality
open import Agda.Builtin.Equality.Erase
open import Agda.Builtin.Float
open import Agda.Builtin.Float.Properties
open import Agda.Builtin.Int
open import Agda.Builtin.List
open import Agda.Builtin.Maybe
open import Agda.Builtin.Nat
open import Agda.Builtin.Reflection
open import Agda.Builtin.Reflection.Properties
open import Agda.Builtin.Sigma
open import Agda.Builtin.Strict
open import Agda.Builtin.String
open import Agda.Builtin.String.Properties
open import Agda.Builtin.Word
open import Agda.Builtin.Word.Properties

infixr 4 _∧_
_∧_ : Set → Set → Set
A ∧ B = Σ A λ _ → B

infix 5 _is_
_is_ : {A : Set} → A → A → Set
_is_ = _≡_

infinity = primFloatDiv 1.0 0.0
nan = primFloatDiv 0.0 0.0

numbers :
  100000000000 * 100000000000 is 10000000000000000000000 ∧
  (100000000000 - 1) + 2 is 100000000001 ∧
  (100000000000 == 100000000001) is false ∧
  (100000000000 < 100000000001) is true ∧
  div-helper 0 6 100000000000 6 is 14285714285 ∧
  mod-helper 0 6 100000000000 6 is 5 ∧
  primShowNat 42 is "42" ∧
  primShowInteger (negsuc 4) is "-5" ∧
  primWord64ToNat (primWord64FromNat 18446744073709551617) is 1
numbers = refl , refl , refl , refl , refl , refl , refl , refl , refl

characters :
  primIsLower 'é' is true ∧
  primIsAlpha '1' is false ∧
  primIsDigit '7' is true ∧
  primIsHexDigit 'g' is false ∧
  primIsSpace '\t' is true ∧
  primIsAscii 'é' is false ∧
  primIsLatin1 'é' is true ∧
  primIsPrint '\n' is false ∧
  primToUpper 'ß' is 'ß' ∧
  primToLower 'Σ' is 'σ' ∧
  primCharToNat (primNatToChar 55296) is 65533 ∧
  primCharEquality 'a' 'a' is true ∧
  primShowChar 'a' is "'a'"
characters = refl , refl , refl , refl , refl , refl , refl , refl , refl , refl , refl , refl , refl

strings :
  primStringToList "a𝕟" is ('a' ∷ '𝕟' ∷ []) ∧
  primStringFromList ('o' ∷ 'k' ∷ []) is "ok" ∧
  primStringAppend "a" "b" is "ab" ∧
  primStringEquality "a" "b" is false ∧
  primShowString "a\n\"" is "\"a\\n\\\"\"" ∧
  primStringUncons "ab" is just ('a' , "b") ∧
  primStringUncons "" is nothing
strings = refl , refl , refl , refl , refl , refl , refl

tests :
  primFloatEquality nan nan is false ∧
  primFloatInequality 1.0 1.0 is true ∧
  primFloatLess 1.0 1.0 is false ∧
  primFloatIsNaN nan is true ∧
  primFloatIsInfinite infinity is true ∧
  primFloatIsNegativeZero (primFloatNegate 0.0) is true ∧
  primFloatIsDenormalized 1.0e-310 is true ∧
  primFloatIsSafeInteger 1.0e20 is false
tests = refl , refl , refl , refl , refl , refl , refl , refl

floats :
  primFloatPlus 1.5 (primFloatTimes 2.0 (primFloatMinus 3.0 1.0)) is 5.5 ∧
  primFloatPow 2.0 (primFloatSqrt 9.0) is 8.0 ∧
  primFloatATan2 0.0 1.0 is 0.0 ∧
  primFloatExp (primFloatSin 0.0) is 1.0 ∧
  primFloatRound 2.5 is just (pos 2) ∧
  primFloatRound 3.5 is just (pos 4) ∧
  primFloatFloor -0.5 is just (negsuc 0) ∧
  primFloatCeiling infinity is nothing ∧
  primNatToFloat 3 is 3.0 ∧
  primIntToFloat (negsuc 0) is -1.0
floats = refl , refl , refl , refl , refl , refl , refl , refl , refl , refl

representations :
  primFloatToRatio 0.75 is (pos 3 , pos 4) ∧
  primFloatToRatio infinity is (pos 1 , pos 0) ∧
  primRatioToFloat (negsuc 0) (pos 8) is -0.125 ∧
  primFloatDecode 6.0 is just (pos 3 , pos 1) ∧
  primFloatEncode (pos 3) (negsuc 0) is just 1.5 ∧
  primFloatToWord64 1.0 is just (primWord64FromNat 4607182418800017408) ∧
  primShowFloat 1.0e21 is "1.0e21" ∧
  primShowFloat 0.05 is "5.0e-2" ∧
  primShowFloat 12.5 is "12.5"
representations = refl , refl , refl , refl , refl , refl , refl , refl , refl

names :
  primQNameEquality (quote nan) (quote infinity) is false ∧
  primShowQName (quote nan) is "Primitives.nan"
names = refl , refl

proofs :
  primCharToNatInjective 'a' 'a' refl is refl ∧
  primStringToListInjective "a" "a" refl is refl ∧
  primForce (1 + 1) suc is 3
proofs = refl , refl , refl

erased : (p : 2 ≡ 2) → primEraseEquality p ≡ refl
erased p = refl

lemma : ∀ n → primForce n suc ≡ suc n
lemma n = primForceLemma n suc

-- The kernel knows nothing of the places of names.
ordered : primQNameLess (quote infinity) (quote nan) ≡ true -- kernel: unsupported
ordered = refl

-- Those without a rule still have their types checked.
fixityOf = primQNameFixity
wordsOf = primQNameToWord64sInjective
numberOf = primMetaToNatInjective
bitsOf = primFloatToWord64Injective
