module Termination where

open import Agda.Builtin.Bool
open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma

lexicographic : Nat → Nat → Nat
lexicographic zero m = suc m
lexicographic (suc n) zero = lexicographic n 1
lexicographic (suc n) (suc m) = lexicographic n (lexicographic (suc n) m)

swapping : Nat → Nat → Nat
swapping zero m = m
swapping (suc n) m = swapping m n

rebuilt : List Nat → Nat
rebuilt (x ∷ y ∷ rest) = rebuilt (x ∷ rest)
rebuilt _ = 0

even odd : Nat → Bool
even zero = true
even (suc n) = odd n
odd zero = false
odd (suc n) = even n

data Ordinal : Set where
  zero : Ordinal
  limit : (Nat → Ordinal) → Ordinal

higherOrder : Ordinal → Ordinal
higherOrder zero = zero
higherOrder (limit f) = limit λ n → higherOrder (f n)

tupled : Σ Nat (λ _ → Nat) → Nat
tupled (zero , m) = m
tupled (suc n , m) = tupled (n , m)

data Forest : Set where
  leaf : Forest
  pair : Σ Forest (λ _ → Forest) → Forest

projected : Forest → Nat
projected leaf = 1
projected (pair both) = projected (fst both) + projected (both .snd)

throughWith : Nat → Nat
throughWith zero = zero
throughWith (suc n) with even n
... | true = throughWith n
... | false = n

throughWhere : Nat → Nat
throughWhere zero = zero
throughWhere (suc n) = rest
  where rest = throughWhere n

shortClause : Nat → Nat → Nat
helper : Nat → Nat → Nat
shortClause n = helper n
helper n zero = n
helper n (suc m) = shortClause (suc n) m

data Count : Nat → Set where
  none : Count zero
  more : ∀ {n} → Count n → Count (suc n)

count : ∀ n → Count n
count zero = none
count (suc n) = more (count n)

forced : ∀ n → Count n → Nat
forced _ none = zero
forced _ (more {n} _) = forced n (count n)

baseCase : Nat → Nat
baseCase zero = 1
baseCase (suc _) = baseCase zero

earlierField : Σ Nat (λ _ → Nat)
earlierField .fst = 1
earlierField .snd = earlierField .fst

-- One call may rebuild what the call before it took apart.
alternate rebuild : Nat → Nat → Nat
alternate (suc m) (suc n) = rebuild m n
alternate _ _ = 0
rebuild m n = alternate m (suc n) + alternate (suc m) n

inlined : Nat → Nat
inlined zero = zero
inlined (suc n) = inlined smaller
  where
    smaller = n
    {-# INLINE smaller #-}
