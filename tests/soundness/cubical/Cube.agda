{-# OPTIONS --cubical --safe #-}
-- What the tests of Cubical Agda share.
module Cube where

open import Agda.Primitive public
open import Agda.Primitive.Cubical public renaming
  ( primIMin to _∧_; primIMax to _∨_; primINeg to ~_; itIsOne to 1=1
  ; primTransp to transp; primHComp to hcomp; primComp to comp )
open import Agda.Builtin.Cubical.Path public
open import Agda.Builtin.Cubical.Sub public renaming (primSubOut to outS)
open import Agda.Builtin.Cubical.Glue public renaming (prim^glue to glue; prim^unglue to unglue)
open import Agda.Builtin.Bool public
open import Agda.Builtin.Nat public
open import Agda.Builtin.Sigma public
open import Agda.Builtin.Unit public
open Helpers public using (refl; sym; cong; hfill)

data ⊥ : Set where

transport : ∀ {ℓ} {A B : Set ℓ} → A ≡ B → A → B
transport p = transp (λ i → p i) i0

infixr 30 _∙_
_∙_ : ∀ {ℓ} {A : Set ℓ} {x y z : A} → x ≡ y → y ≡ z → x ≡ z
_∙_ {x = x} p q i = hcomp (λ { j (i = i0) → x ; j (i = i1) → q j }) (p i)

data Circle : Set where
  base : Circle
  loop : base ≡ base
