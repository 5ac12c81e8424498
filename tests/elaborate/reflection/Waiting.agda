{-# OPTIONS --safe #-}

-- Metaprograms that stop short, and what is in scope when they do.
module Waiting where

open import Kit

forever : {A : Set} → TC A
forever = checkType unknown (quoteTerm Nat) >>= λ where
  (meta m _) → blockOnMeta m
  _          → typeError []

unquoteDecl = forever -- ! Unquote.BlockedOnMeta

unquoteDecl early = checkFromStringTC "early" (quoteTerm Nat) >> return tt -- ! Unquote.UnboundName

unquoteDecl one named = do
  constant one (quoteTerm Nat) (number 1)
  body ← checkFromStringTC "one , quote named" (quoteTerm (Σ Nat λ _ → Name))
  constant named (quoteTerm (Σ Nat λ _ → Name)) body

_ : named ≡ (1 , quote named)
_ = refl

unquoteDecl data Bare = declareData Bare 0 (quoteTerm Set)
module Reopened = Bare

unquoteDecl = pragmaCompile "JS" (quote one) "= 2" -- ! PragmaCompiled

-- An absurd pattern needs no entry in the telescope, and is checked all the same.
refute : Term
refute = pat-lam (only (absurd-clause [] (only (shown (absurd 0))))) []

from-void : Void → Nat
from-void = unquote (spliced refute)

from-unit : ⊤ → Void
from-unit = unquote (spliced refute) -- ! ShouldBeEmpty

-- The type of `x` is a field of the lambda that binds it.
record Pointed : Set₁ where
  field
    Carrier : Set
    step    : Carrier → Carrier

macro
  again : Pointed → Term → TC ⊤
  again p hole = quoteTC p >>= unify hole

_ : Pointed.step (again λ where .Pointed.Carrier → Nat; .Pointed.step x → suc x) 1 ≡ 2
_ = refl
