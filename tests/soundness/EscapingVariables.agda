-- A meta must not come to mention a variable that is bound nowhere around it.
module EscapingVariables where
open import Agda.Builtin.Equality

data Void : Set where
data Box : Set where box : Void → Box

Tie : (b : Box) (v : Void) → b ≡ box v → (u : Void) → v ≡ u → Set
Tie _ _ _ _ _ = Box

variable ghost : Void

module Header (let b : Box
                   b = _) where
  postulate f : Tie b _ refl ghost refl → Box -- ! MetaCannotDependOn
