{-# OPTIONS --safe --without-K --two-level #-}
module TwoLevel where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Primitive

data _≐_ {A : Set} (x : A) : A → SSet where strictly : x ≐ x
data _≑_ {A : SSet} (x : A) : A → SSet where strictly : x ≑ x

data Outer : SSet where
  none : Outer
  more : Outer → Outer

record Strict (A : Set) : SSet where
  constructor strict
  field value : A

unique : {A : Set} {x : A} (p : x ≐ x) → p ≑ strictly
unique strictly = strictly

notUnique : {A : Set} {x : A} (p : x ≡ x) → p ≡ refl
notUnique refl = refl -- ! SplitError.UnificationStuck

inward : {A : Set} {x y : A} → x ≐ y → x ≡ y
inward strictly = refl

count : Outer → Nat
count none = 0
count (more n) = suc (count n)

outward : {A : Set} {x y : A} → x ≡ y → x ≐ y
outward refl = strictly -- ! SortOfSplitVarError

byRewrite : {A : Set} {x y : A} → x ≡ y → x ≐ y
byRewrite p rewrite p = strictly -- ! SortOfSplitVarError

byLambda : Nat → Outer
byLambda = λ { zero → none ; (suc _) → none } -- ! SortOfSplitVarError

byLater : Nat → Outer → Nat
byLater zero _ = 0 -- ! SortOfSplitVarError
byLater _ _ = 1

byEarlier : Outer → Nat → Nat
byEarlier _ zero = 0
byEarlier _ _ = 1

-- A function type is strict if either part is, and nothing fibrant holds a strict value.
From To : SSet
From = Outer → Nat
To = Nat → Outer

Large : SSetω
Large = Outer → (l : Level) → Set l

Fibrant : Set
Fibrant = Outer → Nat -- ! UnequalSorts

Unknown : SSet → _ → Setω
Unknown A B = A → B -- ! UnequalSorts

data Hidden : Set where hide : Outer → Hidden -- ! ConstructorDoesNotFitInData
record Huge : Setω where field outer : Outer -- ! ConstructorDoesNotFitInData
