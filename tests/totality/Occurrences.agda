-- Occurrences of a type that are strictly positive only through other definitions, and near misses.
module Occurrences where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit
open import Agda.Primitive

data ⊥ : Set where

module Ignored where
  K : Set → Set → Set
  K A B = A
  data D : Set where c : K Nat (D → D) → D

module Phantom where
  data Ph (A : Set) : Set where
  data D : Set where c : Ph (D → D) → D

module Computed where
  V : Set → Nat → Set
  V A zero = ⊤
  V A (suc n) = Σ A λ _ → V A n
  data D : Set where c : ∀ n → V D n → D

module Described where
  data Desc : Set₁ where
    ι : Desc
    σ : (A : Set) → (A → Desc) → Desc
    ρ : Desc → Desc
  ⟦_⟧ : Desc → Set → Set
  ⟦ ι ⟧ X = ⊤
  ⟦ σ A d ⟧ X = Σ A λ a → ⟦ d a ⟧ X
  ⟦ ρ d ⟧ X = Σ X λ _ → ⟦ d ⟧ X
  data μ (d : Desc) : Set where c : ⟦ d ⟧ (μ d) → μ d
  mutual
    fold : ∀ {d A} → (⟦ d ⟧ A → A) → μ d → A
    fold {d} f (c x) = f (mp d d f x)
    mp : ∀ d e {A} → (⟦ d ⟧ A → A) → ⟦ e ⟧ (μ d) → ⟦ e ⟧ A
    mp d ι f x = tt
    mp d (σ A e) f (a , x) = a , mp d (e a) f x
    mp d (ρ e) f (x , y) = fold f x , mp d e f y

module Nested where
  data Bush (A : Set) : Set where
    n : Bush A
    c : A → Bush (Bush A) → Bush A

module Container where
  record Cont : Set₁ where
    field S : Set; P : S → Set
    ⟦_⟧ : Set → Set
    ⟦_⟧ X = Σ S λ s → P s → X
  data W (C : Cont) : Set where sup : Cont.⟦_⟧ C (W C) → W C

module ByWith where
  F : Bool → Set → Set
  F b A with b
  ... | true = A
  ... | false = List A
  data D : Set where c : ∀ b → F b D → D

module ByLambda where
  F : Set → Bool → Set
  F A = λ { true → A ; false → ⊤ }
  data D : Set where c : ∀ b → F D b → D

module InductiveInductive where
  mutual
    data Cx : Set where
      e : Cx
      _,,_ : (G : Cx) → Ty G → Cx
    data Ty : Cx → Set where
      u : ∀ {G} → Ty G
      pi : ∀ {G} (A : Ty G) → Ty (G ,, A) → Ty G

module InductiveRecursive where
  mutual
    data U : Set where
      n : U
      eq : (a : U) → El a → El a → U
      pi : (a : U) → (El a → U) → U
    El : U → Set
    El n = Nat
    El (eq a x y) = x ≡ y
    El (pi a b) = (x : El a) → El (b x)

module Apart where
  mutual
    data D : Set where
      z : D
      c : (x y : D) → (x ≡ y → ⊥) → D

module ByField where
  record Fn : Set₁ where field F : Set → Set
  L : Fn
  L = record { F = List }
  data D : Set where c : Fn.F L D → D

module ByCopattern where
  record Fn : Set₁ where field F : Set → Set
  L : Fn
  L .Fn.F = List
  data D : Set where c : Fn.F L D → D

module Twice where
  data D : Set where c : ((D → Nat) → Nat) → D -- ! NotStrictlyPositive

module UnderVariable where
  data D (F : Set → Set) : Set where c : F (D F) → D F -- ! NotStrictlyPositive

module Abstract where
  abstract
    Id : Set → Set
    Id A = A
  data D : Set where c : Id D → D -- ! NotStrictlyPositive

module InBranch where
  if : Bool → Set → Set → Set
  if true A B = A
  if false A B = B → B
  data D : Set where c : (b : Bool) → if b Nat D → D -- ! NotStrictlyPositive

module DefinedLater where
  F : Set → Set
  data D : Set where c : F D → D -- ! NotStrictlyPositive
  F A = A → A

module InPair where
  First Second : Σ Set (λ _ → Set) → Bool → Set
  First (A , B) true = A
  First (A , B) false = ⊤
  Second (A , B) true = B → ⊥
  Second (A , B) false = ⊤
  data Good : Set where good : ∀ b → First (Good , ⊤) b → Good
  data Bad : Set where bad : ∀ b → Second (⊤ , Bad) b → Bad -- ! NotStrictlyPositive

module BeyondPatterns where
  Keep Flip : Bool → Set → Set
  Keep true = λ A → A
  Keep false = List
  Flip true = λ A → A → ⊥
  Flip false = List
  data Good : Set where good : ∀ b → Keep b Good → Good
  data Bad : Set where bad : ∀ b → Flip b Bad → Bad -- ! NotStrictlyPositive
