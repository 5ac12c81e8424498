module Generated where

open import Kit

successor : Nat → Nat
successor n = unquote λ hole → do
  f ← freshName "helper"
  constant f (bare (quote Nat)) (con (quote suc) (only (shown (index 0))))
  unify hole (bare f)

fresh : Name
fresh = result (freshName "unused")

unquoteDecl data Token constructor token =
  declareData Token 0 (agda-sort (lit 0)) >> defineData Token (only (token , quantity-ω , bare Token))

unquoteDecl the-token =
  declareDef (sought the-token) (bare (quote Token)) >> defineFun the-token (only (clause [] [] (quoteTerm token)))

it : ⦃ Token ⦄ → Token
it ⦃ x ⦄ = x
