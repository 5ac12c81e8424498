-- What the five programs share. They keep their recursion shallow, since Agda's output has no loops.
module Common where

open import Agda.Builtin.Bool public
open import Agda.Builtin.IO public
open import Agda.Builtin.List public
open import Agda.Builtin.Nat public
open import Agda.Builtin.String public
open import Agda.Builtin.Unit public

postulate putStrLn : String → IO ⊤
{-# COMPILE JS putStrLn = text => done => { console.log(text); done(null); } #-}

postulate show : Nat → String
{-# COMPILE JS show = number => String(number) #-}

infixl 7 _/_ _%_

_/_ _%_ : Nat → Nat → Nat
n / zero = 0
n / suc d = div-helper 0 d n d
n % zero = n
n % suc d = mod-helper 0 d n d

nextRandom : Nat → Nat
nextRandom seed = (seed * 1103515245 + 12345) % 2147483648

-- The sum of `f` over the `2 ^ depth` numbers whose binary digits start with those of `prefix`.
sumOver : (depth prefix : Nat) → (Nat → Nat) → Nat
sumOver zero prefix f = f prefix
sumOver (suc depth) prefix f = sumOver depth (2 * prefix) f + sumOver depth (2 * prefix + 1) f
