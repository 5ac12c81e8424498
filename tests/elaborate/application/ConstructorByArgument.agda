-- While the expected type is unknown, the arguments can tell which constructor is meant.
module ConstructorByArgument where
open import Agda.Builtin.Equality

data Even : Set where
  none : Even
  more : Even → Even

data Odd : Set where
  one : Odd
  more : Odd → Odd

variable m n : Even
postulate
  Holds : {A : Set} → A → Set
  pick : Even → Odd

byVariable : more m ≡ more n → m ≡ n
byVariable refl = refl

byConstructor = Holds (more (more one))
byResult = Holds (more (pick none))

anyOne : {A : Set} → ({B : Set} → B) → Set
anyOne b = Holds (more b) -- ! UnsolvedMetaVariables UnsolvedConstraints
