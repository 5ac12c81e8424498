{-# OPTIONS --without-K --erasure #-}
-- Without K, the type of a constructor exists at run time.
module ErasedConstructors where

postulate
  A : Set
  B : A → Set

data Fine (@0 X : Set) : Set where
  ghost : (@0 x : A) (@0 b : B x) → Fine X
  @0 unseen : X → Fine X

data Stored (@0 X : Set) : Set where
  store : X → Stored X -- ! UnusableAtModality

data Indexed : A → Set where
  at : (@0 x : A) → Indexed x -- ! UnusableAtModality

record Pair : Set where -- ! UnusableAtModality
  field
    @0 x : A
    y : B x

mutual
  data Late : Set₁ where
    late : (@0 X : Set) → _ → Late -- ! UnusableAtModality

  _ : (@0 X : Set) → X → Late
  _ = late
