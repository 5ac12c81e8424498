module ArgumentNames where
open import Agda.Builtin.Nat

module Variables where variable X : Set
open Variables renaming (X to Item)

same : Item → Item
same x = x

renamed = same {Item = Nat} 0
original = same {X = Nat} 0 -- ! WrongNamedArgument

record Default (A : Set) : Set where field default : A
open Default {{...}}

byName : Default Nat → Nat
byName d = default {{r = d}}

instance
  number : Default Nat
  number = record { default = 0 }
  function : Default (Nat → Nat)
  function = record { default = suc }

-- Only one instance gives something that takes an argument.
applied : Nat
applied = default 5
