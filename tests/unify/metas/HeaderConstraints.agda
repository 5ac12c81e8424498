-- An equation on a meta of a module's header waits for the rest of the module.
module HeaderConstraints where

open import Agda.Builtin.Equality
open import Agda.Primitive

module Later (a : Level) (A : Set a) (B : Set _) where
  Both : Set a
  Both = A → B

  Only : Set a
  Only = B

module Wrong (a : Level) (A : Set a) (B : Set _) where
  Both : Set a
  Both = A → B -- ! UnequalLevel

  Only : Set (lsuc a)
  Only = B
