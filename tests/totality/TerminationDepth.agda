{-# OPTIONS --termination-depth=2 #-}
module TerminationDepth where

open import Agda.Builtin.Nat

down up : Nat → Nat
down (suc (suc n)) = up n
down _ = zero
up n = down (suc n)

fall : Nat → Nat -- ! TerminationIssue
rise : Nat → Nat
fall (suc n) = rise n
fall _ = zero
rise n = fall (suc n)
