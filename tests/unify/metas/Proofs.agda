{-# OPTIONS --prop #-}
-- What a proof mentions is no reason to refuse a solution, since another proof may be found.
module Proofs where
open import Agda.Builtin.Equality

postulate
  A : Set
  P : Prop
  given : P
  use : P → A
  prove : A → P
  same : A → A

mutual
  X : A
  X = _

  fromVariable : (a : A) → X ≡ use (prove a)
  fromVariable a = refl

  closed : X ≡ use given
  closed = refl

mutual
  Y : A
  Y = _

  noProof : (a : A) → Y ≡ same a
  noProof a = refl -- ! MetaCannotDependOn
