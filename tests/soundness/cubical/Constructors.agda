{-# OPTIONS --cubical --safe --termination-depth=2 -WnoUnsupportedIndexedMatch #-}
-- The constructors of a higher inductive type are not injective, not apart, and give no measure.
module Constructors where

open import Cube
import Agda.Builtin.Equality as Id

data Segment : Set where
  from to : Segment
  line : from ≡ to

conflict : from Id.≡ to → ⊥
conflict () -- ! UnsolvedConstraints

data Merged : Set where
  tag : Bool → Merged
  merge : tag true ≡ tag false

injective : ∀ {a b} → tag a Id.≡ tag b → a Id.≡ b
injective Id.refl = Id.refl -- ! SplitError.UnificationStuck

-- The path constructor comes only after the absurd pattern.
data Early : Set where
  one two : Early
  early : let apart : one Id.≡ two → ⊥; apart = λ () in Early -- ! UnsolvedConstraints
  join : one ≡ two

data Negative : Set where -- ! NotStrictlyPositive
  this that : Negative
  join : (this Id.≡ that → ⊥) → this ≡ that

data Rounds : Set where
  once : Rounds → Rounds
  stay : ∀ x → once (once x) ≡ once (once x)

around back : Rounds → ⊥ -- ! TerminationIssue
around (once (once x)) = back x
around (once (stay x i)) = back (once x)
around (stay x i) = back x
back x = around (stay x i0)

data Points : Set where
  point : I → Points -- ! ConstructorDoesNotFitInData

record Proofs (i : I) : Set where -- ! ConstructorDoesNotFitInData
  field proof : IsOne i

into : Bool → I
into true = i1 -- ! SortOfSplitVarError

uip : (p : base Id.≡ base) → p Id.≡ Id.refl
uip Id.refl = Id.refl -- ! SplitError.UnificationStuck

-- At the pattern's own point, a path constructor shrinks with its arguments.
data Ladder : Set where
  low high : Nat → Ladder
  rung : ∀ n → low n ≡ high n

down : Ladder → Ladder
down (low zero) = low zero
down (high zero) = high zero
down (rung zero i) = rung zero i
down (low (suc n)) = down (low n)
down (high (suc n)) = down (high n)
down (rung (suc n) i) = down (rung n i)

turn : Ladder → ⊥ -- ! TerminationIssue
turn (low n) = turn (low n)
turn (high n) = turn (high n)
turn (rung n i) = turn (rung n i)

-- At another point it does not, though its arguments shrink.
across : Ladder → Nat -- ! TerminationIssue
across (low zero) = zero
across (high zero) = zero
across (rung zero i) = zero
across (low (suc n)) = across (high n)
across (high (suc n)) = across (low n)
across (rung (suc n) i) = across (rung n (~ i))

-- A point need not be the last argument.
data Sheet : Set where
  corner : Sheet
  edge : _≡_ {A = Nat → Bool → Sheet} (λ _ _ → corner) (λ _ _ → corner)

along : Sheet → Nat
along corner = zero
along (edge i zero b) = zero
along (edge i (suc n) b) = along (edge i n b)

against : Sheet → Nat -- ! TerminationIssue
against corner = zero
against (edge i zero b) = zero
against (edge i (suc n) b) = against (edge (~ i) n b)
