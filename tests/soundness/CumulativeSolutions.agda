{-# OPTIONS --cumulativity #-}
-- An equation that holds in a large universe must not put a large type into a small one.
module CumulativeSolutions where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

fits : let X : Set; X = _ in _≡_ {A = Set₁} X Nat
fits = refl

tooLarge : let X : Set; X = _ in _≡_ {A = Set₁} X Set -- ! UnsolvedMetaVariables
tooLarge = refl -- ! UnsolvedConstraints

family : let F : Nat → Set; F = _ in _≡_ {A = Nat → Set₁} F (λ _ → Set)
family = refl -- ! UnsolvedConstraints
