-- A function is inverted only on a meta whose arguments are variables, those of its context too.
module InversionOnPatterns where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

isZero : Nat → Bool
isZero zero = true
isZero (suc _) = false

use : (f : Nat → Nat) → isZero (f 0) ≡ true → (∀ n → f n ≡ n) → Bool
use _ _ _ = true

-- That the meta is zero at 0 does not make it zero everywhere.
identity : Bool
identity = use (λ n → _) refl (λ _ → refl)
