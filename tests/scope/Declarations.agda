-- The parts of data and record declarations, and signatures in a `let`.
module Declarations where

open import Agda.Builtin.Bool
open import Agda.Builtin.Nat

data Retyped (A : Set) : Set
data Retyped (A : Set) where -- ! UnexpectedTypeSignatureForParameter

data Renamed (A : Set) : Set
data Renamed B where wrap : B → Renamed B

interleaved mutual
  data Seq (A : Set) : Set
  data Seq where nil : Seq A
  data Seq where cons : A → Seq A → Seq A

interleaved mutual
  record Twice : Set
  record Twice where
  record Twice where -- ! Syntax.DuplicateDefinition

data Dotted : Set where
  .dotted : Dotted -- ! FixingRelevance

relevant : Dotted
relevant = dotted

-- An `instance` block leaves a field explicit.
record Carrier : Set where
  constructor carrying
  field instance load : Nat

carrier : Carrier
carrier = carrying 1

it : {A : Set} {{_ : A}} → A
it {{a}} = a

opened : Carrier → Nat
opened c = it where open Carrier c

unopened : {{Carrier}} → Nat
unopened = it -- ! InstanceNoCandidate

variable X : Set

polymorphic : Nat
polymorphic = let pick : X → Nat → X
                  pick x _ = x
              in pick 0 (pick 1 2)

-- Inside a signature, it is the signature that generalises.
outer : let same : X → X; same x = x in Retyped (same Nat) -- ! UnequalTerms
outer = _

module Source where
  a b : Nat
  a = 0
  b = 1

module Private where open Source renaming (a to b) -- ! ClashesViaRenaming
module Public where open Source public renaming (a to b) -- ! ClashesViaRenaming ClashingDefinition

tooFew : Bool → Nat
tooFew b with b | b -- ! Syntax.MissingWithClauses
... | _ = 0
