{-# OPTIONS --safe --no-qualified-instances #-}

-- A generated function may recurse through the generated instance that wraps it.
module Derived where

open import Kit

record Weigh (A : Set) : Set where
  constructor weighs
  field weight : A → Nat
open Weigh {{...}}

data Chain : Set where
  end : Chain
  link : Chain → Chain

derive : Name → (Term → Term) → TC ⊤
derive dictionary smaller = do
  f ← freshName "weigh"
  declareDef (sought dictionary) (quoteTerm (Weigh Chain))
  declareDef (shown f) (quoteTerm (Chain → Nat))
  defineFun dictionary (only (clause [] [] (con (quote weighs) (only (shown (bare f))))))
  defineFun f
    ( clause [] (only (shown (con (quote end) []))) (number 0)
    ∷ clause (only ("rest" , shown unknown)) (only (shown (con (quote link) (only (shown (var 0))))))
        (con (quote suc) (only (shown (def (quote weight) (only (shown (smaller (index 0))))))))
    ∷ [])

module Good where
  unquoteDecl chains = derive chains λ rest → rest

  _ : weight (link (link end)) ≡ 2
  _ = refl

module Bad where
  unquoteDecl chains = derive chains λ rest → con (quote link) (only (shown rest)) -- ! TerminationIssue
