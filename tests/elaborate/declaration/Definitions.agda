{-# OPTIONS --prop --erase-record-parameters #-}
-- The definitions of data and record types against their signatures.
module Definitions where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit
open import Agda.Primitive

data ⊥ : Set where

module Separate where
  data D : Set → Set₁
  data D where c : D Nat
  record R (A : Set) {B : Set} : Set
  record R A where field x : A

module Renamed where
  data D {a} (A : Set a) : Set a
  data D {a = l} A where c : D {l} A

module SortByName where
  S = Set
  data D : S where
  record R : S where
  F = Nat → Set
  data E : F where e : E 0

module TargetByName where
  data D : Set
  C = Nat → D
  data D where c : C

module BeforeFields where
  record R : Set where
    field x : Nat
    open Σ
    y = x + 1
    private z = y
    infix 3 _!
    _! : Nat → Nat
    n ! = n
    field p : (z !) ≡ 2
    instance i = x
    module M = Σ
    field q : Nat

module InferredParameter where
  data D (A : Set) : Set where c : D _

module Generalised where
  variable A : Set
  data D : A → Set₁ where c : (x : A) → D x
  record R (x : A) : Set where field y : A
  module M (x : A) where z = x

module TooMany where
  data D (A : Set) : Set
  data D A B where -- ! UnexpectedParameter

module WrongHiding where
  data D {A : Set} : Set
  data D A where -- ! UnexpectedParameter

module Annotated where
  data D .(n : Nat) : Set
  data D .n where -- ! UnexpectedModalityAnnotationInParameter

module WrongTarget where
  data D : Set where
    c : Nat -- ! ShouldEndInApplicationOfTheDatatype

module Recursive where
  record R : Set where -- ! RecursiveRecordNeedsInductivity
    field f : R

module ValueInProp where
  record R : Prop where field f : Nat -- ! ConstructorDoesNotFitInData

module TooFew where
  data D (A : Set) : Set
  data D where -- ! ExpectedBindingForParameter

module NoSuchName where
  data D {A : Set} : Set
  data D {B = X} where -- ! NoParameterOfName

module InferredTarget where
  data D (A : Set) : Nat → Set where c : A → _ -- ! UnsolvedMetaVariables

module OverVariable where
  variable l : Level
  data D (A : Set l) : Set l
  data D A where c : A → D A
