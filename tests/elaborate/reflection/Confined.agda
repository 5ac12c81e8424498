{-# OPTIONS --irrelevant-projections #-}

-- Local definitions that a metaprogram names from outside.
module Confined where

open import Kit

pattern unused x = arg (arg-info visible (modality irrelevant quantity-ω)) x

T : Bool → Set
T true  = ⊤
T false = Void

record Squash (A : Set) : Set where
  constructor squash
  field .squashed : A

-- A macro may stand in an irrelevant position, and use the irrelevant variables there.
copy : .Nat → Squash Nat
copy n = squash (unquote (spliced (index 0)))

quoted : Definition → Name
quoted (function (only (clause _ _ (lit (name f))))) = f
quoted _ = quote tt

-- `witness true` and `witness false` would be equal, and have different types.
module Reviving .(b : Bool) where
  .inWhere : Name
  inWhere = quote witness
    where
      witness : Σ Bool (_≡ b)
      witness = b , refl

  .inMacro : Name
  inMacro = unquote λ hole → do
    f ← freshName "witness"
    constant f (def (quote T) (only (shown (index 0))) ⇒ quoteTerm ⊤) (lam visible (abs "x" (quoteTerm tt)))
    unify hole (lit (name f))

module Plain (b : Bool) where
  .inWhere : Name
  inWhere = quote witness
    where
      witness : Σ Bool (_≡ b)
      witness = b , refl

usable : Name → TC ⊤
usable holder = do
  g ← freshName "use"
  f ← getDefinition holder
  type ← getType (quoted f)
  declareDef (unused g) type
  defineFun g (only (clause [] [] (bare (quoted f))))

reached : Name → TC ⊤
reached holder = do
  g ← freshName "use"
  f ← getDefinition holder
  declareDef (unused g) unknown
  defineFun g (only (clause [] [] (bare (quoted f))))

unquoteDecl = usable (quote Plain.inWhere)
unquoteDecl = reached (quote Reviving.inWhere) -- ! Unquote.ConfinedName
unquoteDecl = reached (quote Reviving.inMacro) -- ! Unquote.ConfinedName

-- A meta of an irrelevant position keeps the irrelevant variables that it was made under.
ignore : .Bool → Bool
ignore _ = true

elsewhere : Term → Term → TC ⊤
elsewhere argument hole = do
  def _ (only (arg _ (meta m _))) ← checkType (def (quote ignore) (only (unused unknown))) (quoteTerm Bool)
    where _ → typeError []
  let call = λ x → def (quote ignore) (only (unused x))
  unify (call (meta m (only (unused (index 0))))) (call (index 0))
  unify hole (call (meta m (only (unused argument))))

kept moved : .Bool → Bool
kept b = unquote (elsewhere (index 0))
moved b = unquote (elsewhere (quoteTerm true)) -- ! VariableIsIrrelevant

-- A fresh instance made after `A` was refined away takes a `Void` where the module passes `A`.
data IsUnit : Set → Set₁ where
  unit : IsUnit ⊤

it : {A : Set} {{_ : A}} → A
it {{x}} = x

offer : Type → Term → Term → TC ⊤
offer type body hole = do
  f ← freshName "offered"
  declareDef (sought f) type
  defineFun f (only (clause [] [] body))
  unify hole (quoteTerm tt)

module Refining (A : Set) where
  _ : ⊤
  _ = unquote (offer (quoteTerm Bool) (quoteTerm true))

  found : Bool
  found = it

  refined : IsUnit A → Void → ⊤
  refined unit no = unquote (offer (quoteTerm Void) (index 0))

  not-found : Void
  not-found = it -- ! InstanceNoCandidate
