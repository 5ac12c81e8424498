-- The metas in the type of a variable are bound oldest first, wherever they stand in that type.
module OrderOfNested where
open import Agda.Builtin.Equality

postulate
  Obj : Set
  _⇒_ : Obj → Obj → Set
  _×_ : Obj → Obj → Obj
  Holds : {A B : Obj} → A ⇒ B → Set
  swapped : {R L B : Obj} → (L × R) ⇒ B → (R × L) ⇒ B

variable
  A B : Obj
  f : A ⇒ B

postulate law : Holds (swapped f)

byPosition : (B R L : Obj) (g : (L × R) ⇒ B) → Holds (swapped g)
byPosition B R L g = law {B} {R} {L} {g}

byOccurrence : (B R L : Obj) (g : (L × R) ⇒ B) → Holds (swapped g)
byOccurrence B R L g = law {B} {L} {R} {g} -- ! UnequalTerms
