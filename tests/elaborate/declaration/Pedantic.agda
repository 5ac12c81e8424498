{-# OPTIONS -Wall #-}
module Pedantic where

infixr 5 _⇒_
_⇒_ : Set → Set → Set
A ⇒ B = A → B

_⇐_ : Set → Set → Set -- ! UnknownFixityInMixfixDecl
_⇐_ = λ A A → A -- ! ShadowingInTelescope

⟦_⟧ : Set → Set → Set
⟦_⟧ = λ A → λ A → A
