-- A split is passed over if it leaves a case to a clause whose dots cannot hold there.
module SplitPastDots where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

data Fin : Nat → Set where
  zero : ∀ {n} → Fin (suc n)
  suc : ∀ {n} → Fin n → Fin (suc n)

depth : ∀ {n} → Fin n → Nat
depth {suc zero} zero = 0
depth {suc (suc _)} zero = 0
depth (suc i) = suc (depth i)

_ : ∀ {n} (i : Fin n) → depth (suc i) ≡ suc (depth i)
_ = λ _ → refl
