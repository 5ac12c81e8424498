-- After `with`, everything in scope is well typed.
{-# OPTIONS --safe #-}
module WithTypes where

open import Agda.Builtin.List
open import Agda.Primitive
open import Common

data Is : (b : Bool) → b ≡ true → Set where
  is : Is true refl

-- In each clause p is refl : true ≡ true, and no longer a proof of same b ≡ true.
module OldTypes (forged : (b : Bool) → same b ≡ true) where
  named : (b : Bool) (p : same b ≡ true) → Is (same b) p → Bool
  named b p q with same b
  named b p is | .true = pin (forged b) p refl -- ! UnequalTerms

  inherited : (b : Bool) (p : same b ≡ true) → Is (same b) p → Bool
  inherited b p q with same b | q
  ... | _ | is = pin (forged b) p refl -- ! UnequalTerms

  nested : (b : Bool) (p : same b ≡ true) → Is (same b) p → Bool
  nested b p q with same b
  nested b p is | .true with tt
  nested b r is | .true | _ = pin (forged b) r refl -- ! UnequalTerms

  dotted : (b : Bool) (p : same b ≡ true) → Is (same b) p → Bool
  dotted b p q with same b
  dotted b .(forged b) is | .true = true -- ! UnequalTerms

  local : (b : Bool) (p : same b ≡ true) → Is (same b) p → Bool
  local b p = inner
    where
      inner : Is (same b) p → Bool
      inner q with same b
      inner is | .true = pin (forged b) p refl -- ! UnequalTerms

  newType : (b : Bool) (p : same b ≡ true) → Is (same b) p → Bool
  newType b p q with same b
  newType b p is | .true with tt
  newType b r is | .true | _ = pin r ((true ≡ true) ∋ refl) refl

  -- What was defined from p before keeps its type.
  kept : (b : Bool) (p : same b ≡ true) → same b ≡ true → Σ Bool λ c → same c ≡ true
  kept b p = inner
    where
      old = p
      inner : same b ≡ true → Σ Bool λ c → same c ≡ true
      inner q with same b
      ... | _ = b , old

data Box (P : Nat → Set) : Set where
  box : P 0 → Box P

renamed : (P : Nat → Set) → Box P → Nat
renamed P (box x) with 0
renamed P whole | n = n -- ! IllTypedPatternAfterWithAbstraction

ignored : (P : Nat → Set) → Box P → Nat
ignored P (box x) with 0
ignored P _ | n = n

-- Levels, sorts and the arguments of metas are checked like everything else.
data Tag {a} (A : Set a) (x : A) : Set where

level : Tag Level lzero → Set₁
level t with Level
... | A = Set -- ! UnequalTerms

successor : ∀ ℓ → Tag Level (lsuc ℓ) → Set₁
successor ℓ t with Level
... | A = Set -- ! UnequalTerms

universe : ∀ ℓ → (f : Level → Level) → Set (f ℓ) → Set₁
universe ℓ f A with f ℓ
... | _ = Set

-- A constructor is replaced only where it has the type of the scrutinee.
twoTypes : (P : List Nat → List Bool → Set) → (∀ xs → P xs []) → P [] []
twoTypes P all with List Nat ∋ []
... | xs = all xs

inside : (P : List (List Nat) → Set) → (∀ xs → P (xs ∷ [])) → P ([] ∷ [])
inside P all with List Nat ∋ []
... | xs = all xs

functions : (P : (Nat → Nat) → (Bool → Bool) → Set) → (∀ f → P f λ x → x) → P (λ x → x) (λ x → x)
functions P all with (λ (x : Nat) → x)
... | f = all f

-- Rewriting by a reflexive equation still matches on its proof.
coerce : (P : Bool → Set) {a b : Bool} → a ≡ b → P a → P b
coerce P eq x rewrite eq = x

reflexive : ∀ P {a} (eq : a ≡ a) (x : P a) → coerce P eq x ≡ x
reflexive P eq x rewrite eq = refl

-- A type that drops a retyped variable once it is unfolded is still well typed. One that keeps it is not.
Dropping : (b : Bool) → same b ≡ true → Set
Dropping _ _ = Bool

data Keeping (b : Bool) (p : same b ≡ true) : Set where

dropping : (b : Bool) (p : same b ≡ true) → Dropping b p → Dropping b p
dropping b p x with same b
... | _ = x

keeping : (b : Bool) (p : same b ≡ true) → Keeping b p → Bool
keeping b p x with same b
... | _ = true -- ! UnequalTerms
