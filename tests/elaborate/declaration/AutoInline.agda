{-# OPTIONS --auto-inline #-}
-- Only a function that ignores an argument and uses none twice is inlined, which termination shows.
module AutoInline where

open import Agda.Builtin.Nat

on : {A B : Set} → A → (A → B) → B
on x f = f x

every : Nat → (Nat → Nat) → Nat
every x f = f x

twice : {A : Set} → A → (A → A → Nat) → Nat
twice = λ x f → f x x

inlined : Nat → Nat
inlined n = on n λ { zero → 0 ; (suc m) → inlined m }

kept : Nat → Nat -- ! TerminationIssue
kept n = every n λ { zero → 0 ; (suc m) → kept m }

shared : Nat → Nat -- ! TerminationIssue
shared n = twice n λ { zero _ → 0 ; (suc m) _ → shared m }
