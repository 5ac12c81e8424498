{-# OPTIONS --safe --prop --large-indices --no-forced-argument-recursion #-}
-- An index determines no argument that it holds inside a proof.
module ForcedProofs where

open import Basics

data Squash (A : Set₁) : Prop₁ where squash : A → Squash A

data Open : Set → Set where open′ : (A : Set) → Open A
data Hidden : Squash Set → Set where hidden : (A : Set) → Hidden (squash A) -- ! ConstructorDoesNotFitInData
