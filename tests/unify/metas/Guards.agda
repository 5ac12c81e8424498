module Guards where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

If : Bool → Set
If true = Nat → Nat
If false = Nat → Nat

-- The type of `f` is known only after the last argument, and checking its use waits until then.
late : ∀ b → (If b → Nat) → b ≡ true → Nat
late true use refl = use suc

value : late _ (λ f → f 1) refl ≡ 2
value = refl

wrong : Nat
wrong = late _ (λ f → f true) refl -- ! UnequalTerms
