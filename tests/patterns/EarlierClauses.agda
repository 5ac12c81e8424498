-- While a function is being defined, its clauses so far hold only where its tree will agree.
{-# OPTIONS --safe #-}
module EarlierClauses where

open import Common

record Lawful : Set₁ where
  field
    run : (A : Set) → A → Bool → A ≡ Bool → Bool
    law : ∀ x → run Bool false x refl ≡ false

-- The tree cannot split the second argument first, so it waits for x.
waits : Lawful
waits .Lawful.run .Bool true true refl = true
waits .Lawful.run _ _ _ _ = false
waits .Lawful.law x = refl -- ! UnequalTerms

decided : Lawful
decided .Lawful.run .Bool true true refl = true
decided .Lawful.run _ _ _ _ = false
decided .Lawful.law true = refl
decided .Lawful.law false = refl

record Both : Set where
  field
    and : Bool → Bool → Bool
    law : ∀ x → and false x ≡ false

leftFirst : Both
leftFirst .Both.and true true = true
leftFirst .Both.and _ _ = false
leftFirst .Both.law x = refl

-- After the split on the image, nothing tells whether `same k` is true: the tree passes over the
-- second clause.
data Image : Bool → Set where
  image : (k : Bool) → Image (same k)

passes : (b : Bool) → Image b → Bool → Nat
passes _ (image k) true = 0
passes true _ _ = 1
passes _ _ _ = 2

_ : passes true (image true) false ≡ 2
_ = refl

record Claim : Set where
  field
    pick : (b : Bool) → Image b → Bool → Nat
    claim : pick true (image true) false ≡ 1

relies : Claim
relies .Claim.pick _ (image k) true = 0
relies .Claim.pick true _ _ = 1 -- ! Unsupported
relies .Claim.pick _ _ _ = 2
relies .Claim.claim = refl
