{-# OPTIONS --safe #-}
-- Records that differ in an irrelevant field are equal, so a name for that field must not compute.
module IrrelevantFields where

open import Basics

record Hidden : Set where
  constructor hide
  field .secret : Bool

refute : .⊥ → ⊥
refute ()

clash : (x : Bool) → x ≡ true → x ≡ false → ⊥
clash _ refl ()

wrap : .Bool → Hidden
wrap b .Hidden.secret = b

rewrap : Hidden → Hidden
rewrap h = let hide x = h in hide x

byPattern : ⊥
byPattern =
  let hide x = wrap true; hide y = wrap false
  in refute (clash x refl (refl {x = y})) -- ! UnequalTerms

byInference : ⊥
byInference = refute (let
  x : Bool
  x = _
  y : Bool
  y = _
  p : hide x ≡ wrap true
  p = refl
  q : hide y ≡ wrap false
  q = refl
  in clash x refl (refl {x = y})) -- ! UnequalTerms

module _ (h : Hidden) (let hide x = h) where
  .witness : Σ Bool (_≡ x) -- ! VariableIsIrrelevant
  witness = x , refl
