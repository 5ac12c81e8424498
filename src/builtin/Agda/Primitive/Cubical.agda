{-# OPTIONS --erased-cubical --safe --no-import-sorts #-}

-- The interval, partial elements, and transport and composition. Any module may import these, but
-- only a cubical one can make or apply a path.
module Agda.Primitive.Cubical where

open import Agda.Primitive

{-# BUILTIN CUBEINTERVALUNIV IUniv #-}

postulate
  I : IUniv

{-# BUILTIN INTERVAL I  #-}
{-# BUILTIN IZERO    i0 #-}
{-# BUILTIN IONE     i1 #-}

infix  30 primINeg
infixr 20 primIMin primIMax

primitive
  primIMin : I → I → I
  primIMax : I → I → I
  primINeg : I → I

postulate
  IsOne    : I → SSet
  itIsOne  : IsOne i1
  IsOne1   : (i j : I) → IsOne i → IsOne (primIMax i j)
  IsOne2   : (i j : I) → IsOne j → IsOne (primIMax i j)
  Partial  : {a : Level} → I → Set a → SSet a

{-# BUILTIN ISONE   IsOne   #-}
{-# BUILTIN ITISONE itIsOne #-}
{-# BUILTIN ISONE1  IsOne1  #-}
{-# BUILTIN ISONE2  IsOne2  #-}
{-# BUILTIN PARTIAL Partial #-}

postulate
  PartialP : {a : Level} (φ : I) → Partial φ (Set a) → SSet a

{-# BUILTIN PARTIALP PartialP #-}

postulate
  isOneEmpty : {ℓ : Level} {A : Partial i0 (Set ℓ)} → PartialP i0 A

{-# BUILTIN ISONEEMPTY isOneEmpty #-}

primitive
  primPOr : {ℓ : Level} (i j : I) {A : Partial (primIMax i j) (Set ℓ)}
    (u : PartialP i (λ z → A (IsOne1 i j z))) (v : PartialP j (λ z → A (IsOne2 i j z))) →
    PartialP (primIMax i j) A

  primTransp : {ℓ : I → Level} (A : (i : I) → Set (ℓ i)) (φ : I) (a : A i0) → A i1
  primHComp  : {ℓ : Level} {A : Set ℓ} {φ : I} (u : (i : I) → Partial φ A) (a : A) → A
  primComp   : {ℓ : I → Level} (A : (i : I) → Set (ℓ i)) {φ : I}
    (u : (i : I) → Partial φ (A i)) (a : A i0) → A i1

syntax primPOr p q u t = [ p ↦ u , q ↦ t ]

postulate
  PathP : {ℓ : Level} (A : I → Set ℓ) → A i0 → A i1 → Set ℓ

{-# BUILTIN PATHP PathP #-}

-- The two stages of transport in an indexed family.
private
  primitive
    primTranspParameters : {ℓ : I → Level} (A : (i : I) → Set (ℓ i)) (φ : I) (a : A i0) → A i1
    primTranspIndices : {ℓ : I → Level} (A : (i : I) → Set (ℓ i)) (φ : I) (a : A i0) → A i1
