-- Two calls of a function whose clauses have distinct heads, both blocked on metas.
module InjectiveCalls where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

Kind : Bool → Set
Kind true = Nat
Kind false = Bool

Flat : Bool → Set
Flat true = Nat
Flat false = Nat

postulate
  kinds : (f : Nat → Bool) (b : Bool) → (∀ n → Kind (f n) ≡ Kind b) → Kind (f 0) ≡ Nat → Nat
  flats : (f : Nat → Bool) (b : Bool) → (∀ n → Flat (f n) ≡ Flat b) → Flat (f 0) ≡ Nat → Nat

solved : Nat
solved = kinds _ _ (λ _ → refl) refl

open′ : Nat
open′ = flats _ _ (λ _ → refl) refl -- ! UnsolvedMetaVariables UnsolvedConstraints
