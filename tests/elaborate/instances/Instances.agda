module Instances where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

record Default (A : Set) : Set where
  field default : A
open Default {{...}}

instance
  defaultNat : Default Nat
  default {{defaultNat}} = 7

  defaultPair : ∀ {A B} → {{Default A}} → {{Default B}} → Default (Σ A λ _ → B)
  defaultPair .default = default , default

nested : default ≡ (7 , 7)
nested = refl {A = Σ Nat λ _ → Nat}

record Pointed : Set₁ where
  field
    Carrier : Set
    {{point}} : Default Carrier

fromField : (P : Pointed) → Pointed.Carrier P
fromField P = default

solvedByMatching : ∀ {A} {{d : Default A}} (e : Default A) → d ≡ e → A
solvedByMatching e refl = default

none : Bool
none = default -- ! InstanceNoCandidate
