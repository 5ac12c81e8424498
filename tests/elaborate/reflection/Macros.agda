module Macros where

open import Kit

macro
  same : Term → Term → TC ⊤
  same = spliced

  named : Name → Term → TC ⊤
  named f = spliced (bare f)

  default : Term → TC ⊤
  default hole = inferType hole >>= reduce >>= λ where
    (meta m _) → blockOnMeta m
    (bare (quote Nat)) → unify hole (number 7)
    _ → typeError (only (strErr "no default"))

  source : String → Term → TC ⊤
  source text hole = inferType hole >>= checkFromStringTC text >>= unify hole

  wrong-type : Term → TC Nat
  wrong-type _ = return 0 -- ! MacroResultTypeMismatch

further-arguments : named _+_ 1 2 ≡ 3
further-arguments = refl

type-known-later : default ≡ 7
type-known-later = refl

from-source : Nat → Nat
from-source n = source "suc n"

from-source-computes : from-source 1 ≡ 2
from-source-computes = refl

unknown-in-source : Nat
unknown-in-source = source "nowhere" -- ! Unquote.UnscopedSource

refused : Bool
refused = default -- ! GenericDocError

not-a-name : Nat
not-a-name = named (1 + 1) -- ! CannotQuote.Expression

-- A failed attempt and a discarded one leave no solution behind.
undone : Nat
undone = unquote λ hole → do
  catchTC (unify hole (number 1) >> typeError []) (return tt)
  runSpeculative (unify hole (number 2) >> return (tt , false))
  unify hole (number 3)

undone-is-three : undone ≡ 3
undone-is-three = refl

repeat : Nat → TC ⊤
repeat zero = return tt
repeat (suc n) = repeat n >> return tt

long-computation : ⊤
long-computation = unquote λ _ → repeat 50000

-- Tactic arguments

copy : Nat → Term → TC ⊤
copy n hole = quoteTC n >>= unify hole

twice : (m : Nat) {@(tactic copy m) n : Nat} → Nat
twice m {n} = m + n

tactic-runs : twice 2 ≡ 4
tactic-runs = refl

tactic-overridden : twice 2 {0} ≡ 2
tactic-overridden = refl

record Range : Set where
  field
    low : Nat
    @(tactic copy low) {high} : Nat

point : Range
point .Range.low = 5

omitted-copattern : Range.high point ≡ 5
omitted-copattern = refl

record Plain : Set where
  field
    low : Nat
    {high} : Nat

no-tactic : Plain
no-tactic .Plain.low = 5 -- ! CoverageIssue
