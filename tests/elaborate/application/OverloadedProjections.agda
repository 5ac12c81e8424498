{-# OPTIONS --erasure #-}
module OverloadedProjections where
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

record Counter : Set where field value : Nat
record Switch : Set where field value : Bool
record Cell (A : Set) : Set where field value : A
open Counter
open Switch

prefix : Counter → Switch → Nat
prefix c s with value s
... | true = value c
... | false = c .value

unapplied : Switch → Bool
unapplied = value

applyTo : {A B : Set} → (A → B) → A → B
applyTo f a = f a

-- The projection waits until the next argument tells the record.
waiting : Counter → Nat
waiting c = applyTo value c

noFunction : Nat
noFunction = value -- ! AmbiguousOverloadedProjection

noRecord : Nat → Nat
noRecord n = value n -- ! AmbiguousOverloadedProjection

ignoring : .Counter → Nat
ignoring = value -- ! UnequalRelevance

atCompileTime : @0 Counter → Nat
atCompileTime = value -- ! UnequalQuantity

otherRecord : Switch → Nat
otherRecord s = s .Counter.value -- ! CannotEliminateWithProjection

module Applied (A : Set) = Cell {A}

throughModule : Cell Nat → Nat
throughModule c = c .Applied.value

data Light : Set where off on : Light
data Tap : Set where off on : Tap

neither : Nat
neither = off -- ! ConstructorDoesNotTargetGivenType

tooMany : Nat
tooMany = suc 1 2 -- ! CannotApply

notHidden : Nat
notHidden = applyTo suc {1} -- ! WrongHidingInApplication

record Space : Set₁ where field Points : Set
open Space

-- A projection with one meaning tells the type of its record.
Inhabited : ∀ X → X .Points → Set
Inhabited X _ = X .Points
