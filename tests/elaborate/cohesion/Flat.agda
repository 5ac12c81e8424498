{-# OPTIONS --cohesion #-}
-- A crisp argument may mention no variable from outside but crisp ones.
module Flat where

open import Agda.Builtin.Bool public
open import Agda.Builtin.Equality public
open import Agda.Builtin.Sigma public
open import Agda.Primitive

data ♭ {@♭ l : Level} (@♭ A : Set l) : Set l where
  flat : @♭ A → ♭ A

counit : {@♭ l : Level} {@♭ A : Set l} → ♭ A → A
counit (flat x) = x

duplicate : {@♭ A : Set} → ♭ A → ♭ (♭ A)
duplicate (flat x) = flat (flat x)

map : {@♭ A B : Set} → @♭ (A → B) → ♭ A → ♭ B
map f (flat x) = flat (f x)

pin : {A : Set} (x y : A) → x ≡ y → Bool
pin _ _ _ = true
