-- The other side mentions a variable only as an argument that a name from a where block drops.
module PruningThroughWhere where
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

postulate
  mapped : (h : Nat → Nat) {x y : Nat} → x ≡ y → h x ≡ h y
  both : Nat → Nat → Nat
  left right : Nat → Nat
  same : (n : Nat) → left n ≡ right n
  mode : Bool

weight : Bool → Nat
weight true = 1
weight false = 0

pruned : (n : Nat) → both (weight mode) (left n) ≡ both (weight mode) (right n)
pruned n = step
  where
  chosen = mode
  step : both (weight chosen) (left n) ≡ both (weight chosen) (right n)
  step = mapped (λ x → both _ x) (same n)

ignoring : Nat → Nat
ignoring _ = 1

-- Here only the normal form shows it.
unfolded : (n : Nat) → both (left (ignoring n)) (left n) ≡ both (left (ignoring n)) (right n)
unfolded n = mapped (λ x → both _ x) (same n)

-- A function under a lambda is still a variable.
expanded : let M : (Nat → Nat) → Nat → Nat; M = _
           in (f : Nat → Nat) (n : Nat) → M (λ x → f x) (left n) ≡ 0
expanded f n = refl
