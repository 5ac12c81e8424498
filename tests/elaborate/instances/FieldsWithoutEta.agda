-- The instance field of a variable whose record has no eta gives way to a declared instance.
module FieldsWithoutEta where
open import Agda.Builtin.Equality

postulate Key : Set

record Locked : Set where
  no-eta-equality
  field {{key}} : Key

found : {{Key}} → Key
found {{k}} = k

alone : Locked → Key
alone l = found

declared : (l : Locked) {{k : Key}} → found ≡ k
declared l = refl

two : Locked → Locked → Key
two l m = found -- ! UnsolvedMetaVariables UnsolvedConstraints
