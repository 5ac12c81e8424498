-- Without K, a value counts only if the function's own type says that it is inductive.
{-# OPTIONS --no-termination-check --without-K #-}
module RecursionWithoutK where
open import Agda.Builtin.Equality
open import Basics

data Loop : Set where
  again : (One → Loop) → Loop

direct : Loop → Void
direct (again f) = direct (f _)

indirect : (X : Set) → Loop ≡ X → X → Void -- kernel: refused
indirect _ refl (again f) = indirect Loop refl (f _)
