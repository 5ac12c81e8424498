{-# OPTIONS --safe #-}

-- What the other files of this folder share.
module Kit where

open import Agda.Primitive public
open import Agda.Builtin.Bool public
open import Agda.Builtin.Equality public
open import Agda.Builtin.List public
open import Agda.Builtin.Nat public
open import Agda.Builtin.Reflection public renaming (bindTC to infixl 1 _>>=_; returnTC to return)
open import Agda.Builtin.Sigma public
open import Agda.Builtin.String public
open import Agda.Builtin.Unit public

data Void : Set where

infixl 1 _>>_
_>>_ : {A B : Set} → TC A → TC B → TC B
first >> second = first >>= λ _ → second

pattern plain = modality relevant quantity-ω
pattern shown x = arg (arg-info visible plain) x
pattern tacit x = arg (arg-info hidden plain) x
pattern sought x = arg (arg-info instance′ plain) x
pattern only x = x ∷ []
pattern bare f = def f []
pattern index i = var i []
pattern number n = lit (nat n)
pattern _⇒_ a b = pi (shown a) (abs "_" b)

-- `result action` is what the action returns, and `spliced term` is the term.
macro
  result : {A : Set} → TC A → Term → TC ⊤
  result action hole = action >>= quoteTC >>= unify hole

spliced : Term → Term → TC ⊤
spliced term hole = unify hole term

succeeds : {A : Set} → TC A → TC Bool
succeeds action = catchTC (action >> return true) (return false)

-- Declares and defines a function without arguments.
constant : Name → Type → Term → TC ⊤
constant f type body = declareDef (shown f) type >> defineFun f (only (clause [] [] body))
