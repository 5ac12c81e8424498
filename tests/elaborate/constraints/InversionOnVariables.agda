module InversionOnVariables where
open import Agda.Builtin.Bool

postulate A : Set

Either : Bool → Set
Either true = A
Either false = A

variable
  b : Bool
  x : Either b

postulate
  Holds : (c : Bool) → Either c → Set
  earlier : Holds b x

  Some : {c : Bool} → Either c → Set
  later : Some x → Holds b x -- ! MetaCannotDependOn
