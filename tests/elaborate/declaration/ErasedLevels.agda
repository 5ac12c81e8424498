{-# OPTIONS --safe --without-K --erasure #-}
-- The type of a constructor must exist at run time, but the level of a sort in it need not.
module ErasedLevels where
open import Agda.Primitive

record Named (@0 l : Level) : Set (lsuc l) where
  field Carrier : Set l

data Some : Setω where
  some : {@0 l : Level} → Set l → Some

data Boxed : Set₁ where
  box : (@0 A : Set) → A → Boxed -- ! UnusableAtModality
