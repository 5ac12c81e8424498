-- An instance that becomes a part of a relevant meta's solution is searched for as a relevant one.
module IrrelevantInstanceInSolution where
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality

data Box : Set where box : Bool → Box

data Found (b : Box) : Set where
  found : {{n : Bool}} → b ≡ box n → Found b

searched : .{{Bool}} → Box
searched = let m : Box
               m = _
               .p : Found m
               p = found refl -- ! InstanceNoCandidate
           in m
