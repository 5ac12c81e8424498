-- Two habits from other languages. Overloading is a record of operations that is found by type,
-- and a decorator is a function from functions to functions.
module Overloading where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Maybe
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.String

variable A B : Set

infixr 5 _++_
_++_ = primStringAppend

-- The interface. An argument in double braces is filled by an `instance` of the right type.
record Show (A : Set) : Set where
  field show : A → String

open Show {{...}}

instance
  showNat : Show Nat
  showNat .show = primShowNat

  showBool : Show Bool
  showBool .show true  = "yes"
  showBool .show false = "no"

  -- An instance may need others, and the search chains them.
  showList : {{Show A}} → Show (List A)
  showList .show []       = "[]"
  showList .show (x ∷ xs) = show x ++ ":" ++ show xs

_ : show (true ∷ false ∷ []) ≡ "yes:no:[]"
_ = refl

-- Decorators. Unlike Python's, their types say how they change the function.
twice : (A → A) → A → A
twice f x = f (f x)

requiring : (A → Bool) → (A → B) → A → Maybe B
requiring allowed f x with allowed x
... | true  = just (f x)
... | false = nothing

logged : {{Show A}} → {{Show B}} → String → (A → B) → A → Σ B λ _ → String
logged name f x = f x , name ++ "(" ++ show x ++ ") = " ++ show (f x)

-- What Python writes as @requiring(...) @logged(...) @twice above a definition.
fourth = requiring (_< 10) (logged "fourth" (twice λ (n : Nat) → n * n))

_ : fourth 3 ≡ just (81 , "fourth(3) = 81")
_ = refl

_ : fourth 12 ≡ nothing
_ = refl

-- A decorator can be proved harmless for every function at once.
logged-keeps : {{_ : Show A}} {{_ : Show B}} (f : A → B) (x : A) → fst (logged "f" f x) ≡ f x
logged-keeps f x = refl
