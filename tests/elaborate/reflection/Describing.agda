{-# OPTIONS --safe #-}

-- What a metaprogram is told of definitions, and how its messages print.
module Describing where

open import Kit
open import Agda.Builtin.Char

record Pair (A : Set) : Set where
  constructor pair
  field first second : A

module Over (A : Set) where
  data Tree : Nat → Set where
    leaf : A → Tree 0

  same : A → A
  same x = x

module Numbers = Over Nat

abstract
  secret : Nat
  secret = 1

_ : result (getDefinition (quote Over.Tree)) ≡ data-type 1 (only (quote Over.leaf))
_ = refl

_ : result (getDefinition (quote Numbers.Tree)) ≡ data-type 0 (only (quote Numbers.leaf))
_ = refl

_ : result (getDefinition (quote Over.leaf)) ≡ data-cons (quote Over.Tree) quantity-ω
_ = refl

_ : result (getDefinition (quote Pair)) ≡ record-type (quote pair) (shown (quote Pair.first) ∷ shown (quote Pair.second) ∷ [])
_ = refl

_ : result (getDefinition (quote secret)) ≡ axiom
_ = refl

_ : result (getDefinition (quote String)) ≡ axiom
_ = refl

_ : result (getDefinition (quote primStringAppend)) ≡ prim-fun
_ = refl

body : Name → TC Term
body f = getDefinition f >>= λ where
  (function (clause _ _ term ∷ _)) → return term
  _ → typeError []

_ : result (body (quote Pair.first)) ≡ index 1
_ = refl

_ : result (body (quote Numbers.same)) ≡ def (quote Over.same) (only (shown (bare (quote Nat))))
_ = refl

classify : Char → Nat → Nat
classify 'a' n = n
classify _ n = 0

patterns : Name → TC (List (Arg Pattern))
patterns f = getDefinition f >>= λ where
  (function (clause _ ps _ ∷ _)) → return ps
  _ → typeError []

_ : result (patterns (quote classify)) ≡ shown (lit (char 'a')) ∷ shown (var 0) ∷ []
_ = refl

shows : Term → TC String
shows term = formatErrorParts (only (termErr term))

_ : result (shows (quoteTerm ((n : Nat) → suc n ≡ 2))) ≡ "(n : Nat) → suc n ≡ 2"
_ = refl

_ : result (shows (lam visible (abs "x" (var 0 (shown (index 7) ∷ tacit unknown ∷ []))))) ≡ "λ x → x @7"
_ = refl

_ : result (shows (agda-sort (lit 1))) ≡ "Set₁"
_ = refl

_ : result (shows (con (quote Over.leaf) (shown (number 1) ∷ shown (number 2) ∷ []))) ≡ "leaf 1 2"
_ = refl

one-clause : List (Arg Pattern) → Term
one-clause ps = pat-lam (only (clause (only ("n" , shown unknown)) ps (index 0))) []

_ : result (shows (one-clause (shown (con (quote suc) (only (shown (var 0)))) ∷ tacit (dot (number 1)) ∷ [])))
  ≡ "(λ { (suc n) {.1} → n })"
_ = refl

_ : result (formatErrorParts (pattErr (absurd 0) ∷ pattErr (lit (nat 3)) ∷ pattErr (proj (quote fst)) ∷ nameErr (quote Over.same) ∷ []))
  ≡ "()3.fstDescribing.Over.same"
_ = refl
