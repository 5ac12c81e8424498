{-# OPTIONS --auto-inline #-}
-- A function that ignores an argument once its own calls are inlined is inlined in turn.
module InlinedTwice where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma

Point : Nat → Set
Point n = Σ Nat (_≡ n)

value : (n : Nat) → Point n → Nat
value _ p = fst p

number : (n : Nat) → Point n → Nat
number n = value n

trivial : (n : Nat) → n ≡ n
trivial _ = refl

zero′ : Point 0
fst zero′ = 0
snd zero′ = trivial (number 0 zero′)

proof : (n : Nat) (p : Point n) → fst p ≡ n
proof _ p = snd p

evidence : (n : Nat) (p : Point n) → fst p ≡ n
evidence n p = proof n p

circular : Point 1 -- ! TerminationIssue
fst circular = 0
snd circular = evidence 1 circular

-- A projection does not use the parameters of its record.
bare : (n : Nat) → Point n → Nat
bare n = fst

one : Point 1
fst one = 1
snd one = trivial (bare 1 one)
