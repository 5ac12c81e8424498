-- The search does not wait for the type of a variable that only its own result can tell.
module UnknownLocalTypes where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

postulate Setting : Set

module Levels {{_ : Setting}} where
  postulate
    Stage : Set
    Holds : Stage → Set
    Proved : Stage → Nat → Set
open Levels

module _ {{setting : Setting}} where
  use : ∀ {l} (held : Holds l) (m n : Nat) → m ≡ n → Proved l m → Proved l n
  use held m n eq proof rewrite eq = proof

  known : ∀ {l} (held : Holds l) → (l ≡ l → Nat) → Nat
  known {l} held count with Holds l in eq
  ... | _ = count refl
