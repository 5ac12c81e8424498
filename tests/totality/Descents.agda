{-# OPTIONS --guardedness #-}
-- The ways in which an argument can be seen to shrink, and near misses.
module Descents where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit
open import Agda.Primitive

data ⊥ : Set where

module Swapped where
  f : Nat → Nat → Nat
  f zero y = y
  f (suc x) y = f y x

module Applied where
  data O : Set where z : O; l : (Nat → O) → O
  f : O → Nat
  f z = 0
  f (l g) = f (g (f (g 0)))

module SameConstructor where
  f : List Nat → Nat
  f [] = 0
  f (x ∷ []) = 0
  f (x ∷ ys@(y ∷ xs)) = f ys + f (x ∷ xs)

module Literals where
  f : Nat → Nat
  f 0 = 0
  f 1 = f 0
  f 2 = f 1
  f (suc n) = f n

module Projected where
  data T : Set where t : Σ T (λ _ → T) → T; l : T
  f : T → Nat
  f l = 0
  f (t p) = f (fst p) + f (snd p)

module Observed where
  record S : Set where
    coinductive
    field hd : Nat; tl : S
  open S
  fib : Nat → Nat → S
  fib a b .hd = a
  fib a b .tl .hd = b
  fib a b .tl .tl = fib (a + b) b
  drop : Nat → S → S
  drop zero s .hd = hd s
  drop zero s .tl = drop 3 (tl s)
  drop (suc n) s = drop n (tl s)

module InPair where
  record S : Set where
    coinductive
    field out : Σ Nat λ _ → S
  f : Nat → S
  f n .S.out = n , f n
  g : Nat → S
  g n .S.out .fst = n
  g n .S.out .snd = g n

module EarlierField where
  record R : Set where field a b : Nat
  r : R
  r .R.a = 1
  r .R.b = r .R.a

module Forced where
  data V : Nat → Set where
    nil : V 0
    c : ∀ {n} → V n → V (suc n)
  rev : ∀ {n} → V n → V n
  rev x = x
  f : ∀ {n} → V n → Nat
  f nil = 0
  f (c x) = f (rev x)

module Nested where
  f : Nat → Nat
  f zero = 0
  f (suc n) = g where
    g : Nat
    g = h 1 where
      h : Nat → Nat
      h zero = f n
      h (suc k) = h k

module InductiveRecord where
  record R : Set where
    inductive
    pattern
    no-eta-equality
    constructor c
    field r : R
  f : R → ⊥
  f (c r) = f r

module ThroughModule where
  module Id (n : Nat) where x = n
  f : Nat → Nat
  f zero = 0
  f (suc n) = x where open Id (f n)

module Dotted where
  f : (n m : Nat) → n ≡ suc m → Nat
  f .(suc zero) zero refl = 0
  f .(suc (suc m)) (suc m) refl = f (suc m) m refl

module Contracted where
  data W : Set where w : (Nat → W) → W
  mutual
    f : W → Nat
    f (w k) = g (λ n → k n)
    g : (Nat → W) → Nat
    g k = f (k 0)

module Constant where
  data W : Set where w : (Nat → W) → W ; z : W
  f : W → Nat
  f z = 0
  f (w k) = f z

module Rebuilt where
  record R : Set where field n : Nat
  f : R → Nat
  f record { n = zero } = 0
  f record { n = suc k } = f record { n = k }

module InTypes where
  T : Nat → Set
  f : ∀ n → T n
  T zero = Nat
  T (suc n) = f n ≡ f n
  f zero = 0
  f (suc n) = refl

module Rotated where
  data T : Set where n : T → T → T; l : T
  f : T → Nat
  f l = 0
  f (n l b) = f b
  f (n (n a b) c) = f (n a c)

module Computed where
  f : Nat → Nat -- ! TerminationIssue
  f zero = 0
  f (suc n) = f (n + 0)

module InArrow where
  T : Set -- ! TerminationIssue
  T = Nat → T

module Passed where
  f : Nat → Nat -- ! TerminationIssue
  f zero = 0
  f (suc n) = g f where
    g : (Nat → Nat) → Nat
    g k = k n

module InLevel where
  l : Level -- ! TerminationIssue
  l = lsuc l

module Whole where
  f : List Nat → Nat -- ! TerminationIssue
  f [] = 0
  f xs@(_ ∷ _) = f xs

module Crossed where
  f : Nat → Nat → Nat -- ! TerminationIssue
  f zero y = 0
  f (suc x) y = f y (suc x)

module InSort where
  level : Level -- ! TerminationIssue
  level = levelOf (Set (level ⊔ lzero)) where
    levelOf : {l : Level} → Set l → Level
    levelOf {l} _ = l
