-- Names and metas that a metaprogram carries out of the place where they make sense.
module Leaks where

open import Kit

-- A data type that never gets constructors must still be a type.
unquoteDecl data Proof = declareData Proof 0 (bare (quote Void)) -- ! ShouldBeASort

-- A variable being generalised is reflected as a meta, which ends with the signature.
variable
  impossible : Void

data Holds : Term → Set where
  holds : (t : Term) → Holds t

holding : Holds (quoteTerm impossible) → Term
holding (holds t) = t

held : Type → Term
held (pi (shown (def _ (only (shown (con _ (shown (lit (meta m)) ∷ _)))))) _) = meta m []
held (pi _ (abs _ rest)) = held rest
held _ = unknown

from-variable : Void
from-variable = unquote λ hole → getType (quote holding) >>= λ t → unify hole (held t) -- ! Unquote.StaleMeta

-- A meta in an irrelevant position may use an irrelevant variable; a call of it may not.
pattern unused x = arg (arg-info visible (modality irrelevant quantity-ω)) x

postulate
  ignore : .Bool → Bool

copying : TC Term
copying = extendContext "b" (unused (bare (quote Bool))) do
  def _ (only (arg _ m)) ← checkType (def (quote ignore) (only (unused unknown))) (bare (quote Bool))
    where _ → typeError []
  return m

reveal : Name → TC ⊤
reveal f = do
  m ← copying
  declareDef (unused f) (quoteTerm (.Bool → Bool))
  defineFun f (only (clause (only ("b" , unused unknown)) (only (unused (var 0))) m))

unquoteDecl revealing = reveal revealing -- ! VariableIsIrrelevant

-- The helper is made after `A` has been refined away, so its first argument is not `A`.
module Empty (n : Nat) where

data IsUnit : Set → Set₁ where
  unit : IsUnit ⊤

module Refining (A : Set) where
  named : IsUnit A → Void → Name
  named unit no = let module E = Empty 0 in unquote λ hole → do
    f ← freshName "helper"
    constant f (bare (quote Void)) (index 0)
    unify hole (lit (name f))

  body : Definition → Term
  body (function (only (clause _ _ (lit (name f))))) = bare f
  body _ = unknown

  from-helper : Void
  from-helper = unquote λ hole → getDefinition (quote named) >>= λ d → unify hole (body d) -- ! UnequalTerms
