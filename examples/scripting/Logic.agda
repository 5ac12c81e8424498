-- Holes for the scripts in this folder. Each needs a case split, and some a second attempt.
module Logic where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

data _∨_ (A B : Set) : Set where
  left  : A → A ∨ B
  right : B → A ∨ B

cong : {A B : Set} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f refl = refl

∨-swap : {A B : Set} → A ∨ B → B ∨ A
∨-swap p = {! left ; right !}

+-zero : ∀ n → n + 0 ≡ n
+-zero n = {! refl ; cong suc ; +-zero n !}
