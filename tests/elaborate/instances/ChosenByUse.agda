-- A constructor that waits for an instance can rule candidates out.
module ChosenByUse where
open import Agda.Builtin.Nat

data Stack (A : Set) : Set where
  none : Stack A
  _∷_ : A → Stack A → Stack A

data Filled (A : Set) : Set where
  _∷_ : A → Stack A → Filled A

record Box (A : Set) : Set where
  field content : A

record HasTop (F : Set → Set) : Set₁ where
  field top : {A : Set} → F A → A
open HasTop {{...}}

postulate instance
  boxes : HasTop Box
  filled : HasTop Filled

byConstructor : Nat
byConstructor = top (1 ∷ none)

byNothing : Nat
byNothing = top _ -- ! UnsolvedMetaVariables UnsolvedConstraints
