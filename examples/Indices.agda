-- Parameters against indices, a view on lists, and a `head` that cannot fail.
module Indices where

open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Maybe
open import Agda.Builtin.Nat
open import Agda.Builtin.Unit

-- `A`, before the colon, is a parameter: every constructor's result has the same one.
-- The length, after the colon, is an index: each constructor chooses its own.
data Vec (A : Set) : Nat → Set where
  []  : Vec A 0
  _∷_ : ∀ {n} → A → Vec A n → Vec A (suc n)

-- So matching a constructor tells us the index, and the index rules out constructors.
-- The lengths agree here, and no clause is needed for one vector running out first.
zipWith : ∀ {A B C n} → (A → B → C) → Vec A n → Vec B n → Vec C n
zipWith f []       []       = []
zipWith f (a ∷ as) (b ∷ bs) = f a b ∷ zipWith f as bs

_∷ʳ_ : {A : Set} → List A → A → List A
[]       ∷ʳ y = y ∷ []
(x ∷ xs) ∷ʳ y = x ∷ (xs ∷ʳ y)

-- A view is a type indexed by a value, which offers another way to take that value apart.
data FromEnd {A : Set} : List A → Set where
  empty : FromEnd []
  snoc  : ∀ xs x → FromEnd (xs ∷ʳ x)

fromEnd : {A : Set} (xs : List A) → FromEnd xs
fromEnd [] = empty
fromEnd (x ∷ xs) with fromEnd xs
... | empty     = snoc [] x
... | snoc ys y = snoc (x ∷ ys) y

last : {A : Set} → List A → Maybe A
last xs with fromEnd xs
... | empty    = nothing
... | snoc _ x = just x

data ⊥ : Set where

-- A type can be computed. ⊤ has just one value, so the checker fills it in; ⊥ has none.
NonEmpty : {A : Set} → List A → Set
NonEmpty []      = ⊥
NonEmpty (_ ∷ _) = ⊤

head : {A : Set} (xs : List A) {_ : NonEmpty xs} → A
head (x ∷ _) = x

-- The caller writes no proof. `head []` is refused: nothing can fill its hidden argument.
_ : head (1 ∷ 2 ∷ []) ≡ 1
_ = refl

_ : last (1 ∷ 2 ∷ 3 ∷ []) ≡ just 3
_ = refl

_ : zipWith _+_ (1 ∷ 2 ∷ []) (10 ∷ 20 ∷ []) ≡ 11 ∷ 22 ∷ []
_ = refl
