-- A definition that loops while its own block is checked is halted, with an error.
module Loops where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

mutual
  spin : Nat → Nat -- ! TerminationIssue UnfoldingLimitExceeded
  spin n = spin (suc n)

  stuck : spin 0 ≡ 0
  stuck = refl

mutual
  same : Nat -- ! TerminationIssue UnfoldingLimitExceeded
  same = same

  never : same ≡ 0
  never = refl

mutual
  deep : Nat → Nat -- ! TerminationIssue UnfoldingLimitExceeded
  deep n = deep n + 1

  bottomless : deep 0 ≡ 0
  bottomless = refl

-- A long computation that ends is not halted.
mutual
  down : Nat → Nat
  down zero = 0
  down (suc n) = down n

  long : down 300000 ≡ 0
  long = refl

mutual
  Endless : Set -- ! TerminationIssue UnfoldingLimitExceeded
  Endless = {Nat} → Endless

  hidden : Endless
  hidden = 0
