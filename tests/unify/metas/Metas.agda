module Metas where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

cong : ∀ {A B : Set} (f : A → B) {x y} → x ≡ y → f x ≡ f y
cong f refl = refl

-- The meta sees `x` and `y` twice, and is solved after pruning.
congruent : ∀ {f : Nat → Nat} {x y} → x ≡ y → f x ≡ f y
congruent = cong _

-- A meta of a type with one value needs no constraint.
unit : Σ ⊤ λ _ → ⊤
unit = _

-- A record meta is expanded when it is projected.
pair : Σ (Σ Nat λ _ → Nat) λ p → Σ (fst p ≡ 1) λ _ → snd p ≡ 2
pair = _ , refl , refl

-- The sorts are compared first, so that the family can be pruned.
first : {B : Nat → Set} {m n : Nat} {x : B m} {y : B n} → (m , x) ≡ (n , y) → m ≡ n
first refl = refl

escapes : Σ Nat λ m → ∀ n → m ≡ n
escapes = _ , λ n → refl -- ! MetaCannotDependOn

undetermined : Nat
undetermined = _ -- ! UnsolvedMetaVariables
