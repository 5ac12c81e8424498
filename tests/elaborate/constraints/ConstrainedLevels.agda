-- A level in the type of a variable is not generalised if the signature bounds it. The body finds it.
module ConstrainedLevels where
open import Agda.Primitive

variable
  a p : Level
  A : Set a
  P : A → Set p

postulate Tree : (A : Set a) → (A → Set p) → Set (a ⊔ p)

module _ (a : Level) where
  postulate
    Good : Set a → Set
    goodTree : {A : Set a} {P : A → Set a} → Good A → Good (Tree A P)

  found : Good A → Good (Tree A P)
  found {P = P} good = goodTree {P = P} good

  postulate
    neverFound : Good A → Good (Tree A P) -- ! UnsolvedMetaVariables UnsolvedConstraints
