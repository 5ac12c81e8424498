-- Deciding equality of names goes through words, whose proofs must not be computed in unary.
module NameEquality where

open import Kit
open import Agda.Builtin.Word
open import Agda.Builtin.Word.Properties

by-counting : (n : Nat) → n ≡ n
by-counting zero = refl
by-counting (suc n) = step (by-counting n)
  where
  step : {a b : Nat} → a ≡ b → suc a ≡ suc b
  step refl = refl

word : Word64
word = primQNameToWord64s (quote Nat) .fst

at-once : primWord64ToNatInjective word word (by-counting _) ≡ refl
at-once = refl

unknown-word : (w : Word64) (p : primWord64ToNat w ≡ primWord64ToNat w) → primWord64ToNatInjective w w p ≡ refl
unknown-word w p = refl -- ! UnequalTerms
