{-# OPTIONS --cohesion #-}
-- The solution of a meta obeys the rules of the place where the meta stands.
module Solutions where

open import Flat

good : (@♭ x : Bool) → Bool → Bool
good x _ = pin (counit (flat _)) x refl

direct : Bool → Bool
direct x = pin (counit (flat _)) x refl -- ! MetaContinuousSolution

mutual
  unit : Bool → ♭ Bool
  unit = _

  renamed : @♭ Bool → Bool
  renamed x = pin (unit x) (flat x) refl -- ! MetaContinuousSolution

-- A meta that has become a part of a crisp one is confined as that is.
later : Bool → Bool
later x = use _ refl refl -- ! MetaContinuousSolution
  where
    use : {@♭ p : Σ Bool λ _ → Bool} (y : Bool) → p ≡ (y , true) → y ≡ x → Bool
    use _ _ _ = true
