{-# OPTIONS --rewriting --local-confluence-check #-}
module LocalConfluence where

open import Agda.Builtin.Equality
open import Agda.Builtin.Equality.Rewrite
open import Agda.Builtin.Nat
open import Agda.Builtin.Bool

postulate
  plus-zero : ∀ n → n + 0 ≡ n
  plus-suc : ∀ m n → m + suc n ≡ suc (m + n)
  associative : ∀ k m n → (k + m) + n ≡ k + (m + n)
{-# REWRITE plus-zero plus-suc associative #-}

module Overlapping (A : Set) where
  postulate
    twice once : A → A
    halve : ∀ x → twice (twice x) ≡ once x
  {-# REWRITE halve #-} -- ! RewriteNonConfluent

module Idempotent (A : Set) where
  postulate
    close : A → A
    closed : ∀ x → close (close x) ≡ close x
  {-# REWRITE closed #-}

-- An imported function matches on this constructor.
open import Matching
postulate no-south : south ≡ north
{-# REWRITE no-south #-} -- ! RewriteNonConfluent
