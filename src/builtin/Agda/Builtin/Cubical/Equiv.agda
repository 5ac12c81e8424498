{-# OPTIONS --erased-cubical --safe #-}

-- Equivalences: functions whose fibres are contractible.
module Agda.Builtin.Cubical.Equiv where

open import Agda.Primitive
open import Agda.Primitive.Cubical renaming (primIMax to _∨_; primINeg to ~_)
open import Agda.Builtin.Cubical.Path
open import Agda.Builtin.Cubical.Sub
open import Agda.Builtin.Sigma
import Agda.Builtin.Cubical.HCompU as HCompU

module Helpers = HCompU.Helpers

open Helpers

record isEquiv {ℓ ℓ' : Level} {A : Set ℓ} {B : Set ℓ'} (f : A → B) : Set (ℓ ⊔ ℓ') where
  no-eta-equality
  field
    equiv-proof : (y : B) → isContr (fiber f y)

open isEquiv public

infix 4 _≃_

_≃_ : {ℓ ℓ' : Level} (A : Set ℓ) (B : Set ℓ') → Set (ℓ ⊔ ℓ')
A ≃ B = Σ (A → B) isEquiv

equivFun : {ℓ ℓ' : Level} {A : Set ℓ} {B : Set ℓ'} → A ≃ B → A → B
equivFun e = e .fst

-- A partial element of a fibre extends to a whole one. With nothing given, that is the centre itself.
equivProof : {la lt : Level} (T : Set la) (A : Set lt) (w : T ≃ A) (a : A) (ψ : I)
  (f : Partial ψ (fiber (w .fst) a)) → Sub (fiber (w .fst) a) ψ f
equivProof T A w a ψ f = inS (primHComp towards (contractible .fst))
  where
  contractible : isContr (fiber (w .fst) a)
  contractible = w .snd .equiv-proof a

  towards : I → Partial (ψ ∨ ~ ψ) (fiber (w .fst) a)
  towards i (ψ = i1) = contractible .snd (f itIsOne) i
  towards i (ψ = i0) = contractible .fst

{-# BUILTIN EQUIV      _≃_        #-}
{-# BUILTIN EQUIVFUN   equivFun   #-}
{-# BUILTIN EQUIVPROOF equivProof #-}

module _ {ℓ : I → Level} (P : (i : I) → Set (ℓ i)) where
  private
    identity : isEquiv (λ (x : P i0) → x)
    identity .equiv-proof y .fst = y , refl
    identity .equiv-proof y .snd (x , p) i = p (~ i) , λ j → p (~ i ∨ j)

  -- The identity is an equivalence, and stays one as it grows into transport.
  pathToisEquiv : isEquiv (primTransp P i0)
  pathToisEquiv = primTransp (λ i → isEquiv (primTransp (λ j → P (primIMin i j)) (~ i))) i0 identity

  pathToEquiv : P i0 ≃ P i1
  pathToEquiv = primTransp P i0 , pathToisEquiv
