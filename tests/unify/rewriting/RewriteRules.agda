{-# OPTIONS --rewriting #-}
module RewriteRules where

open import Agda.Builtin.Equality
open import Agda.Builtin.Equality.Rewrite
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma

postulate
  plus-zero : ∀ n → n + 0 ≡ n
  plus-suc : ∀ m n → m + suc n ≡ suc (m + n)
{-# REWRITE plus-zero plus-suc #-}

_ : ∀ n → n + 2 ≡ suc (suc n)
_ = λ _ → refl

postulate
  distance : Nat → Nat → Nat
  diagonal : ∀ n → distance n n ≡ 0
{-# REWRITE diagonal #-}

_ : ∀ n → distance (0 + n) n ≡ 0
_ = λ _ → refl

offDiagonal : ∀ m n → distance m n ≡ 0
offDiagonal m n = refl -- ! UnequalTerms

postulate
  limit : (Nat → Nat) → Nat
  constant : ∀ n → limit (λ _ → n) ≡ n
  shifted : (f : Nat → Nat) → limit (λ n → suc (f n)) ≡ suc (limit f)
{-# REWRITE constant shifted #-}

_ : ∀ m → limit (λ n → suc (0 * n + m)) ≡ suc m
_ = λ _ → refl

escaping : ∀ m → limit (λ n → n) ≡ m
escaping m = refl -- ! UnequalTerms

postulate
  total : Σ Nat (λ _ → Nat) → Nat
  total-pair : ∀ m n → total (m , n) ≡ m + n
{-# REWRITE total-pair #-}

_ : ∀ p → total p ≡ fst p + snd p
_ = λ _ → refl

data Sign : Set where
  plus minus : Nat → Sign

postulate one-zero : minus 0 ≡ plus 0
{-# REWRITE one-zero #-}

_ : minus 0 ≡ plus 0
_ = refl

postulate
  opaque-function : Nat → Nat
  anything : ∀ m n → opaque-function m ≡ n
{-# REWRITE anything #-} -- ! RewriteVariablesNotBoundByLHS

module Local (fixed : Nat) where
  postulate here : opaque-function fixed ≡ 0
  {-# REWRITE here #-}

  _ : opaque-function fixed ≡ 0
  _ = refl

  elsewhere : ∀ n → opaque-function n ≡ 0
  elsewhere n = refl -- ! UnequalTerms

_ : ∀ n → opaque-function n ≡ 0
_ = λ _ → refl

-- The later rule for `Code` takes away the function type that the rule for `decode` relies on.
postulate
  Code : Nat → Nat → Set
  Other : Set
  as-function : ∀ n → Code 0 n ≡ (Nat → Nat)
  as-other : ∀ m → Code m 1 ≡ Other
{-# REWRITE as-function as-other #-}

postulate
  decode : ∀ n → Code 0 n
  decodes : ∀ n → decode n 0 ≡ 1

applied : Nat → Nat
applied n = decode n 0
{-# REWRITE decodes #-}

wellApplied : applied 0 ≡ 1
wellApplied = refl

illApplied : applied 1 ≡ 1
illApplied = refl -- ! UnequalTerms

-- Matching is up to eta, for singletons and for functions that wait for an argument.
record Unit : Set where

postulate
  at : Unit → Nat
  there : Unit
  at-here : at there ≡ 0
  fixed : ((Nat → Nat) → Nat → Nat) → Nat
  fixed-identity : fixed (λ f → f) ≡ 0
{-# REWRITE at-here fixed-identity #-}

call twice : (Nat → Nat) → Nat → Nat
call f n = f n
twice f n = f (f n)

_ : ∀ u → at u + fixed call ≡ 0
_ = λ _ → refl

notIdentity : fixed twice ≡ 0
notIdentity = refl -- ! UnequalTerms
