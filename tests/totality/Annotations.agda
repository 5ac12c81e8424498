{-# OPTIONS --safe --polarity #-}
module Annotations where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

data Void : Set where

Stream : @++ Set → Set
Stream A = Nat → A

Not : @- Set → Set
Not A = A → Void

NotNot : @+ Set → Set
NotNot A = Not (Not A)

Const : @unused Set → Set
Const _ = Nat

Ignoring : @++ Set → Set
Ignoring A = Const (A → A) → A

Choose : Bool → @++ Set → Set
Choose b A with b
... | true = Local where Local = Stream A
... | false = A

data Fix (F : @++ Set → Set) : Set where
  roll : F (Fix F) → Fix F

record Pair (@++ A B : Set) : Set where
  field left : A; right : B
  Refuted = A → Void

Trees = Fix λ X → Pair X (Stream X)

-- The annotation serves where the clauses would not.
Through : Nat → (@++ Set → Set) → @++ Set → Set
Through zero F = F
Through (suc n) F = Through n F

data Deep : Set where deep : ∀ n → Through n Stream Deep → Deep

data Twice (F : @+ Set → Set) : Set where roll : F (Twice F) → Twice F -- ! NotStrictlyPositive

-- Each way to make a function is held to its type.
inClause : @++ Set → Set
inClause A = Not A -- ! VariableIsOfUnusablePolarity

notStrictly : @++ Set → Set
notStrictly A = NotNot A -- ! VariableIsOfUnusablePolarity

inLambda : Set
inLambda = Fix λ X → X → Void -- ! VariableIsOfUnusablePolarity

inHiddenLambda : {@unused A : Set} → Set
inHiddenLambda {A} = A -- ! VariableIsOfUnusablePolarity

inPatternLambda : @++ Set → Bool → Set
inPatternLambda A = λ { true → A ; false → A → Void } -- ! VariableIsOfUnusablePolarity

inWhere : @++ Set → Set
inWhere A = B where B = A → Void -- ! VariableIsOfUnusablePolarity

inLet : @++ Set → Set
inLet A = let B = A in B → Void -- ! VariableIsOfUnusablePolarity

inferred : (@++ A : Set) → A → Set
inferred A x = x ≡ x -- ! VariableIsOfUnusablePolarity

unstored : Nat
unstored = let B = Fix (λ X → X → Void) in 0 -- ! VariableIsOfUnusablePolarity

solved : Set
solved = Fix F where
  F : @++ Set → Set
  F = _ -- ! VariableIsOfUnusablePolarity
  same : ∀ X → F X ≡ (X → Void)
  same X = refl

module Late (let F : @++ Set → Set; F X = _) where -- ! VariableIsOfUnusablePolarity
  same : ∀ X → F X ≡ (X → Void)
  same X = refl

module Of (A : Set) where T = A
module Copied (@++ A : Set) = Of A -- ! VariableIsOfUnusablePolarity

module Within (@++ A : Set) where
  Fine = Stream A
  Wrong = A → Void -- ! VariableIsOfUnusablePolarity

data Stored (@++ A : Set) : Set where
  store : (A → Void) → Stored A -- ! VariableIsOfUnusablePolarity

record Field (@unused A : Set) : Set where -- ! VariableIsOfUnusablePolarity
  field value : A

data Index (@++ A : Set) : Set → Set₁ where
  here : Index A A -- ! VariableIsOfUnusablePolarity

data Family : @++ Set → Set₁ where -- ! DatatypeIndexPolarity

matched : @++ Bool → Set
matched true = Nat -- ! SplitOnUnusablePolarity
matched _ = Void

forgotten : Set → Set
forgotten = Stream -- ! UnequalPolarity

mislabelled : @++ Set → Set
mislabelled = λ (@- A) → Nat -- ! WrongPolarityInLambda

@++ defined : Set -- ! TopLevelPolarity
defined = Nat

-- A constructor would store an argument that it calls unused, for a match to give back.
data Box : Set₁ where box : @unused Set → Box -- ! Unsupported
data Holder : Set₁ where hold : @++ Set → Holder
