-- A function computes by the tree that coverage checking made.
{-# OPTIONS --safe #-}
module CaseTrees where

open import Agda.Builtin.Char
open import Agda.Builtin.String
open import Common

-- The type of the first argument differs from clause to clause.
data Code : Set → Set₁ where
  unit : Code ⊤
  bool : Code Bool
  nat : Code Nat
  fun : Code (Nat → Nat)
  pair : Code (Σ Nat λ _ → Nat)
  char : Code Char
  text : Code String

size : {A : Set} → A → Code A → Nat
size tt unit = 0
size true bool = 1
size false bool = 2
size (suc n) nat = n
size zero nat = 3
size (m , n) pair = m + n
size 'a' char = 4
size "a" text = 5
size _ _ = 6

_ : size suc fun + size 8 nat + size 0 nat ≡ 16
_ = refl
_ : size false bool + size (1 , 2) pair ≡ 5
_ = refl
_ : size 'a' char * size "a" text + size 'b' char + size "b" text ≡ 32
_ = refl
_ : ∀ u → size u unit ≡ 0
_ = λ _ → refl

inLambda : {A : Set} → A → Code A → Bool
inLambda = λ where
  tt unit → true
  true bool → true
  _ _ → false

_ : inLambda false bool ≡ false
_ = refl

inWith : {A : Set} → A → Code A → Bool
inWith x c with x | c
... | tt | unit = true
... | true | bool = true
... | _ | _ = false

_ : inWith false bool ≡ false
_ = refl

-- The vector is split first, and forces the constructor whose argument the second clause names.
lengthOfTail : (n : Nat) → Vec Bool n → Bool → Nat
lengthOfTail _ [] _ = 0
lengthOfTail (suc m) _ true = m
lengthOfTail (suc (suc m)) _ false = m
lengthOfTail _ _ _ = 7

_ : lengthOfTail 2 (true ∷ true ∷ []) true ≡ 1
_ = refl
_ : ∀ {n} (v : Vec Bool (suc n)) → lengthOfTail _ (true ∷ v) false ≡ n
_ = λ _ → refl
_ : lengthOfTail 1 (true ∷ []) false ≡ 7
_ = refl

data Paired : (Σ Nat λ _ → Nat) → Set where
  paired : (f : Nat → Σ Nat λ _ → Nat) → Paired (f 0)

second : ∀ p → Paired p → Bool → Nat
second _ (paired f) true = 0
second (m , n) _ false = n

_ : ∀ f → second _ (paired f) false ≡ snd (f 0)
_ = λ _ → refl

-- A catch-all clause is stuck wherever an earlier one may apply.
data Day : Set where
  mon tue wed thu fri : Day

meets : Day → Day → Day → Bool
meets mon _ _ = true
meets _ tue _ = true
meets _ _ wed = true
meets _ _ _ = false

_ : ∀ d → meets fri tue d ≡ true
_ = λ _ → refl
_ : meets fri fri fri ≡ false
_ = refl
_ : ∀ d → meets d tue wed ≡ true
_ = λ _ → refl -- ! UnequalTerms

-- The constructors that no clause mentions each get a branch if they refine what follows.
Plan : Day → Set
Plan mon = Nat
Plan tue = ⊥
Plan wed = ⊥
Plan _ = ⊥

planned : (d : Day) → Plan d → Nat
planned mon n = n

data Early : Day → Set where
  mon : Early mon
  tue : Early tue
  wed : Early wed

order : ∀ {d} → Early d → Early d → Nat
order mon _ = 0
order _ tue = 1
order _ wed = 2

_ : order wed wed ≡ 2
_ = refl

-- An absurd pattern at a position that unification solves.
data Via (f : Nat → ⊥) : ⊥ → Set where
  via : ∀ n → Via f (f n)

never : ∀ f x → Via f x → Nat
never f () (via n)

-- Clauses of different lengths.
partly : Bool → Nat → Nat
partly true zero = 1
partly _ = suc

_ : partly true 4 + partly false 0 ≡ 6
_ = refl

-- A record that gets eta only at the end of its block.
mutual
  record Late : Set where
    constructor late
    pattern
    field content : Nat

  unwrap : Late → Nat
  unwrap (late n) = n

_ : ∀ r → unwrap r ≡ Late.content r
_ = λ _ → refl
