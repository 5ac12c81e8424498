-- Insertion sort, with a type that says that its result is in order.
module Sort where

open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat

infix 4 _≤_

data _≤_ : Nat → Nat → Set where
  z≤n : ∀ {n} → zero ≤ n
  s≤s : ∀ {m n} → m ≤ n → suc m ≤ suc n

data Comparison (m n : Nat) : Set where
  before : m ≤ n → Comparison m n
  after  : n ≤ m → Comparison m n

compare : ∀ m n → Comparison m n
compare zero    n       = before z≤n
compare (suc m) zero    = after z≤n
compare (suc m) (suc n) with compare m n
... | before m≤n = before (s≤s m≤n)
... | after  n≤m = after (s≤s n≤m)

-- An ascending list, none of whose elements is below `low`.
data Sorted (low : Nat) : Set where
  end  : Sorted low
  next : ∀ x → low ≤ x → Sorted x → Sorted low

insert : ∀ {low} x → low ≤ x → Sorted low → Sorted low
insert x low≤x end = next x low≤x end
insert x low≤x (next y low≤y ys) with compare x y
... | before x≤y = next x low≤x (next y x≤y ys)
... | after  y≤x = next y low≤y (insert x y≤x ys)

sort : List Nat → Sorted 0
sort []       = end
sort (x ∷ xs) = insert x z≤n (sort xs)

elements : ∀ {low} → Sorted low → List Nat
elements end           = []
elements (next x _ xs) = x ∷ elements xs

_ : elements (sort (3 ∷ 1 ∷ 2 ∷ [])) ≡ 1 ∷ 2 ∷ 3 ∷ []
_ = refl
