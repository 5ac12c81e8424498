module UnusedArguments where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

data ⊥ : Set where

ignore : Nat → Nat → Nat
ignore zero _ = 0
ignore (suc n) u = suc (ignore n u)

unused : ∀ n a b → ignore n a ≡ ignore n b
unused n a b = refl

used : ∀ n a b → n + a ≡ n + b
used n a b = refl -- ! UnequalTerms
