{-# OPTIONS --cubical-compatible --safe --level-universe --no-universe-polymorphism #-}

-- Natural numbers. Libraries' proofs depend on the exact shape of these clauses.
module Agda.Builtin.Nat where

open import Agda.Builtin.Bool

data Nat : Set where
  zero : Nat
  suc  : (n : Nat) → Nat

{-# BUILTIN NATURAL Nat #-}

infixl 7 _*_
infixl 6 _+_ _-_
infix  4 _==_ _<_

_+_ : Nat → Nat → Nat
zero  + m = m
suc n + m = suc (n + m)

{-# BUILTIN NATPLUS _+_ #-}

-- Subtraction that stops at zero.
_-_ : Nat → Nat → Nat
n     - zero  = n
zero  - suc m = zero
suc n - suc m = n - m

{-# BUILTIN NATMINUS _-_ #-}

_*_ : Nat → Nat → Nat
zero  * m = zero
suc n * m = m + n * m

{-# BUILTIN NATTIMES _*_ #-}

_==_ : Nat → Nat → Bool
zero  == zero  = true
suc n == suc m = n == m
_     == _     = false

{-# BUILTIN NATEQUALS _==_ #-}

_<_ : Nat → Nat → Bool
_     < zero  = false
zero  < suc _ = true
suc n < suc m = n < m

{-# BUILTIN NATLESS _<_ #-}

-- `div-helper 0 m n m` is n divided by m + 1. It counts n down; j is the distance to the next
-- multiple and k the quotient so far.
div-helper : (k m n j : Nat) → Nat
div-helper k m zero    j       = k
div-helper k m (suc n) zero    = div-helper (suc k) m n m
div-helper k m (suc n) (suc j) = div-helper k m n j

{-# BUILTIN NATDIVSUCAUX div-helper #-}

-- `mod-helper 0 m n m` is n modulo m + 1. Here k is the remainder so far.
mod-helper : (k m n j : Nat) → Nat
mod-helper k m zero    j       = k
mod-helper k m (suc n) zero    = mod-helper 0 m n m
mod-helper k m (suc n) (suc j) = mod-helper (suc k) m n j

{-# BUILTIN NATMODSUCAUX mod-helper #-}
