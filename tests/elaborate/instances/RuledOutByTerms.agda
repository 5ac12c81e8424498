-- Terms that wait for an instance's goal rule candidates out, before overlap is resolved.
module RuledOutByTerms where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Unit

Arrow : Bool → Set → Set
Arrow true A = A → Nat
Arrow false A = .A → Nat

record Callable (mode : Bool) (F A : Set) : Set where
  field call : F → Arrow mode A
open Callable {{...}}

module _ {F : Set} {{_ : Callable true F Nat}} {{_ : Callable true F Bool}} (f : F) where
  number = call f 1
  truth = call f true

module _ {F : Set} {{_ : Callable true F Nat}} {{_ : Callable false F Nat}} (f : F) where
  either : Nat
  either = call f 1 -- ! UnsolvedMetaVariables UnsolvedConstraints

-- Overlap is resolved before the type of an opaque definition is frozen, and before a module's body.
record Reflexive {A : Set} (R : A → A → Set) : Set where
  field same : ∀ {x} → R x x
open Reflexive {{...}}

instance
  equality : {A : Set} → Reflexive {A} _≡_
  equality .same = refl

  constant : {B : Set} {{_ : B}} → Reflexive {⊤} (λ _ _ → B)
  constant {{b}} .same = b
  {-# INCOHERENT constant #-}

postulate Holds : 1 ≡ 1 → Set

opaque
  frozen : Holds same → Holds refl
  frozen proof = proof

module _ (proof : Holds same) where
  inside : Holds refl
  inside = proof
