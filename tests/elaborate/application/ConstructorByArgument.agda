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

record Pair (A B : Set) : Set where
  constructor _,_
  field
    first : A
    second : B

data Evens : Set where _,_ : Odd → Evens → Evens

given : {A B : Set} → A → (A → B) → B
given a f = f a

-- The lambda must wait for its type, which has a hidden argument.
waits : Pair Even ({m : Odd} → Even → Even)
waits = given none λ e → e , λ x → x

passes : ({m : Odd} → Even) → Pair Even ({m : Odd} → Even)
passes f = given none λ e → e , f

neverKnown = Holds (none , λ (x : Even) → x)
