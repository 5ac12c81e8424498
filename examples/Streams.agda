-- Infinite streams. Data is defined by how it is built; a stream, by what can be observed of it.
{-# OPTIONS --guardedness #-}
module Streams where

open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat

variable A B : Set

record Stream (A : Set) : Set where
  coinductive
  field
    head : A
    tail : Stream A

open Stream

-- A copattern is an observation on the left of a clause. The recursion never ends, but it is
-- productive: each call stands behind a `.tail`, so any one observation is answered in time.
iterate : (A → A) → A → Stream A
iterate f x .head = x
iterate f x .tail = iterate f (f x)

map : (A → B) → Stream A → Stream B
map f xs .head = f (xs .head)
map f xs .tail = map f (xs .tail)

fibonacci : Nat → Nat → Stream Nat
fibonacci a b .head = a
fibonacci a b .tail = fibonacci b (a + b)

take : Nat → Stream A → List A
take zero    xs = []
take (suc n) xs = xs .head ∷ take n (xs .tail)

_ : take 7 (fibonacci 0 1) ≡ 0 ∷ 1 ∷ 1 ∷ 2 ∷ 3 ∷ 5 ∷ 8 ∷ []
_ = refl

-- Two streams are alike if no observation tells them apart. A proof of that is infinite too.
record _≈_ (xs ys : Stream A) : Set where
  coinductive
  field
    heads : xs .head ≡ ys .head
    tails : xs .tail ≈ ys .tail

open _≈_

map-iterate : (f : A → A) (x : A) → map f (iterate f x) ≈ iterate f (f x)
map-iterate f x .heads = refl
map-iterate f x .tails = map-iterate f (f x)
