-- A red-black tree whose type keeps it balanced: code that breaks the rules does not check.
-- The ordering is a record, and instance search finds the one for the type of the keys.
module RedBlack where

open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat

data Order : Set where
  less same more : Order

record Ord (A : Set) : Set where
  field compare : A → A → Order

-- Now `compare x y` looks for an instance of `Ord` by itself.
open Ord {{...}}

instance
  natOrd : Ord Nat
  natOrd .compare zero    zero    = same
  natOrd .compare zero    (suc _) = less
  natOrd .compare (suc _) zero    = more
  natOrd .compare (suc m) (suc n) = compare m n

data Colour : Set where
  red black : Colour

variable
  c d : Colour
  h   : Nat

module _ {A : Set} {{_ : Ord A}} where

  -- A red node has black children, and every path down passes `h` black nodes.
  -- (The type does not say that the keys are in order. Sort.agda shows how one can.)
  data Tree : Colour → Nat → Set where
    leaf : Tree black 0
    R    : Tree black h → A → Tree black h → Tree red h
    B    : Tree c h → A → Tree d h → Tree black (suc h)

  -- Inserting below a black node gives a tree of either colour. Below a red node, it may put
  -- red on red for a moment, which the black node above then rotates away.
  data Grown (h : Nat) : Colour → Set where
    fine : Tree d h → Grown h c
    redˡ : Tree red h → A → Tree black h → Grown h red
    redʳ : Tree black h → A → Tree red h → Grown h red

  balanceˡ : Grown h c → A → Tree d h → Grown (suc h) black
  balanceˡ (fine a)             z t = fine (B a z t)
  balanceˡ (redˡ (R a x b) y c) z t = fine (R (B a x b) y (B c z t))
  balanceˡ (redʳ a x (R b y c)) z t = fine (R (B a x b) y (B c z t))

  balanceʳ : Tree d h → A → Grown h c → Grown (suc h) black
  balanceʳ t x (fine a)             = fine (B t x a)
  balanceʳ t x (redˡ (R a y b) z c) = fine (R (B t x a) y (B b z c))
  balanceʳ t x (redʳ a y (R b z c)) = fine (R (B t x a) y (B b z c))

  underRedˡ : Grown h black → A → Tree black h → Grown h red
  underRedˡ (fine {d = black} l) x r = fine (R l x r)
  underRedˡ (fine {d = red} l)   x r = redˡ l x r

  underRedʳ : Tree black h → A → Grown h black → Grown h red
  underRedʳ l x (fine {d = black} r) = fine (R l x r)
  underRedʳ l x (fine {d = red} r)   = redʳ l x r

  grow : A → Tree c h → Grown h c
  grow x leaf = fine (R leaf x leaf)
  grow x (R l y r) with compare x y
  ... | less = underRedˡ (grow x l) y r
  ... | same = fine (R l y r)
  ... | more = underRedʳ l y (grow x r)
  grow x (B l y r) with compare x y
  ... | less = balanceˡ (grow x l) y r
  ... | same = fine (B l y r)
  ... | more = balanceʳ l y (grow x r)

  -- Users see neither colour nor height: the root is black, and as high as it needs to be.
  data Keys : Set where
    root : Tree black h → Keys

  insert : A → Keys → Keys
  insert x (root t) with grow x t
  ... | fine {d = black} grown = root grown
  ... | fine (R l y r)         = root (B l y r)

  fromList : List A → Keys
  fromList []       = root leaf
  fromList (x ∷ xs) = insert x (fromList xs)

  toList : Keys → List A
  toList (root t) = walk t []
    where
    walk : Tree c h → List A → List A
    walk leaf      rest = rest
    walk (R l x r) rest = walk l (x ∷ walk r rest)
    walk (B l x r) rest = walk l (x ∷ walk r rest)

_ : toList (fromList (3 ∷ 1 ∷ 4 ∷ 1 ∷ 5 ∷ 9 ∷ 2 ∷ [])) ≡ 1 ∷ 2 ∷ 3 ∷ 4 ∷ 5 ∷ 9 ∷ []
_ = refl
