-- An interpreter for a small typed language. Only well-typed programs can be written down, so it
-- needs no tags on values, no "unbound variable" and no "type error" at run time.
module Interpreter where

open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat

infixr 5 _⇒_
infixl 7 _·_

data Type : Set where
  nat bool : Type
  _⇒_      : Type → Type → Type

-- A context lists the types of the variables in scope, the innermost first.
variable
  s t : Type
  Γ   : List Type

-- A variable is a position in the context, and so a proof that it is bound.
data Var : List Type → Type → Set where
  here  : Var (t ∷ Γ) t
  there : Var Γ t → Var (s ∷ Γ) t

-- Each constructor is a typing rule.
data Term (Γ : List Type) : Type → Set where
  var    : Var Γ t → Term Γ t
  lam    : Term (s ∷ Γ) t → Term Γ (s ⇒ t)
  _·_    : Term Γ (s ⇒ t) → Term Γ s → Term Γ t
  number : Nat → Term Γ nat
  plus   : Term Γ nat → Term Γ nat → Term Γ nat
  below  : Term Γ nat → Term Γ nat → Term Γ bool
  if     : Term Γ bool → Term Γ t → Term Γ t → Term Γ t

-- The values of the language's types are Agda's own.
Value : Type → Set
Value nat     = Nat
Value bool    = Bool
Value (s ⇒ t) = Value s → Value t

data Env : List Type → Set where
  []  : Env []
  _∷_ : Value t → Env Γ → Env (t ∷ Γ)

lookup : Var Γ t → Env Γ → Value t
lookup here      (v ∷ _)   = v
lookup (there x) (_ ∷ env) = lookup x env

-- That this passes the termination check proves that every program of the language ends.
eval : Term Γ t → Env Γ → Value t
eval (var x)     env = lookup x env
eval (lam body)  env = λ v → eval body (v ∷ env)
eval (f · a)     env = eval f env (eval a env)
eval (number n)  env = n
eval (plus a b)  env = eval a env + eval b env
eval (below a b) env = eval a env < eval b env
eval (if c a b)  env with eval c env
... | true  = eval a env
... | false = eval b env

-- λ x → λ y → if x < y then y else x
max : Term [] (nat ⇒ nat ⇒ nat)
max = lam (lam (if (below x y) y x))
  where
  x y : Term (nat ∷ nat ∷ []) nat
  x = var (there here)
  y = var here

_ : eval (max · number 3 · plus (number 2) (number 5)) [] ≡ 7
_ = refl
