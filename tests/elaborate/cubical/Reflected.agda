{-# OPTIONS --cubical #-}
-- Cubical terms survive quoting and splicing, and what is spliced is checked like any other term.
module Reflected where

open import Agda.Primitive using (SSet)
open import Agda.Primitive.Cubical
  renaming (primINeg to ~_; primIMin to _∧_; primIMax to _∨_; primHComp to hcomp; primTransp to transp)
open import Agda.Builtin.Bool
open import Agda.Builtin.Cubical.Path
open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Builtin.Reflection renaming (bindTC to _>>=_)
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

refl : ∀ {ℓ} {A : Set ℓ} {x : A} → x ≡ x
refl {x = x} _ = x

pattern shown x = arg (arg-info visible (modality relevant quantity-ω)) x
pattern unshown x = arg (arg-info hidden (modality relevant quantity-ω)) x

macro
  -- Quotes its argument as it is checked against the goal, and splices that back.
  again : Term → Term → TC ⊤
  again term hole = unify hole term

  normalised : Term → Term → TC ⊤
  normalised term hole = normalise term >>= unify hole

  spliced : Term → Term → TC ⊤
  spliced quoted hole = unquoteTC {A = Term} quoted >>= unify hole

the : ∀ {ℓ} (A : Set ℓ) → A → A
the _ x = x

the₁ : (A : SSet) → A → A
the₁ _ x = x

data Susp (A : Set) : Set where
  north south : Susp A
  merid : A → north ≡ south

module _ {A : Set} {x y z : A} (p : x ≡ y) (q : y ≡ z) where
  inverse : y ≡ x
  inverse = again (the (y ≡ x) λ i → p (~ i))

  -- Without its lambda this would be a function, and no path.
  line : (f : I → A) → f i0 ≡ f i1
  line f = again (the (f i0 ≡ f i1) λ i → f i)

  composite : x ≡ z
  composite i = again (hcomp (λ j → λ { (i = i0) → x ; (i = i1) → q j }) (p i))

  unfolded : composite ≡ λ i → normalised (composite i)
  unfolded = refl

  -- A face may speak of the system's own arguments, and a captured point may have several faces.
  tube : (i j : I) → Partial (i ∨ ~ j) A
  tube = again (the₁ ((i j : I) → Partial (i ∨ ~ j) A) λ { i j (i = i1) → x ; i j (j = i0) → x })

  narrow wider : (i j : I) → A
  narrow i j = hcomp (λ _ → λ { (i = i1) → x ; (j = i0) → x }) x
  wider i j = normalised (narrow (i ∨ j) i)

  transported : x ≡ z
  transported i = normalised (transp (λ j → x ≡ q j) i0 p i)

  meridian : _≡_ {A = Susp A} south north
  meridian i = again (merid x (~ i))

  fillers : (i : I) → Partial i A → normalised (Partial i A)
  fillers i u = u

Interval : again IUniv
Interval = I

asConstructor : quoteTerm (merid {Nat} 0 i0) ≡ con (quote merid)
  (unshown unknown ∷ shown (lit (nat 0)) ∷ shown (con (quote i0) []) ∷ [])
asConstructor = refl

-- The clauses of a system, and of a function on a higher inductive type, define the same again.
copy : Name → Name → TC ⊤
copy new old = getDefinition old >>= λ { (function clauses) → defineFun new clauses ; _ → typeError [] }

ends : (i : I) → Partial (i ∨ ~ i) Bool
ends i (i = i0) = false
ends i (i = i1) = true

sameEnds : (i : I) → Partial (i ∨ ~ i) Bool
unquoteDef sameEnds = copy sameEnds (quote ends)

sameEnd : sameEnds i1 itIsOne ≡ true
sameEnd = refl

flip : Susp Nat → Susp Nat
flip north = south
flip south = north
flip (merid n i) = merid n (~ i)

sameFlip : Susp Nat → Susp Nat
unquoteDef sameFlip = copy sameFlip (quote flip)

-- No macro gets round a boundary, a side condition or the extent of a system.
‵true ‵false : Term
‵true = con (quote true) []
‵false = con (quote false) []

constant : Term → Term
constant body = lam visible (abs "_" body)

wrongEnd : true ≡ false
wrongEnd = spliced (constant ‵true) -- ! UnequalTerms

wrongBase : Bool
wrongBase = spliced (def (quote hcomp) -- ! UnequalTerms
  (unshown unknown ∷ unshown unknown ∷ unshown (con (quote i1) []) ∷
   shown (constant (constant ‵true)) ∷ shown ‵false ∷ []))

unapplied : (I → Partial i1 Bool) → Bool → Bool
unapplied = spliced (def (quote hcomp) []) -- ! CubicalPrimitiveNotFullyApplied

tooFew : (i : I) → Partial (i ∨ ~ i) Bool
tooFew i = spliced (pat-lam -- ! UnequalTerms
  (clause [] (shown (con (quote itIsOne) (shown (dot (var 0 [])) ∷ [])) ∷ []) ‵true ∷ []) [])

wrongClause : true ≡ false
unquoteDef wrongClause = defineFun wrongClause -- ! UnequalTerms
  (clause (("i" , shown unknown) ∷ []) (shown (var 0) ∷ []) ‵true ∷ [])

-- A normal form shows the first stage of transport in a family. It serves only where the indices follow.
data IsTrue : Bool → Set where
  yes : IsTrue true

stuck : (p : true ≡ true) → IsTrue true → IsTrue true
stuck p t = transp (λ i → IsTrue (p i)) i0 t

_ : (p : true ≡ true) (t : IsTrue true) → IsTrue true
_ = λ p t → normalised (stuck p t)

macro
  firstStage : Term → Term → Term → Term → TC ⊤
  firstStage sample line start hole = normalise sample >>= λ where
    (def _ (_ ∷ _ ∷ _ ∷ arg _ (def stage _) ∷ [])) →
      unify hole (def stage (shown line ∷ shown (con (quote i0) []) ∷ shown start ∷ []))
    _ → typeError []

module _ (p : true ≡ true) (t : IsTrue true) where
  following : IsTrue true
  following = firstStage (stuck p t) (λ (_ : I) → IsTrue true) t

  moving : IsTrue true
  moving = firstStage (stuck p t) (λ (i : I) → IsTrue (p i)) t -- ! UnequalTerms
