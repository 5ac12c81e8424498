-- A typed lambda calculus with iteration, run on a program of two nested loops.
module Interpreter where

open import Common

infixr 5 _⇒_
infixl 6 _·_

data Type : Set where
  nat : Type
  _⇒_ : Type → Type → Type

data Var : List Type → Type → Set where
  here : ∀ {Γ A} → Var (A ∷ Γ) A
  there : ∀ {Γ A B} → Var Γ A → Var (B ∷ Γ) A

data Term (Γ : List Type) : Type → Set where
  var : ∀ {A} → Var Γ A → Term Γ A
  lam : ∀ {A B} → Term (A ∷ Γ) B → Term Γ (A ⇒ B)
  _·_ : ∀ {A B} → Term Γ (A ⇒ B) → Term Γ A → Term Γ B
  lit : Nat → Term Γ nat
  plus times modulo : Term Γ nat → Term Γ nat → Term Γ nat
  iterate : ∀ {A} → Term Γ nat → Term Γ (A ⇒ A) → Term Γ A → Term Γ A

⟦_⟧ : Type → Set
⟦ nat ⟧ = Nat
⟦ A ⇒ B ⟧ = ⟦ A ⟧ → ⟦ B ⟧

data Env : List Type → Set where
  empty : Env []
  push : ∀ {Γ A} → ⟦ A ⟧ → Env Γ → Env (A ∷ Γ)

lookup : ∀ {Γ A} → Var Γ A → Env Γ → ⟦ A ⟧
lookup here (push value _) = value
lookup (there x) (push _ env) = lookup x env

repeat : {A : Set} → Nat → (A → A) → A → A
repeat zero f x = x
repeat (suc n) f x = repeat n f (f x)

eval : ∀ {Γ A} → Term Γ A → Env Γ → ⟦ A ⟧
eval (var x) env = lookup x env
eval (lam body) env = λ value → eval body (push value env)
eval (f · x) env = eval f env (eval x env)
eval (lit n) env = n
eval (plus a b) env = eval a env + eval b env
eval (times a b) env = eval a env * eval b env
eval (modulo a b) env = eval a env % eval b env
eval (iterate n f x) env = repeat (eval n env) (eval f env) (eval x env)

program : Term [] (nat ⇒ nat)
program = lam (iterate (lit 1000) (lam (iterate (lit 1000) step (var here))) (var here))
  where
  step : ∀ {Γ} → Term (nat ∷ nat ∷ Γ) (nat ⇒ nat)
  step = lam (modulo (plus (times (var here) (lit 31)) (var (there (there here)))) (lit 1000003))

main : IO ⊤
main = putStrLn (show (eval (program · lit 7) empty))
