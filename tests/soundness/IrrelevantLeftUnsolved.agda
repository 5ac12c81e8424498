-- Metas whose only candidate solutions would use something irrelevant.
module IrrelevantLeftUnsolved where
open import Agda.Builtin.Unit

data Seen {A : Set} : .A → Set where seen : .(a : A) → Seen a

module Hold {A : Set} (a : A) where held = a

aliased : {A : Set} → .A → A
aliased {A} x = let y : A
                    y = _ -- ! UnsolvedMetaVariables
                    p : Seen y
                    p = seen (let open Hold x in held)
                in y

-- A lifted lambda ignores the irrelevant variables that it captures only as long as it is irrelevant.
.choose : {A : Set} → .A → A
choose {A} x = let y : A
                   y = _
                   p : Seen y
                   p = seen ((λ (f : ⊤ → A) → f tt) (λ { tt → x }))
               in y

