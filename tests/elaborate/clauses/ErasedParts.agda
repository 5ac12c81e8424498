{-# OPTIONS --erasure #-}
-- What has erased variables only in erased places exists at run time.
module ErasedParts where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

record Erased (@0 A : Set) : Set where
  constructor [_]
  field @0 erased : A

whole : Erased Nat → Erased Nat
whole x@([ _ ]) = x

part : Erased Nat → Nat
part [ n@(_) ] = n -- ! VariableIsErased

hide : Nat → Erased Nat
hide n = [ n ]

postulate
  Holds : Erased Nat → Set
  holds : (n : Nat) → Holds (hide n)
  use : {e : Erased Nat} → @0 Holds e → @0 Holds e → Nat

-- `e` is first solved by `hide ?n`, which asks nothing of `?n` at run time.
late : (@0 n : Nat) → @0 Holds [ n ] → Nat
late n h = use (holds _) h
