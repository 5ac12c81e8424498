{-# OPTIONS --guardedness --erasure --erased-matches --prop #-}

-- Each public constant is read from JavaScript by values.test.ts.
module Values where

open import Agda.Builtin.Float
open import Agda.Builtin.Reflection using (Name; primShowQName; primQNameLess)
open import Kit

huge : Nat
huge = 1000000000000000000000

-- Nothing here may be computed: each would count to `huge`, or has no binding.
private
  postulate
    sameAnyway : huge ≡ huge
    Claim : Prop
    claim : Claim
    unbound : Nat

  data Acc (n : Nat) : Set where
    acc : (∀ m → suc m ≤ n → Acc m) → Acc n

  postulate wellFounded : ∀ n → Acc n

  countDown : ∀ n → Acc n → Nat
  countDown zero _ = 0
  countDown (suc n) (acc below) = 2 + countDown n (below n (≤-refl (suc n)))

  record Bounded : Set where
    constructor bounded
    field
      value : Nat
      .irrelevant : Nat
      @0 absent : Nat
      bound : value ≤ value
      proposition : Claim

  Holds : Bool → Set
  Holds true = ⊤
  Holds false = ⊥

  reflexive : ∀ n → Holds (n == n)
  reflexive zero = tt
  reflexive (suc n) = reflexive n

  -- Unlike `Holds`, this may be a number.
  Payload : Bool → Set
  Payload true = Nat
  Payload false = ⊤

  payload : ∀ b → Payload b
  payload true = 8
  payload false = tt

  transport : {m n : Nat} → m ≡ n → List Nat → List Nat
  transport refl xs = xs

  boundeds : List Bounded
  boundeds = map (λ n → bounded n unbound unbound (≤-refl n) claim) (huge ∷ [])

erased : List Nat
erased = transport sameAnyway (countDown 3 (wellFounded 3) ∷ map Bounded.value boundeds)

computedTypes : Nat
computedTypes = length (reflexive huge ∷ []) + payload (even 0)

evidenceRead : Nat
evidenceRead = steps (≤-refl 5)

unchosenBranch : Nat
unchosenBranch = if even 4 then 1 else length (downFrom huge)

-- Proofs that are functions are erased, and polymorphic code still calls them.
calledProofs : Nat
calledProofs = length (map (the (Nat → 1 ≡ 1) λ _ → refl) (downFrom 3))

private
  data Copy (A : Set) : @0 A → Set where
    copy : (x : A) → Copy A x

  recover : (@0 x : Nat) → Copy Nat x → Nat
  recover x (copy .x) = x

  fromEqual : (@0 x : Nat) (y : Nat) → x ≡ y → Nat
  fromEqual x .x refl = x

  data Ghost : Set where
    @0 ghost : Ghost

  haunt : @0 Ghost → Nat
  haunt ghost = 6

fromErased : List Nat
fromErased = recover 4 (copy 4) ∷ fromEqual 5 5 refl ∷ haunt ghost ∷ []

private
  record Pair : Set where
    field first second : Nat

  selfish : Pair
  selfish .Pair.first = 20
  selfish .Pair.second = suc (selfish .Pair.first)

  data Colist : Set where
    _◂_ : Nat → ∞ Colist → Colist

  from : Nat → Colist
  from n = n ◂ (♯ from (suc n))

  at : Nat → Colist → Nat
  at zero (x ◂ _) = x
  at (suc n) (_ ◂ xs) = at n (♭ xs)

  zipSum : Stream Nat → Stream Nat → Stream Nat
  zipSum xs ys .head = xs .head + ys .head
  zipSum xs ys .tail = zipSum (xs .tail) (ys .tail)

  {-# TERMINATING #-}
  fibonacci : Stream Nat
  fibonacci .head = 0
  fibonacci .tail .head = 1
  fibonacci .tail .tail = zipSum fibonacci (fibonacci .tail)

ownField : Nat
ownField = selfish .Pair.second

-- The 90th number would take for ever if a field were computed twice.
lazy : List Nat
lazy = at 100000 (from 0) ∷ foldl (λ _ x → x) 0 (take 91 fibonacci) ∷ []

-- On Node's own stack, which holds some ten thousand calls.
loops : Nat × Bool
loops = length (filter (_< 10) (map suc (downFrom 200000))) , even 200001

private
  adders : Nat → List (Nat → Nat) → List (Nat → Nat)
  adders zero fs = fs
  adders (suc n) fs = adders n ((λ x → x + n) ∷ fs)

  swaps : Nat → Nat → Nat → List Nat
  swaps zero a b = a ∷ b ∷ []
  swaps (suc n) a b = swaps n b (a + b)

  Result : Bool → Set
  Result true = Nat
  Result false = List Nat

  sumOrList : ∀ b → Nat → Result b
  sumOrList true zero = 1
  sumOrList true (suc n) = 2 + sumOrList true n
  sumOrList false n = n ∷ []

  data Indexed : List Nat → Set where
    indexed : ∀ {xs} → Nat → Indexed xs

  label : ∀ {xs} → Indexed xs → Nat
  label (indexed n) = n

  handOn : ({n : Nat} → Nat) → Nat → Nat
  handOn f zero = f {1}
  handOn f (suc k) = handOn (λ {n} → f {n}) k

  shiftOn : ({@0 n : Nat} → Nat) → Nat → Nat
  shiftOn f zero = f {1}
  shiftOn f (suc k) = shiftOn (λ {n} → f {suc n}) k

handedOn : Nat
handedOn = handOn (λ {n} → n) 200000 + shiftOn 2 200000

dependentSum forcedUnread : List Nat
dependentSum = sumOrList false (sumOrList true 3)
forcedUnread = map label (indexed {downFrom huge} 4 ∷ [])

closuresInLoop swapped : List Nat
closuresInLoop = map (λ f → f 10) (adders 3 [])
swapped = swaps 5 0 1

private
  Arity : Bool → Set
  Arity true = Nat
  Arity false = Nat → Nat

  varying : ∀ b → Arity b
  varying true = 1
  varying false zero = 2
  varying false (suc n) = n

  classify : String → Char → Float → Nat
  classify "a" _ _ = 1
  classify _ 'b' _ = 2
  classify _ _ -0.0 = 3
  classify _ _ _ = 4

  module Scaled (factor : Nat) where
    scale : Nat → Nat
    scale n = factor * n

  module Triple = Scaled 3

clauses : List Nat
clauses = varying true ∷ varying false 0 ∷ varying false 8 ∷ Triple.scale 5
  ∷ classify "a" 'b' 0.0 ∷ classify "" 'b' 0.0 ∷ classify "" 'c' -0.0 ∷ classify "" 'c' 0.0 ∷ []

private
  isHuge : Name → Bool
  isHuge (quote huge) = true
  isHuge _ = false

names : String × List Bool
names = primShowQName (quote huge) , isHuge (quote huge) ∷ isHuge (quote lazy) ∷ primQNameLess (quote huge) (quote lazy) ∷ []

floats : Maybe Int × String
floats = primFloatRound -2.5 , primShowFloat (primFloatDiv 1.0 30.0)
