{-# OPTIONS --safe #-}
-- A name from a module application hides no call, however few arguments it is given.
module AliasedRecursion where

open import Basics

module Hold {A : Set} (a : A) where
  held : A
  held = a

  module Deeper (u : ⊤) where
    kept = a

feed : {A : Set} → (⊤ → A) → A
feed k = k tt

partly : ⊥ -- ! TerminationIssue
module Partly (u : ⊤) = Hold partly
partly = feed Partly.held

twice : ⊥ -- ! TerminationIssue
module First (u v : ⊤) = Hold twice
module Second (u : ⊤) = First u
twice = feed (Second.held tt)

nested : ⊥ -- ! TerminationIssue
module Nested (u : ⊤) = Hold nested
nested = feed (λ u → feed (Nested.Deeper.kept u))

exported : ⊥ -- ! TerminationIssue
module Exporter where
  open module Opened (u : ⊤) = Hold exported public
exported = feed Exporter.held

inLet : ⊥ -- ! TerminationIssue
inLet = let module L (u : ⊤) = Hold inLet in feed L.held

inWhere : ⊥ -- ! TerminationIssue
inWhere = feed W.held where module W (u : ⊤) = Hold inWhere

record Wrapped : Set where
  field content : ⊥

projected : Wrapped -- ! TerminationIssue
module Projected (u : ⊤) = Wrapped projected
projected .Wrapped.content = feed Projected.content

smaller : Nat → Nat
smaller zero = 0
smaller (suc n) = let module L (u : ⊤) = Hold (smaller n) in feed L.held

computes : smaller 2 ≡ 0
computes = refl
