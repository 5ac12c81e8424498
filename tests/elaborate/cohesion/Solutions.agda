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

-- A variable that is bound inside the crisp argument stays usable for a meta there.
Family : {@♭ A : Set} → @♭ (A → Set) → ♭ A → Set
Family B (flat x) = B x

postulate
  pair : {@♭ A : Set} {@♭ B : A → Set} → Σ A B → Σ (♭ A) (Family λ x → B x)
  call : {X Y Z : Set} → (X → Y) → X → Z

bound : {@♭ A : Set} {@♭ B : A → Set} → Bool → Bool → Bool → Σ A B → Bool
bound _ _ _ p = call pair p

-- A solved meta takes a crisp argument like any other function.
postulate
  agree : {g : @♭ Bool → ♭ Bool} {h : Bool → ♭ Bool} →
    ((@♭ x : Bool) → g x ≡ flat x) → ((@♭ x : Bool) → h x ≡ g x) → Bool

passes : Bool
passes = agree (λ _ → refl) (λ _ → refl) -- ! MetaContinuousSolution
