{-# OPTIONS --safe #-}

module Declaring where

open import Kit

pattern `Nat = bare (quote Nat)
pattern `Void = bare (quote Void)
pattern `Set = agda-sort (lit 0)

halving : Name → List Clause
halving f =
  clause (only ("n" , shown unknown))
    (only (shown (con (quote suc) (only (shown (con (quote suc) (only (shown (var 0)))))))))
    (con (quote suc) (only (shown (def f (only (shown (index 0)))))))
  ∷ only (clause (only ("n" , shown unknown)) (only (shown (var 0))) (number 0))

unquoteDecl half = declareDef (shown half) (`Nat ⇒ `Nat) >> defineFun half (halving half)

half′ : Nat → Nat
unquoteDef half′ = defineFun half′ (halving half′)

computes : half 9 + half′ 4 ≡ 6
computes = refl

-- A helper sees the variables around the macro.
through-helper : Nat → Nat
through-helper n = unquote λ hole → do
  f ← freshName "helper"
  constant f `Nat (index 0)
  unify hole (bare f)

helper-computes : through-helper 3 ≡ 3
helper-computes = refl

unquoteDecl data Wrap constructor wrap = do
  declareData Wrap 1 (`Set ⇒ `Set)
  defineData Wrap (only (wrap , quantity-ω , index 0 ⇒ def Wrap (only (shown (index 1)))))

unwrap : {A : Set} → Wrap A → A
unwrap (wrap x) = x

unquoteDecl seven = declareDef (sought seven) (quoteTerm (Wrap Nat))
  >> defineFun seven (only (clause [] [] (quoteTerm (wrap 7))))

found : ⦃ Wrap Nat ⦄ → Nat
found ⦃ w ⦄ = unwrap w

instance-is-found : found ≡ 7
instance-is-found = refl

unquoteDecl loop = constant loop `Void (bare loop) -- ! TerminationIssue

helper-loop : Void
helper-loop = unquote λ hole → freshName "f" >>= λ f → constant f `Void (bare f) >> unify hole (bare f) -- ! TerminationIssue

unquoteDecl no-clauses = declareDef (shown no-clauses) (`Nat ⇒ `Void) >> defineFun no-clauses [] -- ! CoverageIssue

unquoteDecl no-clauses′ = declareDef (shown no-clauses′) `Void >> defineFun no-clauses′ [] -- ! CoverageIssue

unquoteDecl undefined = declareDef (shown undefined) `Void -- ! Unquote.MissingDefinition

undefined-helper : Void
undefined-helper = unquote λ hole → freshName "f" >>= λ f → declareDef (shown f) `Void >> unify hole (bare f) -- ! Unquote.MissingDefinition

unquoteDecl undeclared = return tt -- ! Unquote.MissingDeclaration

unquoteDecl assumption = declarePostulate (shown assumption) `Void -- ! SafeFlagPostulate

unquoteDecl = declareDef (shown (quote half)) `Void -- ! Unquote.CannotDeclare

unquoteDecl = defineFun (quote half) [] -- ! Unquote.CannotDefine

unquoteDecl twice = constant twice `Nat (number 0) >> defineFun twice (only (clause [] [] (number 1))) -- ! Unquote.CannotDefine

unquoteDecl = defineData (quote Void) [] -- ! Unquote.DefineDataNotData

unquoteDecl data Bad constructor bad = declareData Bad 0 `Set >> defineData Bad (only (bad , quantity-ω , (bare Bad ⇒ `Void) ⇒ bare Bad)) -- ! NotStrictlyPositive

unquoteDecl data Big constructor big = declareData Big 0 `Set >> defineData Big (only (big , quantity-ω , `Set ⇒ bare Big)) -- ! ConstructorDoesNotFitInData

unquoteDecl data Open = declareData Open 0 `Set

not-known-empty : Open → Void
not-known-empty () -- ! ShouldBeEmpty

not-an-instance : Nat
not-an-instance = sole -- ! InstanceNoCandidate
  where
  unquoteDecl ordinary = constant ordinary `Nat (number 0)
  sole : ⦃ Nat ⦄ → Nat
  sole ⦃ n ⦄ = n
