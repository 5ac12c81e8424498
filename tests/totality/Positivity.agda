module Positivity where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma

data Empty : Set where

Not : Set → Set
Not A = A → Empty

Many : Set → Set
Many = List

Tuple : Nat → Set → Set
Tuple zero A = A
Tuple (suc n) A = Σ A λ _ → Tuple n A

Choose : Bool → Set → Set
Choose true A = A
Choose false A = Not A

data Rose : Set where
  branches : Many Rose → Rose
  tuple : ∀ n → Tuple n Rose → Rose
  chosen : Choose true Rose → Rose
  infinite : (Nat → Rose) → Rose

data Negative : Set where -- ! NotStrictlyPositive
  make : Not Negative → Negative

data Twice : Set where -- ! NotStrictlyPositive
  make : Not (Not Twice) → Twice

data Either : Set where -- ! NotStrictlyPositive
  make : ∀ b → Choose b Either → Either

data Fix (F : Set → Set) : Set where -- ! NotStrictlyPositive
  make : F (Fix F) → Fix F

data Behind : Set -- ! NotStrictlyPositive
Hiding : Nat → Set
data Behind where
  make : Hiding 0 → Behind
Hiding _ = Not Behind

abstract
  Sealed : Set → Set
  Sealed A = A

data Opaque : Set where -- ! NotStrictlyPositive
  make : Sealed Opaque → Opaque

postulate
  Declared Undeclared : Set → Set
{-# POLARITY Declared ++ #-}

data ByPragma : Set where
  make : Declared ByPragma → ByPragma

data WithoutPragma : Set where -- ! NotStrictlyPositive
  make : Undeclared WithoutPragma → WithoutPragma

-- The type of the field is only known once the rest of the record has been checked.
record Late : Set where -- ! NotStrictlyPositive
  inductive
  field content : _
  refute : Not Late
  refute = content

-- The type at which a family compares its indices counts, or extensionality would be refutable.
module Indices where
  data Same {A : Set} (x : A) : A → Set where same : Same x x
  data Two : Set where one two : Two

  data Stored : Set where
    leaf : Stored
    node : (f g : Two → Stored) → Same f g → Stored
    apart : (x y : Stored) → (Same x y → Two) → Stored

  data Liar : Set where -- ! NotStrictlyPositive
    liar : Same {Liar → Two} (λ _ → one) (λ _ → two) → Liar

  data Sly : Set -- ! NotStrictlyPositive
  data Constant : (Sly → Two) → Set where constant : Constant (λ _ → one) -- ! NotStrictlyPositive
  data Sly where sly : Constant (λ _ → two) → Sly
