{-# OPTIONS --cubical --safe #-}

-- Glue types, from which univalence follows.
module Agda.Builtin.Cubical.Glue where

open import Agda.Primitive
open import Agda.Primitive.Cubical
open import Agda.Builtin.Cubical.Equiv public

primitive
  primGlue : {ℓ ℓ' : Level} (A : Set ℓ) {φ : I} (T : Partial φ (Set ℓ'))
    (e : PartialP φ (λ o → T o ≃ A)) → Set ℓ'
  prim^glue : {ℓ ℓ' : Level} {A : Set ℓ} {φ : I} {T : Partial φ (Set ℓ')}
    {e : PartialP φ (λ o → T o ≃ A)} (t : PartialP φ T) (a : A) → primGlue A T e
  prim^unglue : {ℓ ℓ' : Level} {A : Set ℓ} {φ : I} {T : Partial φ (Set ℓ')}
    {e : PartialP φ (λ o → T o ≃ A)} → primGlue A T e → A
