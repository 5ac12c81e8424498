{-# OPTIONS --cubical --safe #-}
-- Each of these would be a path from `true` to `false`.
module Boundaries where

open import Cube

lambda : true ≡ false
lambda = λ _ → true -- ! UnequalTerms

clause : true ≡ false
clause i = true -- ! UnequalTerms

matching : true ≡ false
matching = λ { i → false } -- ! UnequalTerms

abstracted : Bool → true ≡ false
abstracted b i with b
... | true = true
... | false = true -- ! UnequalTerms

inferred : true ≡ false
inferred = sym (λ _ → false) -- ! UnequalTerms

data Segment : Set where
  from to : Segment
  line : from ≡ to

apart : Segment → Bool
apart from = true
apart to = false
apart (line i) = true -- ! UnequalTerms

caught : Segment → Bool
caught from = true
caught _ = false -- ! UnequalTerms

nested : Σ Bool (λ _ → Segment) → Bool
nested (true , from) = true
nested _ = false -- ! UnequalTerms

overlapping : ∀ i j → Partial (i ∨ j) Bool
overlapping i j (i = i1) = true
overlapping i j (j = i1) = false -- ! UnequalTerms

unbound : ∀ i → Partial i ((j : I) → ⊥)
unbound i (j = i1) j = unbound i 1=1 j -- ! FaceConstraintNotOnVariables

lid : true ≡ false
lid i = hcomp (λ { _ (i = i1) → false }) true -- ! UnequalTerms

joined : ∀ i → Partial i Bool
joined i = primPOr i i (λ _ → true) (λ _ → false) -- ! UnequalTerms

varying : (P : Bool ≡ ⊥) → ⊥
varying P = transp (λ i → P i) i1 true -- ! UnequalTerms

unchecked : ∀ i → (I → Partial i Bool) → Bool → Bool
unchecked i = hcomp -- ! CubicalPrimitiveNotFullyApplied

sealed : (e : Bool ≃ Bool) → primGlue Bool {i1} (λ _ → Bool) (λ _ → e)
sealed e = glue {φ = i1} {e = λ _ → e} (λ _ → true) true -- ! UnequalTerms

-- Each side of the square is inferred while the equation that would check its ends waits for the other.
flipped : {A : Set} (a b c d : A) {top : a ≡ b} {bottom : c ≡ d} {left : a ≡ c} {right : b ≡ d}
  → PathP (λ i → left i ≡ right i) top bottom → PathP (λ i → top i ≡ bottom i) left right
flipped _ _ _ _ square i j = square j i

corners = sym (flipped false false false false (refl {x = refl {x = true}})) -- ! UnequalTerms

rightCorners = sym (flipped _ _ _ _ (refl {x = refl {x = true}}))

-- The same through the fields of records, and through `Sub`.
Loop : Bool → Set
Loop a = Σ ⊤ (λ _ → a ≡ a)

data Over (line : I → Bool) (loop : Loop (line i0)) : Set where
  over : Over line loop

viaFields : (a : Bool) {s t : Loop a} → Over (λ i → s .snd (i ∧ i)) t → Over (λ i → t .snd (i ∧ i)) s → ⊤
viaFields _ _ _ = tt

fields = viaFields false (over {λ _ → true} {tt , refl}) (over {λ _ → true} {tt , refl}) -- ! UnequalTerms

data Under (φ : I) (x : Bool) (s : Sub Bool φ (λ _ → x)) : Set where
  under : Under φ x s

viaSub : ∀ φ a {s t : Sub Bool φ (λ _ → a)} → Under φ (outS s) t → Under φ (outS t) s → ⊤
viaSub _ _ _ _ = tt

sub : I → ⊤
sub φ = viaSub φ false (under {φ} {true} {inS true}) (under {φ} {true} {inS true}) -- ! UnequalTerms

rightSub : I → ⊤
rightSub φ = viaSub φ true (under {φ} {true} {inS true}) (under {φ} {true} {inS true})

-- And through a function, whose own type gives the ends of what it takes out of a data type.
data Maybe (A : Set) : Set where
  none : Maybe A
  some : A → Maybe A

orRefl : {a : Bool} → Maybe (Maybe (a ≡ a)) → a ≡ a
orRefl (some (some p)) = p
orRefl _ = refl

data Boxed (line : I → Bool) (loop : Maybe (Maybe (line i0 ≡ line i0))) : Set where
  boxed : Boxed line loop

viaData : (a : Bool) {s t : Maybe (Maybe (a ≡ a))}
  → Boxed (λ i → orRefl s (i ∧ i)) t → Boxed (λ i → orRefl t (i ∧ i)) s → ⊤
viaData _ _ _ = tt

stay = boxed {λ _ → true} {some (some refl)}

wrongData = viaData false stay stay -- ! UnequalTerms

rightData = viaData true stay stay

-- A type without arguments may have ends inside it too.
record False : Set where
  no-eta-equality
  field stays : false ≡ false

record True : Set where
  no-eta-equality
  field stays : true ≡ true

Pick : Bool → Set
Pick true = True
Pick false = False

data Picked (line : I → Bool) (value : Pick (line i0)) : Set where
  picked : Picked line value

viaClosed : {s t : False}
  → Picked (λ i → s .False.stays (i ∧ i)) t → Picked (λ i → t .False.stays (i ∧ i)) s → ⊤
viaClosed _ _ = tt

truth = picked {λ _ → true} {record { stays = refl }}

wrongClosed = viaClosed truth truth -- ! UnequalTerms

-- What a meta is on a face of a generalised variable does not say what it is elsewhere.
variable φ : I

module _ (Q : I → Set) (u : ∀ i → Partial i (Q i)) (K : ∀ i → Sub (Q i) i (u i) → Set) where
  everywhere : K φ (inS _) → ⊤ -- ! UnsolvedMetaVariables UnsolvedConstraints
  everywhere _ = tt

module _ (K : ∀ i → Sub Bool i (λ _ → true) → Set) where
  written : K φ (inS true) → ⊤
  written _ = tt

-- A boundary that waits for a later function of its block is still checked.
later : ⊤

waiting : true ≡ false
waiting i = true -- ! UnequalTerms

later = tt
