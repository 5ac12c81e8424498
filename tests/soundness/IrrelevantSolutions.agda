-- What is irrelevant must not reach a relevant position by way of a meta.
module IrrelevantSolutions where
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Unit

data Void : Set where
data Box : Set where box : Bool → Box
T : Bool → Set
T true = ⊤
T false = Void
not : Bool → Bool
not true = false
not false = true

-- The domain of an irrelevant function type is a relevant position.
Domain : .Bool → Set
Domain x = let M : Set
               M = _
               .p : M ≡ (.(T x) → Void)
               p = refl -- ! MetaIrrelevantSolution
           in M

.secret : Bool
secret = true

definition : Bool
definition = let m : Bool
                 m = _
                 .p : m ≡ not secret
                 p = refl -- ! MetaIrrelevantSolution
             in m

-- A meta of an irrelevant position is confined when it becomes part of a relevant one.
data Pin (b : Box) (x : Bool) : Set where
  pin : (n : Bool) → b ≡ box n → n ≡ x → Pin b x

inner : .Bool → Box
inner x = let m : Box
              m = _
              .p : _
              p = pin {m} {x} _ refl refl -- ! MetaIrrelevantSolution
          in m

innerDefinition : Box
innerDefinition = let m : Box
                      m = _
                      .p : _
                      p = pin {m} {secret} _ refl refl -- ! MetaIrrelevantSolution
                  in m

innerRelevant : Bool → Box
innerRelevant x = let m : Box
                      m = _
                      .p : _
                      p = pin {m} {x} _ refl refl
                  in m

record Sealed : Set where
  field .{{inside}} : Bool

it : {A : Set} → {{A}} → A
it {{a}} = a

.peek : Sealed → Bool
peek s = it -- ! InstanceNoCandidate

keep : Sealed → Sealed
keep s = record {}
