{-# OPTIONS --safe --large-indices --no-forced-argument-recursion #-}
module LargeForced where

open import Basics

Poly : Set₁
Poly = (A : Set) → A → A

data Holds : Poly → Set where holds : (p : Poly) → Holds p

data Counts : Nat → Set where
  none : Counts zero
  more : (n : Nat) → Counts (suc n)
