{-# OPTIONS --guardedness #-}
module Guardedness where

open import Agda.Builtin.Coinduction
open import Agda.Builtin.Nat

record Stream : Set where
  coinductive
  constructor _∷_
  field
    head : Nat
    tail : Stream
open Stream

from : Nat → Stream
from n .head = n
from n .tail = from (suc n)

skip : Stream → Stream
skip s = s .tail

underFunction : Stream -- ! TerminationIssue
underFunction .head = 0
underFunction .tail = skip underFunction

observed : Stream -- ! TerminationIssue
observed .head = 0
observed .tail = observed .tail

byConstructor : Stream -- ! TerminationIssue
byConstructor = 0 ∷ byConstructor

-- An observation is no smaller than the stream that it observes.
last : Stream → Nat -- ! TerminationIssue
last s = last (s .tail)

data Conat : Set where
  zero : Conat
  suc : ∞ Conat → Conat

infinity : Conat
infinity = suc (♯ infinity)

forcedAgain : Conat -- ! TerminationIssue
forcedAgain = ♭ (♯ forcedAgain)

finite : Conat → Nat -- ! TerminationIssue
finite zero = zero
finite (suc n) = finite (♭ n)

{-# INLINE _∷_ #-}

byInlinedConstructor : Nat → Stream
byInlinedConstructor = λ n → n ∷ byInlinedConstructor (suc n)

stillUnguarded : Stream -- ! TerminationIssue
stillUnguarded = 0 ∷ stillUnguarded .tail
