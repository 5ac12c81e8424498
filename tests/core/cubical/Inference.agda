{-# OPTIONS --cubical --safe #-}
-- What elaboration sees of paths, and of calls that lack their last arguments.
module Inference where

open import Cube

-- A match that comes before the path is applied composes whole paths, and not their points.
stays : (x : Circle) → x ≡ x
stays base = refl
stays (loop i) j = loop i

_ : ∀ j → stays (hcomp (λ _ → isOneEmpty {A = λ _ → Circle}) base) j
        ≡ comp (λ i → hfill {φ = i0} (λ _ → isOneEmpty) (inS base) i
                    ≡ hfill {φ = i0} (λ _ → isOneEmpty) (inS base) i)
               {i0} (λ _ → isOneEmpty) refl j
_ = λ _ → refl

-- `with` finds its term in what `along f p` computes to, once that is applied.
along : {A B : Set} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
along f p i = f (p i)

module _ (test : Nat → Bool) where
  choose : Nat → Circle → Circle
  choose n x with test n
  ... | true = x
  ... | false = base

  chosen : ∀ n → along (choose n) (refl {x = base}) ≡ refl
  chosen n with test n
  ... | true = refl
  ... | false = refl

  unchosen : ∀ n → along (choose n) loop ≡ refl
  unchosen n with test n
  ... | true = refl -- ! UnequalTerms
  ... | false = refl

-- The constructor that takes no argument is ruled out, though the expected type is not known.
data Tagged : Set where
  base : Nat → Tagged

over : {B : Nat → Set} → ((n : Nat) → B n) → ⊤
over _ = tt

_ = over (λ n → base n)

-- An overloaded literal computes before the application around it has ended.
open import Agda.Builtin.FromNat

instance
  natural : Number Nat
  natural = record { Constraint = λ _ → ⊤ ; fromNat = λ n → n }

Loops : Nat → Σ Set (λ A → A)
Loops zero = Circle , base
Loops (suc n) = (Loops n .snd ≡ Loops n .snd) , refl

module _
  (squash : (x y : Circle) (p q : x ≡ y) (r s : p ≡ q) → r ≡ s)
  (Box : Set → Set) (box : {A : Set} → A → Box A)
  (all : {A : Set} (B : A → Set) → ((x : A) → B x) → ⊤)
  where

  _ = all {Loops 2 .fst} (λ p → box refl ≡ box p) (λ p → along box (squash _ _ _ _ refl p))

-- A variable that only the end of a path mentions is not pruned.
module _ {A B : Set} (f : A → B) (b : B) (pair : {C : A → Set} (a : A) → C a → Σ A C) where
  fibre : (a : A) (q : f a ≡ b) → q i0 ≡ b → Σ A (λ x → f x ≡ b)
  fibre a q p = let both = pair a p in both

-- Two calls that are too costly to unfold are compared by their arguments. That decides nothing against them.
data Chain : Set where
  end : Bool → Chain
  link : Chain → Chain

chain : Nat → Bool → Bool → Chain
chain zero b _ = end b
chain (suc n) b c = link (chain n b c)

module _ (any : (b : Bool) → chain 1000000000000 b true ≡ chain 1000000000000 b true) where
  _ : chain 1000000000000 true true ≡ chain 1000000000000 true true
  _ = any _

_ : chain 10000 true true ≡ chain 10000 true false
_ = refl

_ : chain 10000 true true ≡ chain 10000 false true
_ = refl -- ! UnequalTerms

-- A boundary may compute by a function of the block whose clauses come later.
data Padded : Set where
  none : Padded
  pad : Padded → Padded
  trim : pad none ≡ none

flat : Padded → Padded → Padded
still : none ≡ none
flat x none = none
flat x (pad _) = none
flat none (trim i) = still i
flat (pad _) (trim i) = none
flat (trim j) (trim i) = none
still = refl

bent : Padded → Circle → Circle
turns : base ≡ base
bent _ base = base
bent none (loop i) = turns i
bent (pad _) (loop i) = base
bent (trim j) (loop i) = base -- ! UnequalTerms
turns = loop
