{-# OPTIONS --cubical --safe #-}
-- With an empty face, Glue would make `Set` a retract of a type in `Set`.
module Resizing where

open import Cube

Small : ∀ {a} b → Set a → Set b
Small b A = primGlue {ℓ' = b} A {i0} isOneEmpty isOneEmpty

shrink : Set → Small lzero Set
shrink A = glue {φ = i0} (λ ()) A -- ! GlueLowersLevel

anywhere : ∀ {a} {A : Set a} → A → ∀ b → Small b A
anywhere x = λ b → glue {φ = i0} (λ ()) x -- ! GlueLowersLevel

grow : Bool → Small (lsuc lzero) Bool
grow b = glue {φ = i0} (λ ()) b

private
  unused : ∀ {a b} {A : Set a} → A → Small b A
  unused x = glue {φ = i0} (λ ()) x

  forward : ∀ {a b} {A : Set a} → A → Small b A

  before : Set → Small lzero Set
  before = forward

  forward x = glue {φ = i0} (λ ()) x -- ! GlueLowersLevel

after : Set → Small lzero Set
after = unused -- ! GlueLowersLevel

-- Where the levels are in order it may be used, and a user may pass the obligation on.
upwards : Bool → Small (lsuc lzero) Bool
upwards = unused

passed : ∀ b {a} {A : Set a} → A → Small b A
passed b x = unused x

downwards : Set → Small lzero Set
downwards = passed lzero -- ! GlueLowersLevel

unapplied : ∀ b {a} {A : Set a} → A → Small b A
unapplied = passed -- ! DefinitionAssumesLevels

both : ∀ a b (A : Set a) (B : Set b) → A → B → Σ (Small b A) (λ _ → Small a B)
both a b A B x y = passed b x , passed a y -- ! GlueLowersLevel

private module Inner {a b : Level} {A : Set a} where
  inner : A → Small b A
  inner x = glue {φ = i0} (λ ()) x

module Applied = Inner {b = lzero} {A = Set}

copied : Set → Small lzero Set
copied = Applied.inner -- ! DefinitionAssumesLevels

-- Nor may it escape as the solution of a meta, or by `with` on a level.
data Is {a} {A : Set a} (x : A) : Set where
  it : Is x

mutual
  leak : ∀ {a b} {A : Set a} → A → Small b A
  leak x = _

  private
    solving : ∀ {a b} {A : Set a} (x : A) → Is (leak {a} {b} x)
    solving x = it {x = glue {φ = i0} (λ ()) x} -- ! GlueLowersLevel

abstracted : ∀ a b (A : Set a) (x : A) → Is {A = Small (a ⊔ b) A} (glue {φ = i0} (λ ()) x) → ⊤
abstracted a b A x _ with a ⊔ b
... | _ = tt -- ! UnequalLevel

module Header (let leaked : ∀ {a b} {A : Set a} → A → Small b A; leaked = _) where
  private
    filling : ∀ {a b} {A : Set a} (x : A) → Is (leaked {a} {b} x)
    filling x = it {x = glue {φ = i0} isOneEmpty x} -- ! GlueLowersLevel

-- A recursive call would be a use that shows no order.
recursive : Nat → ∀ a b (A : Set a) → A → (Small b A → ⊤) → ⊤
recursive zero a b A x k = k (passed b x)
recursive (suc n) a b A x k = recursive n (lsuc lzero) lzero Set ⊤ (λ _ → tt) -- ! GlueLowersLevel
