{-# OPTIONS --erased-cubical --safe #-}

-- A composition of types is its base, with the far end of its tube glued on by transport.
module Agda.Builtin.Cubical.HCompU where

open import Agda.Primitive
open import Agda.Primitive.Cubical
  renaming (primIMin to _∧_; primIMax to _∨_; primINeg to ~_)
open import Agda.Builtin.Cubical.Path
open import Agda.Builtin.Cubical.Sub renaming (primSubOut to outS)
open import Agda.Builtin.Sigma

module Helpers where
  hfill : {ℓ : Level} {A : Set ℓ} {φ : I} (u : (i : I) → Partial φ A) (u0 : Sub A φ (u i0))
    (i : I) → A
  hfill {φ = φ} u u0 i = primHComp walls (outS u0)
    where
    walls : I → Partial (φ ∨ ~ i) _
    walls j (φ = i1) = u (i ∧ j) itIsOne
    walls j (i = i0) = outS u0

  fill : {ℓ : I → Level} (A : (i : I) → Set (ℓ i)) {φ : I} (u : (i : I) → Partial φ (A i))
    (u0 : Sub (A i0) φ (u i0)) (i : I) → A i
  fill A {φ} u u0 i = primComp (λ j → A (i ∧ j)) walls (outS u0)
    where
    walls : (j : I) → Partial (φ ∨ ~ i) (A (i ∧ j))
    walls j (φ = i1) = u (i ∧ j) itIsOne
    walls j (i = i0) = outS u0

  module _ {ℓ : Level} {A : Set ℓ} where
    refl : {x : A} → x ≡ x
    refl {x} _ = x

    sym : {x y : A} → x ≡ y → y ≡ x
    sym p i = p (~ i)

    cong : {ℓ' : Level} {B : A → Set ℓ'} {x y : A} (f : (a : A) → B a) (p : x ≡ y) →
      PathP (λ i → B (p i)) (f x) (f y)
    cong f p i = f (p i)

  isContr : {ℓ : Level} → Set ℓ → Set ℓ
  isContr A = Σ A λ x → (y : A) → x ≡ y

  fiber : {ℓ ℓ' : Level} {A : Set ℓ} {B : Set ℓ'} (f : A → B) (y : B) → Set (ℓ ⊔ ℓ')
  fiber {A = A} f y = Σ A λ x → f x ≡ y

open Helpers

primitive
  primFaceForall : (I → I) → I

  prim^glueU : {la : Level} {φ : I} {T : I → Partial φ (Set la)} {A : Sub (Set la) φ (T i0)} →
    PartialP φ (T i1) → outS A → primHComp T (outS A)
  prim^unglueU : {la : Level} {φ : I} {T : I → Partial φ (Set la)} {A : Sub (Set la) φ (T i0)} →
    primHComp T (outS A) → outS A

-- Transport is an equivalence: a partial element of one of its fibres extends to a whole one.
transpProof : {l : Level} (e : I → Set l) (φ : I) (a : Partial φ (e i0))
  (b : Sub (e i1) φ (λ o → primTransp e i0 (a o))) → fiber (primTransp e i0) (outS b)
transpProof e φ a b = origin , λ j → primComp e (square j) origin
  where
  as-far-as : (i : I) → e i0 → e i
  as-far-as i = primTransp (λ k → e (k ∧ i)) (~ i)

  -- The way back from the end of the line, which is that of `a` where there is one.
  guide : (i : I) → Partial (φ ∨ ~ φ) (e (~ i))
  guide i (φ = i1) = as-far-as (~ i) (a itIsOne)
  guide i (φ = i0) = primTransp (λ k → e (~ k ∨ ~ i)) (~ i) (outS b)

  back : (i : I) → e (~ i)
  back = fill (λ i → e (~ i)) guide (inS (outS b))

  origin : e i0
  origin = back i1

  square : (j i : I) → Partial (φ ∨ ~ j ∨ j) (e i)
  square j i (φ = i1) = as-far-as i (a itIsOne)
  square j i (j = i0) = as-far-as i origin
  square j i (j = i1) = back (~ i)

{-# BUILTIN TRANSPPROOF transpProof #-}
