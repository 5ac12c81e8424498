-- An instance field that is opened with `{{...}}` is no instance.
module Superclasses where

open import Agda.Builtin.Bool
open import Agda.Builtin.Nat

record Pointed (A : Set) : Set where
  field point : A
open Pointed {{...}}

record Magma (A : Set) : Set where
  field
    join : A → A → A
    {{pointed}} : Pointed A
open Magma {{...}}

instance
  pointedNat : Pointed Nat
  pointedNat .Pointed.point = 0
  magmaNat : Magma Nat
  magmaNat .Magma.join = _+_

two : Nat
two = join point 2

none : Bool
none = point -- ! InstanceNoCandidate

postulate instance magmaBool : Magma Bool

still-none : Bool
still-none = point -- ! InstanceNoCandidate

-- A field in an `instance` block is an instance as a projection.
record Holder : Set₁ where
  field
    Held : Set
    instance held : Pointed Held
open Holder {{...}}

through : {{_ : Holder}} → Held
through = point
