module With where

open import Agda.Primitive
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

postulate
  P : Nat → Set
  f : Nat → Nat
  use : ∀ n → P n → Nat
  Q : ∀ n → P n → Set

plus-zero : ∀ n → n + 0 ≡ n
plus-zero zero = refl
plus-zero (suc n) rewrite plus-zero n = refl

remembers : Nat → Nat
remembers n with f n in eq
... | m = keep eq
  where
    keep : f n ≡ m → Nat
    keep _ = m

nested : Nat → Nat → Nat
nested m n with m < n
... | true with n == 0
...   | true = 0
...   | false = 1
nested m n | false = 2

-- The parameter's type is abstracted, while the module's definitions still get it as it was.
module _ (n : Nat) (p : P (f n)) where
  sibling : Nat
  sibling = use (f n) p

  abstracted : Nat
  abstracted with f n
  ... | m = use m p + sibling

  onParameter : Nat
  onParameter with n -- ! WithOnFreeVariable
  ... | _ = 0

illTyped : (pair : Σ Nat P) → Q (fst pair) (snd pair) → Nat
illTyped pair q with fst pair
... | _ = 0 -- ! UnequalTerms

mismatch : Nat → Nat
mismatch zero = 0
mismatch (suc n) with n
mismatch zero | _ = 0 -- ! WithClausePatternMismatch
