{-# OPTIONS --flat-split #-}
-- The parts of a crisp value are crisp, and only a crisp equation solves a crisp variable.
module CrispInduction where

open import Flat

data Either (A B : Set) : Set where
  left : A → Either A B
  right : B → Either A B

distribute : {@♭ A B : Set} → @♭ Either A B → Either (♭ A) (♭ B)
distribute (left x) = left (flat x)
distribute (right y) = right (flat y)

continuous : {@♭ A B : Set} → Either A B → Either (♭ A) (♭ B)
continuous (left x) = left (flat x) -- ! VariableIsOfUnusableCohesion
continuous (right _) = _

crisp : (@♭ x y : Bool) → @♭ x ≡ y → flat x ≡ flat y
crisp x y refl = refl

plain : (@♭ x y : Bool) → x ≡ y → flat x ≡ flat y
plain x y refl = refl -- ! SplitError.UnificationStuck

underFlat : (@♭ x y : Bool) → flat x ≡ flat y → x ≡ y
underFlat x y refl = refl

oneSided : (@♭ x : Bool) (y : Bool) → y ≡ x → x ≡ y
oneSided x y refl = refl

scrutinee : @♭ Either Bool Bool → ♭ Bool
scrutinee e with e
... | left x = flat x
... | right y = flat y
