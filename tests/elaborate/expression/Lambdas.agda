{-# OPTIONS --erasure #-}
module Lambdas where
open import Agda.Builtin.Nat
open import Agda.Primitive

postulate polymorphic : ({A B : Set} → A → B → A) → Nat

skipsHidden : Nat
skipsHidden = polymorphic λ {B = B} a (b : B) → a

ignores : Nat → Nat
ignores = λ .n → 0 -- ! WrongIrrelevanceInLambda

erases : Nat → Nat
erases = λ (@0 n) → 0 -- ! WrongQuantityInLambda

hides : Nat → Nat
hides = λ {n} → n -- ! WrongHidingInLambda

twoLevels : Set₁
twoLevels = Set lzero lzero -- ! TooManyArgumentsToSort

hiddenLevel : Set₁
hiddenLevel = Set {lzero} -- ! WrongHidingInApplication

notAType : 1 -- ! ShouldBeASort
notAType = 1

module One (n : Nat) where
module Two = One 1 2 -- ! ModuleArityMismatch
