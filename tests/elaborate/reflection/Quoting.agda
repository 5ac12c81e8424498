module Quoting where

open import Kit

variables : (a b : Nat) → quoteTerm (a + b) ≡ def (quote _+_) (shown (index 1) ∷ only (shown (index 0)))
variables _ _ = refl

parameters-are-unknown : quoteTerm (List.[] {A = Nat}) ≡ con (quote List.[]) (tacit unknown ∷ only (tacit unknown))
parameters-are-unknown = refl

record Box (A : Set) : Set where
  constructor box
  field content : A

projection : (b : Box Nat) → quoteTerm (b .Box.content) ≡ def (quote Box.content) (tacit unknown ∷ only (shown (index 0)))
projection _ = refl

open-box : {A : Set} → Box A → A
open-box (box x) = x

projection-like : (b : Box Nat) → quoteTerm (open-box b) ≡ def (quote open-box) (tacit unknown ∷ only (shown (index 0)))
projection-like _ = refl

reconstructed : result (withReconstructed true (quoteTC (box true)))
              ≡ con (quote box) (tacit (bare (quote Bool)) ∷ only (shown (con (quote true) [])))
reconstructed = refl

contracted : quoteTerm (λ n → suc n) ≡ con (quote suc) []
contracted = refl

contracted-record : (b : Box Nat) → quoteTerm (box (b .Box.content)) ≡ index 0
contracted-record _ = refl

successors : (n : Nat) → result (reduce (quoteTerm (2 + n))) ≡ quoteTerm (suc (suc n))
successors _ = refl

levels : (a : Level) → quoteTerm (Set (lsuc a)) ≡ agda-sort (set (def (quote lsuc) (only (shown (index 0)))))
levels _ = refl

module Offset (k : Nat) where
  shift : Nat → Nat
  shift n = k + n

  inside : quoteTerm (shift 1) ≡ def (quote shift) (only (shown (number 1)))
  inside = refl

module ByTwo = Offset 2

alias : quoteTerm (ByTwo.shift 1) ≡ def (quote Offset.shift) (shown (number 2) ∷ only (shown (number 1)))
alias = refl

module Boxes (A : Set) where
  record Pair : Set where
    constructor pair
    field left right : A
    swapped : A
    swapped = right

module NatBoxes = Boxes Nat

alias-of-member : (p : NatBoxes.Pair) → quoteTerm (NatBoxes.Pair.swapped p)
                ≡ def (quote Boxes.Pair.swapped) (tacit (bare (quote Nat)) ∷ only (shown (index 0)))
alias-of-member _ = refl

module Again (B : Set) = Boxes B

copied-field : Again.Pair Nat → Nat
copied-field p = Again.Pair.left p

pattern-lambda : (n : Nat) → result (quoteTC {A = Bool → Nat} λ { true → n ; false → 0 })
  ≡ pat-lam (clause [] (only (shown (con (quote true) []))) (index 0)
             ∷ only (clause [] (only (shown (con (quote false) []))) (number 0))) []
pattern-lambda _ = refl

double : Nat → Nat
double n = n + n

normalised : result (normalise (quoteTerm (suc (double 2)))) ≡ number 5
normalised = refl

short-call : result (normalise (bare (quote double)))
           ≡ lam visible (abs "n" (def (quote _+_) (shown (index 0) ∷ only (shown (index 0)))))
short-call = refl

wrapped : Nat → Nat → Nat
wrapped = λ m n → m * n

stored-contracted : result (normalise (bare (quote wrapped))) ≡ bare (quote _*_)
stored-contracted = refl

held-back : result (withReduceDefs (false , only (quote double)) (normalise (quoteTerm (double 2))))
          ≡ def (quote double) (only (shown (number 2)))
held-back = refl

definition : result (getDefinition (quote Box)) ≡ record-type (quote box) (only (shown (quote Box.content)))
definition = refl

abstract
  secret : Nat
  secret = 1

sealed : result (getDefinition (quote secret)) ≡ axiom
sealed = refl

context : (A : Set) (x : A) → Telescope
context A x = result getContext

context-is-innermost-first : context Nat 0 ≡ ("x" , shown (index 0)) ∷ only ("A" , shown (agda-sort (lit 0)))
context-is-innermost-first = refl

message : result (formatErrorParts (strErr "got " ∷ only (termErr (quoteTerm (double 2 + 1))))) ≡ "got double 2 + 1"
message = refl

not-computed : quoteTerm (double 2) ≡ number 4
not-computed = refl -- ! UnequalTerms

-- A quoted call stays as it is written, whatever is inlined in finished definitions.
successor : Nat → Nat
successor n = suc n
{-# INLINE successor #-}

not-inlined : (n : Nat) → quoteTerm (successor n) ≡ def (quote successor) (only (shown (index 0)))
not-inlined _ = refl

flipped : {A : Set} → (A → A → Set) → A → A → Set
flipped R x y = R y x
{-# INLINE flipped #-}

Reversible = ∀ {m n : Nat} → m ≡ n → flipped _≡_ m n

reverse : Reversible
reverse refl = refl

is-equation : Term → Bool
is-equation (def (quote _≡_) _) = true
is-equation _ = false

_ : is-equation (result (inferType (quoteTerm (reverse {0} refl)))) ≡ true
_ = refl

kept-box : {A : Set} → Box A → A
kept-box (box x) = x
{-# NOT_PROJECTION_LIKE kept-box #-}

_ : (b : Box Nat) → quoteTerm (kept-box b) ≡ def (quote kept-box) (tacit (bare (quote Nat)) ∷ only (shown (index 0)))
_ = λ _ → refl
