module Coverage where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

data ⊥ : Set where

data Fin : Nat → Set where
  zero : ∀ {n} → Fin (suc n)
  suc : ∀ {n} → Fin n → Fin (suc n)

omittedAbsurd : ∀ n → Fin n → Nat
omittedAbsurd (suc n) _ = n

absurdAfterThePatterns : ∀ n → Nat.suc n ≡ 1 → n ≡ 0
absurdAfterThePatterns zero = λ _ → refl

-- The result is split first, so the second field does not wait for the argument.
both : Bool → Σ Nat λ _ → Nat
both true .fst = 0
both false .fst = 1
both _ .snd = 2

second : ∀ b → snd (both b) ≡ 2
second b = refl

missing : Nat → Nat
missing zero = 0 -- ! CoverageIssue

missingField : Σ Nat λ _ → Nat
missingField .fst = 0 -- ! CoverageIssue

notAbsurd : Fin 1 → Nat
notAbsurd () -- ! ShouldBeEmpty

open import Agda.Builtin.String

byName : String → Bool → Nat
byName "a" true = 0
byName _ false = 1
byName "b" true = 2
byName _ true = 3

nameMissing : String → Bool → Nat
nameMissing "a" _ = 0 -- ! CoverageIssue
nameMissing _ true = 1
