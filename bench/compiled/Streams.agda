{-# OPTIONS --guardedness #-}

-- 256 pipelines of lazy streams, each read to its thousandth element. They use `♯`, since Agda
-- 2.6.2.2's output for coinductive records is not lazy.
module Streams where

open import Agda.Builtin.Coinduction
open import Common

data Stream (A : Set) : Set where
  _◂_ : A → ∞ (Stream A) → Stream A

iterate : {A : Set} → (A → A) → A → Stream A
iterate f x = x ◂ (♯ iterate f (f x))

map : {A B : Set} → (A → B) → Stream A → Stream B
map f (x ◂ xs) = f x ◂ (♯ map f (♭ xs))

zipWith : {A B C : Set} → (A → B → C) → Stream A → Stream B → Stream C
zipWith f (x ◂ xs) (y ◂ ys) = f x y ◂ (♯ zipWith f (♭ xs) (♭ ys))

interleave : {A : Set} → Stream A → Stream A → Stream A
interleave (x ◂ xs) ys = x ◂ (♯ interleave ys (♭ xs))

sums : Nat → Stream Nat → Stream Nat
sums total (x ◂ xs) = total ◂ (♯ sums (total + x) (♭ xs))

at : {A : Set} → Nat → Stream A → A
at zero (x ◂ _) = x
at (suc n) (_ ◂ xs) = at n (♭ xs)

pipeline : Nat → Stream Nat
pipeline seed = sums 0 (zipWith _*_ (map (_% 100) (iterate nextRandom seed)) mixed)
  where mixed = interleave (iterate suc seed) (map (2 *_) (iterate suc 0))

main : IO ⊤
main = putStrLn (show (sumOver 8 1 λ seed → at 1000 (pipeline seed)))
