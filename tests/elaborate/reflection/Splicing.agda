-- Whatever a metaprogram makes is checked like written code.
module Splicing where

open import Kit

good : Nat → Nat
good n = unquote (spliced (con (quote suc) (only (shown (index 0)))))

ill-typed : Void
ill-typed = unquote (spliced (number 0)) -- ! UnequalTerms

out-of-scope : Nat → Nat
out-of-scope n = unquote (spliced (index 1)) -- ! DeBruijnIndexOutOfScope

irrelevant-variable : .Nat → Nat
irrelevant-variable n = unquote (spliced (index 0)) -- ! VariableIsIrrelevant

too-large : Set
too-large = unquote (spliced (agda-sort (lit 0))) -- ! UnequalSorts

not-a-constructor : Nat → Nat
not-a-constructor = unquote (spliced (con (quote good) [])) -- ! Unquote.DefInsteadOfCon

partial : Bool → Nat
partial = unquote (spliced (pat-lam (only (clause [] (only (shown (con (quote true) []))) (number 0))) [])) -- ! CoverageIssue

not-absurd : Nat → Void
not-absurd = unquote (spliced (pat-lam (only (absurd-clause (only ("n" , shown unknown)) (only (shown (absurd 0))))) [])) -- ! ShouldBeEmpty

unsolved : Void
unsolved = unquote λ _ → return tt -- ! UnsolvedMetaVariables

discarded-meta : TC Term
discarded-meta = runSpeculative (checkType unknown (bare (quote Void)) >>= λ m → return (m , false))

stale : Void
stale = unquote λ hole → discarded-meta >>= unify hole -- ! Unquote.StaleMeta

assumed : TC Void
assumed = extendContext "no" (shown (bare (quote Void))) (unquoteTC (index 0))

escaped : Void
escaped = result assumed -- ! GenericDocError

discarded-name : TC Name
discarded-name = runSpeculative do
  f ← freshName "f"
  declareDef (shown f) (bare (quote Void))
  return (f , false)

undeclared : Void
undeclared = unquote λ hole → discarded-name >>= λ f → unify hole (bare f) -- ! Unquote.UnboundName

never-woken : Void
never-woken = unquote λ _ → blockTC (blockerAny []) -- ! UnsolvedConstraints

-- A meta's arguments must have the types of its context.
under-false : TC Term
under-false = extendContext "no" (shown (bare (quote Void))) do
  m ← checkType unknown (bare (quote Void))
  unify m (index 0)
  return m

wrong-meta-argument : Nat → Void
wrong-meta-argument n = unquote λ hole → under-false >>= λ where -- ! UnequalTerms
  (meta m _) → unify hole (meta m (shown (index 0) ∷ only (shown (index 0))))
  _ → return tt

-- `evidence` is checked where `b` is known to be true, and must not be called at another `b`.
module Refined (b : Bool) where
  proof : b ≡ true → Name
  proof refl = quote evidence
    where
    evidence : b ≡ true
    evidence = refl

module Outside (b : Bool) where
  module Inner (c : Bool) where
    proof : c ≡ b → Name
    proof refl = quote evidence
      where
      evidence : c ≡ b
      evidence = refl

  leaked : true ≡ b
  leaked = unquote (spliced (def (Refined.proof true refl) [])) -- ! UnequalTerms
