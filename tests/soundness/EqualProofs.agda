{-# OPTIONS --safe --prop --without-K #-}
-- All proofs of a proposition are equal, so no rule may look at how one is built.
module EqualProofs where

open import Basics

data Squash (A : Set) : Prop where squash : A → Squash A

data Two (n : Nat) : Prop where a b : Two n
data First : (n : Nat) → Two n → Set where first : ∀ n → First (n + n) a

conflict : ∀ n → First (n + n) b → ⊥
conflict n () -- ! UnsolvedConstraints

data T : Set where
  leaf : T
  node : T → T
  hide : Squash T → T

realCycle : (x : T) → x ≡ node x → ⊥
realCycle x ()

cycle : (x : T) → x ≡ hide (squash x) → ⊥
cycle x () -- ! UnsolvedConstraints

data Hides : T → Set where hides : (x : T) → x ≡ hide (squash leaf) → Hides (hide (squash x))

again : (x : T) → x ≡ hide (squash leaf) → Hides x
again _ refl = hides (hide (squash leaf)) refl

descend : (t : T) → Hides t → ⊥ -- ! TerminationIssue
descend _ (hides x e) = descend x (again x e)

mutual
  data Late : _ where yes no : Late -- ! Unsupported
  tell : Late → Bool
  tell yes = true
  tell no = false
  Proposition : Prop
  Proposition = Late
