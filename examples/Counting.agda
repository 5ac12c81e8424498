-- Sums, products, options and lists, and why they are called algebraic: they obey the laws of
-- arithmetic. If A has a values and B has b, then A ⊎ B has a + b of them and A × B has a · b.
module Counting where

open import Agda.Builtin.Equality

variable A B C : Set

data ⊥ : Set where  -- no value: 0

record ⊤ : Set where  -- one value: 1
  constructor tt

infixr 1 _⊎_
infixr 2 _×_
infixr 4 _,_
infixr 5 _∷_

data _⊎_ (A B : Set) : Set where
  left  : A → A ⊎ B
  right : B → A ⊎ B

record _×_ (A B : Set) : Set where
  constructor _,_
  field
    first  : A
    second : B

data Option (A : Set) : Set where
  none : Option A
  some : A → Option A

data List (A : Set) : Set where
  []  : List A
  _∷_ : A → List A → List A

-- Two types have "as many values" if there are conversions that undo each other.
infix 0 _≅_

record _≅_ (A B : Set) : Set where
  field
    to      : A → B
    from    : B → A
    from-to : ∀ a → from (to a) ≡ a
    to-from : ∀ b → to (from b) ≡ b

open _≅_

-- a + 0 = a. The pattern `()` says that there is no such case.
plus-zero : A ⊎ ⊥ ≅ A
plus-zero .to (left a)      = a
plus-zero .to (right ())
plus-zero .from             = left
plus-zero .from-to (left a) = refl
plus-zero .to-from a        = refl

-- a · 1 = a. A record equals the tuple of its fields, so no case needs splitting.
times-one : A × ⊤ ≅ A
times-one .to (a , _) = a
times-one .from a     = a , tt
times-one .from-to _  = refl
times-one .to-from _  = refl

-- a · b = b · a
times-comm : A × B ≅ B × A
times-comm .to (a , b)   = b , a
times-comm .from (b , a) = a , b
times-comm .from-to _    = refl
times-comm .to-from _    = refl

-- a · (b + c) = a · b + a · c
distribute : A × (B ⊎ C) ≅ A × B ⊎ A × C
distribute .to (a , left b)       = left (a , b)
distribute .to (a , right c)      = right (a , c)
distribute .from (left (a , b))   = a , left b
distribute .from (right (a , c))  = a , right c
distribute .from-to (_ , left _)  = refl
distribute .from-to (_ , right _) = refl
distribute .to-from (left _)      = refl
distribute .to-from (right _)     = refl

-- An option has 1 + a values.
option : Option A ≅ ⊤ ⊎ A
option .to none           = left tt
option .to (some a)       = right a
option .from (left _)     = none
option .from (right a)    = some a
option .from-to none      = refl
option .from-to (some _)  = refl
option .to-from (left _)  = refl
option .to-from (right _) = refl

-- Lists solve l = 1 + a · l, which unrolls to 1 + a + a² + …: one term for each length.
list : List A ≅ ⊤ ⊎ A × List A
list .to []                 = left tt
list .to (a ∷ as)           = right (a , as)
list .from (left _)         = []
list .from (right (a , as)) = a ∷ as
list .from-to []            = refl
list .from-to (_ ∷ _)       = refl
list .to-from (left _)      = refl
list .to-from (right _)     = refl
