module Choices where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Unit

it : ∀ {a} {A : Set a} → {{A}} → A
it {{x}} = x

-- A written underscore is solved by unification, and never by search.
module Underscores where
  postulate
    Token : Set
    instance token : Token
    needs : {{Token}} → Set

  record Trivial : Set where
  postulate wants : {{Trivial}} → Set

  by-eta = wants {{_}}
  unsought = needs {{_}} -- ! UnsolvedMetaVariables

-- An instance whose type may compute to the class is a candidate.
module Computed where
  postulate Yes No : Set

  Answer : Bool → Set
  Answer true = Yes
  Answer false = No

  postulate instance answer : {b : Bool} → Answer b

  _ : No
  _ = it

module Overlapping where
  record Rank {a} (A : Set a) (r : Level) : Set where
    no-eta-equality
    field rank : Nat
  open Rank {{...}}

  instance
    function : ∀ {a b r} {A : Set a} {B : Set b} → {{Rank B r}} → Rank (A → B) (a ⊔ r)
    function .rank = 1

    on-units : ∀ {b r} {B : Set b} → {{Rank B r}} → Rank (⊤ → B) r
    on-units .rank = 2
    {-# OVERLAPPING on-units #-}

    numbers : Rank Nat lzero
    numbers .rank = 3
    {-# OVERLAPPING numbers #-}

  rank-of : (A : Set) {r : Level} → {{Rank A r}} → Nat
  rank-of A {{found}} = Rank.rank found

  _ : rank-of (⊤ → Nat) ≡ 2
  _ = refl

  -- A local instance can be overlapped too.
  _ : {{any : {A : Set} → Rank A lzero}} → rank-of Nat ≡ 3
  _ = refl

-- The search waits for the type of `x`, which would else be taken for the instance.
module Unknown where
  postulate
    Key : Set
    instance key : Key
    use : {{Key}} → Nat
    given : {A : Set} → ({{A}} → Nat) → A → Nat

  _ : Nat
  _ = given use true

-- What a pattern has bound comes before the argument that it has matched.
module Matched where
  data Fuel : Set where
    none : Fuel
    more : {{Fuel}} → Fuel

  depth : {{Fuel}} → Nat
  depth {{none}} = 0
  depth {{more}} = suc depth

-- An instance is not a rival in the search that its own definition starts.
module Untyped where
  postulate
    Seed Plant : Set
    grow : {{Seed}} → Plant
    seed : Seed

  instance
    sown = seed
    grown = grow

-- A candidate is ruled out by a mismatch, also where it needs instances of its own.
module Needy where
  record Wraps (F : Set → Set) : Set₁ where
    field wrap : {A : Set} → A → F A
  open Wraps {{...}}

  postulate
    Setting : Set
    Plain : Set → Set
    Configured : {{Setting}} → Set → Set
    instance
      plain : Wraps Plain
      configured : {{setting : Setting}} → Wraps Configured
    after : {F : Set → Set} {{_ : Wraps F}} → (Nat → F Nat) → F Nat

  _ : Plain Nat
  _ = after λ n → wrap n
