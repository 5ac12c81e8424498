-- Metas of record types that are found field by field.
module ExpandedRecords where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma

record Graph : Set₁ where
  field
    Node : Set
    Edge : Node → Node → Set
open Graph

reversed : Graph → Graph
reversed G = record { Node = Node G ; Edge = λ a b → Edge G b a }

postulate
  Walk : Graph → Set
  back : {G : Graph} → Walk (reversed G) → Walk G
  Named : {G : Graph} → Walk G → Set

forth : (G : Graph) → Walk (reversed G) → Set
forth G w = Named (back w)

-- Here the fields are those of no one record.
turned : (G : Graph) → Walk G → Walk (reversed G)
turned G w = back w

-- A copy of a record with the same fields need not have its type.
record Tagged (tag : Nat) : Set where
  constructor tagged
  field content : Nat
open Tagged

postulate
  Same : {n : Nat} → Tagged n → Set
  retag : {t : Tagged 1} → content t ≡ content t → Same t → Nat

retagged : (t : Tagged 0) (e : content t ≡ content t) → Same {1} (tagged (content t)) → Nat
retagged t e s = retag e s

Pair = Σ Nat λ _ → Nat

-- Under a lambda, a pair of projections is the variable itself.
underLambda : (F : (Pair → Nat) → Nat) →
              let M : (Pair → Nat) → Nat; M = _
              in (f : Pair → Nat) → M (λ p → f (fst p , snd p)) ≡ F f
underLambda F f = refl

-- The whole is read from its two parts.
fromParts : (F : Pair → Nat) →
            let M : Nat → Nat → Nat; M = _
            in (p : Pair) → M (snd p) (fst p) ≡ F p
fromParts F p = refl

data Holds (n : Nat) : Set where

-- A variable inside a type cannot be got out of it, so the argument goes.
insideTypes : let M : Set; M = _
                  N : Set → Set → Set; N = _
              in (C : Set) →
                 (({n : Nat} → M ≡ Σ (N (Holds (suc n)) (Holds n → Nat)) λ _ → Nat) →
                  ({A B : Set} → N A B ≡ Nat) → C) → C
insideTypes C k = k refl refl

-- The arguments of one meta differ in a variable, which it then cannot use.
sameMeta : let M : Nat → Nat → Nat; M = _
           in (C : Set) → (({a b c : Nat} → M a b ≡ M a c) → ({a : Nat} → M a a ≡ a) → C) → C
sameMeta C k = k refl refl

-- The expected type is compared after the argument, which tells the level.
open import Agda.Primitive
data Tree {ℓ} : Set (lsuc ℓ) where node : (A : Set ℓ) → (A → Tree {ℓ}) → Tree
Forest : ∀ {ℓ} → Set (lsuc ℓ)
Forest {ℓ} = Tree {ℓ}
grow : ∀ {ℓ} (A : Set ℓ) → (A → Forest {ℓ}) → Forest {ℓ}
grow = node
data Shape {ℓ} (A : Set ℓ) : Set ℓ where shape : (A → Shape A) → Shape A

planted : ∀ {ℓ} {A : Set ℓ} (s : Shape A) → Forest
planted {A = A} (shape below) = grow A λ a → planted (below a)
