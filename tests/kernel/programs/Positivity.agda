{-# OPTIONS --no-positivity-check #-}
module Positivity where
open import Agda.Builtin.Bool
open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Basics

data Rose : Set where
  rose : List Rose → (Nat → Rose) → Rose

data Lambda : Set where -- kernel: refused
  lambda : (Lambda → Lambda) → Lambda

data Twice : Set where -- kernel: refused
  twice : Not (Not Twice) → Twice

record Liar : Set where -- kernel: refused
  inductive
  field lie : Not Liar

Power : Nat → Set → Set
Power zero    A = A
Power (suc n) A = List (Power n A)

data Deep : Set where
  deep : ∀ n → Power n Deep → Deep

Flip : Bool → Set → Set
Flip true  A = A
Flip false A = Not A

data Flipped : Set where -- kernel: refused
  flipped : ∀ b → Flip b Flipped → Flipped

data Chosen : Set where
  chosen : Flip true Chosen → Chosen

Ignore : Set → Set
Ignore _ = Nat

data Ignored : Set where
  ignored : (Ignore Ignored → Ignored) → Ignored

postulate Unknown : Set → Set

data Hidden : Set where -- kernel: refused
  hidden : Unknown Hidden → Hidden

data Is (A : Set) : Set → Set where
  is : Is A A

data Indexed : Set where -- kernel: refused
  indexed : Is Indexed Nat → Indexed

-- With function extensionality, this field says that the type is empty.
data Vacuous : Set where -- kernel: refused
  vacuous : _≡_ {A = Vacuous → Bool} (λ _ → true) (λ _ → false) → Vacuous

data Twins : Set where
  twins : (x y : Twins) → x ≡ y → Twins

data Universe : Set -- kernel: refused
Meaning : Universe → Set
data Universe where
  self : Universe
  fun  : (a : Universe) → (Meaning a → Universe) → Universe
Meaning self      = Universe
Meaning (fun _ _) = Nat
