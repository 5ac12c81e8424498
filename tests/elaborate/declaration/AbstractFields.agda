{-# OPTIONS --safe #-}
-- Outside its block, the fields of an abstract record are functions that do not compute.
module AbstractFields where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

abstract
  record Even : Set where
    constructor even
    field
      half whole : Nat
      twice : whole ≡ half + half

  two : Even
  two = even 1 2 refl

open Even

law : (e : Even) → whole e ≡ half e + half e
law e = twice e

postfix : two .half ≡ half two
postfix = refl

computes : half two ≡ 1
computes = refl -- ! UnequalTerms

built : Even
built = even 0 0 refl -- ! AbstractConstructorNotInScope

written : Even
written = record { half = 0 ; whole = 0 ; twice = refl } -- ! ShouldBeRecordType

byFields : Even
half byFields = 0 -- ! CannotEliminateWithProjection

abstract
  record Unit : Set where

noEta : (u v : Unit) → u ≡ v
noEta u v = refl -- ! UnequalTerms

-- On a field alone, `abstract` has no effect.
record Boxed : Set where
  abstract field content : Nat

unboxed : Boxed.content (record { content = 1 }) ≡ 1
unboxed = refl
