{-# OPTIONS --erased-cubical --erasure #-}
-- What a module with --cubical defines may compute with Glue, so here it exists only at compile time.
module ErasedGlue where

open import Agda.Primitive
open import Agda.Primitive.Cubical
open import Agda.Builtin.Cubical.Path
open import Agda.Builtin.Cubical.Glue
open import Agda.Builtin.Nat
open import GluedImport
import ErasedImport

@0 Glued : (A : Set) → Set
Glued A = primGlue {ℓ' = lzero} A {i0} (λ ()) (λ ())

Kept : (A : Set) → Set
Kept A = primGlue {ℓ' = lzero} A {i0} (λ ()) (λ ()) -- ! DefinitionIsErased

-- Glue's module only passes this name on.
Equivalent : Set → Set
Equivalent A = A ≃ A

value : Coin → Nat
value heads = 0
value tails = 1

@0 flip : Coin → Coin
flip heads = tails
flip tails = heads

again : Coin → Coin
again heads = heads -- ! DefinitionIsErased
again coin = coin

direct : Nat
direct = ErasedImport.same Nat 1

copiedThere : Nat
copiedThere = same 1 -- ! DefinitionIsErased

module Copy = Twice 1

copiedHere : Nat
copiedHere = Copy.twice -- ! DefinitionIsErased

built : Token
built = record {} -- ! DefinitionIsErased

projected : Default Nat → Nat
projected d = d .Default.default -- ! DefinitionIsErased

needs : {{Wanted}} → Nat
needs = 0

found : Nat
found = needs -- ! InstanceNoCandidate

data Is : @0 Coin → Set where
  is : (@0 coin : Coin) → Is coin

index : {coin : Coin} → @0 Is coin → Coin
index {coin} _ = coin

solved : Coin
solved = index (is heads) -- ! MetaErasedSolution

data Box : @0 Set → Set₁ where
  box : {A : Set} → A → Box A

-- Transport along an erased path of types would have to run in the type of the result.
unbox : {@0 A : Set} → Box A → A
unbox (box x) = x -- ! UnusableAtModality

unboxKept : {A : Set} → Box A → A
unboxKept (box x) = x
