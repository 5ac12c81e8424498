module ByArity where

open import Agda.Builtin.Nat

data Short : Set where
  item : Nat → Short

data Long : Set where
  item : Nat → Nat → Long

postulate keep : {A : Set} → A → Nat

-- Only one of the two takes that many arguments.
long = keep (item 1 2)

either = keep (item 1) -- ! UnsolvedMetaVariables UnsolvedConstraints
