-- Two calls of a function whose clauses have distinct heads, both blocked on metas.
module InjectiveCalls where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma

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

-- Calls with more eliminations on one side are not compared by their arguments.

tower : Nat → Σ Nat (λ _ → Σ Nat (λ _ → Nat))
tower zero = 0 , 0 , 0
tower (suc n) = 0 , tower n .fst , 0

postulate above : (n m : Nat) → tower n .snd .fst ≡ tower m .fst → n ≡ suc m → Nat

lower : Nat → Nat
lower m = above _ m refl refl
