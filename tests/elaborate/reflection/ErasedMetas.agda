{-# OPTIONS --erasure #-}

-- The metas in the arguments of a macro may end up at run time, if their solutions can.
module ErasedMetas where
open import Kit

data Single : Nat → Set where
  single : (n : Nat) → Single n

macro
  same : {A : Set} → A → Term → TC ⊤
  same x hole = quoteTC x >>= unify hole

  named : Nat → Term → TC ⊤
  named n hole = quoteTC n >>= λ n → unify hole (con (quote single) (only (shown n)))

kept : (n : Nat) → Single n
kept n = named _

leaked : (@0 n : Nat) → Single n
leaked n = named _ -- ! MetaErasedSolution

leakedAtOnce : (@0 n : Nat) → Nat
leakedAtOnce n = same n -- ! VariableIsErased
