module BoundedLevels where
open import Agda.Primitive
open import Agda.Builtin.Equality

mutual
  X : Level → Level → Level
  X = _

  bothWays : (a b : Level) → let M : Level; M = _ in
             (C : Set) → (M ⊔ a ≡ M → M ⊔ a ≡ a ⊔ b → X a b ≡ M → C) → C
  bothWays a b C k = k refl refl refl

module _ (a : Level) where
  mutual
    Y : Level
    Y = _

    atMost : Set₁
    atMost with lsuc a
    ... | _ = Set where below : Set (Y ⊔ a) → Set a
                        below A = A

    atLeast : (b : Level) → Set (Y ⊔ a) → Set Y
    atLeast b A = A

onlyAbove : (a : Level) → let M : Level; M = _ in M ⊔ a ≡ M -- ! UnsolvedMetaVariables
onlyAbove a = refl -- ! UnsolvedConstraints
