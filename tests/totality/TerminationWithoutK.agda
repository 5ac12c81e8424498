{-# OPTIONS --without-K #-}
module TerminationWithoutK where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

direct : Nat → Nat
direct zero = zero
direct (suc n) = direct n

-- The argument is a number only by an equation, which could be any equivalence.
transported : (A : Set) → A ≡ Nat → A → Nat -- ! TerminationIssue
transported _ refl zero = zero
transported _ refl (suc n) = transported Nat refl n

-- A call that lacks only arguments which its clause binds is replaced by that clause's body.
record Checked (A : Set) : Set where
  field
    value : Nat → A
    check : (Nat → A) → Nat
open Checked

record Operations (A : Set) : Set where
  field
    unit : Checked A
    double : A → Checked A
open Operations

partly : (f : (Nat → Nat) → Nat) → Operations Nat
partly f .unit .value n = n
partly f .unit .check _ = f (partly f .double 0 .value)
partly f .double m .value n = m + m
partly f .double m .check _ = f (partly f .unit .value)

circle : (f : (Nat → Nat) → Nat) → Operations Nat -- ! TerminationIssue
circle f .unit .value n = f (circle f .double 0 .value)
circle f .unit .check _ = 0
circle f .double m .value n = f (circle f .unit .value)
circle f .double m .check _ = 0
