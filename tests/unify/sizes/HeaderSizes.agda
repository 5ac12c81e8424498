{-# OPTIONS --sized-types #-}
-- A size that the header of a module leaves open is ∞ in its body.
module HeaderSizes where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Size

postulate depth : {i : Size} → Nat

module _ (flat : depth ≡ 0) where
  rewritten : depth {∞} ≡ 0
  rewritten rewrite flat = refl
