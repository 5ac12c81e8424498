-- A term that waits for a constraint has a stand-in, which unification may solve meanwhile.
module StandIns where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Sigma

postulate A B : Set

cong : (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f refl = refl

_then_ : {x y z : B} → x ≡ y → y ≡ z → x ≡ z
refl then q = q

Section : (A → B) → Set
Section f = Σ (B → A) λ g → ∀ y → f (g y) ≡ y

postulate
  unique : {f : A → B} (s t : Section f) (H : ∀ y → fst s y ≡ fst t y) →
    (∀ y → snd s y ≡ (cong f (H y) then snd t y)) → s ≡ t

-- Every argument waits for f, and only the last tells it, once the result has told s and t.
circular : (f : A → B) (s t : Section f) (H : ∀ y → fst s y ≡ fst t y) →
  (∀ y → snd s y ≡ (cong f (H y) then snd t y)) → s ≡ t
circular f s t H K = unique s t H K

pin : {P : Bool → Set} (x : P true) (y : P true) → x ≡ y → P ≡ (λ _ → Bool) → Bool
pin _ _ _ _ = true

agrees : Bool
agrees = pin true true refl refl

-- What the stand-in has become must be the term that it stood for.
differs : Bool
differs = pin true false refl refl -- ! UnequalTerms

-- An irrelevant term equals any other, so what it faces says nothing of its stand-in.
postulate
  Ignores : {X : Set} → .X → Set
  ignoring : {P : Bool → Set} .(x : P true) (y : P true) → Ignores x ≡ Ignores y → P ≡ (λ _ → Bool) → Bool

unconstrained : Bool
unconstrained = ignoring true false refl refl
