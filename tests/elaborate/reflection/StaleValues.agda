{-# OPTIONS --safe #-}

-- Results of `unquoteTC` that outlive what they were checked against.
module StaleValues where

open import Kit

record Pin {A : Set} (x : A) : Set where
  constructor pin
  field
    pinned : A
    same   : pinned ≡ x

-- Solves the hole with a value of the program, by unification alone.
smuggle : {A : Set} → A → Term → TC ⊤
smuggle x hole =
  unquoteTC {A = Pin x} (con (quote pin) (shown hole ∷ shown (con (quote refl) []) ∷ [])) >> return tt

undone : {A : Set} → TC A → TC A
undone action = runSpeculative (action >>= λ x → return (x , false))

closed : Nat
closed = unquote λ hole → undone (unquoteTC {A = Nat} (number 3)) >>= λ x → smuggle x hole

_ : closed ≡ 3
_ = refl

from-meta : Void
from-meta = unquote λ hole → undone (unquoteTC {A = Void} unknown) >>= λ x → smuggle x hole -- ! Unquote.StaleMeta

assumed : Name → TC Void
assumed f = undone (declareDef (shown f) (quoteTerm Void) >> unquoteTC (bare f))

from-withdrawn : Void
from-withdrawn = unquote λ hole → freshName "f" >>= assumed >>= λ x → smuggle x hole -- ! Unquote.UnboundName

redeclared : Term → TC ⊤
redeclared hole = do
  f ← freshName "f"
  x ← assumed f
  constant f (quoteTerm ⊤) (quoteTerm tt)
  smuggle x hole

from-redeclared : Void
from-redeclared = unquote redeclared -- ! UnequalTerms

out-of-context : Term → TC ⊤
out-of-context hole = extendContext "x" (shown (quoteTerm Void)) do
  x ← unquoteTC {A = Void} (index 0)
  inContext [] (smuggle x hole)

from-context : Void
from-context = unquote out-of-context -- ! GenericDocError

-- A value that is only computed in the speculation is typed by its solutions too.
Holds : Bool → Set
Holds true = ⊤
Holds false = Void

probe : (b : Bool) → TC (Holds b)
probe true = return tt
probe false = typeError []

refute : (b : Bool) → Holds b → Term → TC ⊤
refute true _ _ = typeError []
refute false x hole = smuggle x hole

change-of-mind : Term → TC ⊤
change-of-mind hole = do
  m ← checkType unknown (quoteTerm Bool)
  b ← unquoteTC {A = Bool} m
  evidence ← undone (unify m (quoteTerm true) >> probe b)
  unify m (quoteTerm false)
  refute b evidence hole

from-computation : Void
from-computation = unquote change-of-mind -- ! UnequalTerms
