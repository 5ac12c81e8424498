-- Through a type that is not strictly positive a function can loop without calling itself.
module NegativeLoops where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

data Knot : Set where tie : (Knot → Nat) → Knot -- ! NotStrictlyPositive

untie : Knot → Nat
untie (tie k) = k (tie k)

never : untie (tie untie) ≡ 0 -- ! UnfoldingLimitExceeded
never = refl
