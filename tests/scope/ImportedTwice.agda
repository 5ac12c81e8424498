-- Each name of an imported module shows what any import of it has shown.
module ImportedTwice where

open import Agda.Builtin.Nat using (Nat)
import Agda.Builtin.Nat as N using (zero)
import Agda.Builtin.List as L using (List)
import Agda.Builtin.List as K using ([])

one : L.List Nat
one = L.[]

two : K.List Nat
two = N.suc N.zero K.∷ one -- ! NotInScope

three : Nat
three = N.suc N.zero
