{-# OPTIONS --cubical-compatible --safe --level-universe #-}

-- The type of system calls from macros. Running one needs `--allow-exec`, which is refused.
module Agda.Builtin.Reflection.External where

open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Builtin.Reflection
open import Agda.Builtin.Sigma
open import Agda.Builtin.String

postulate
  execTC : String → List String → String → TC (Σ Nat (λ _ → Σ String (λ _ → String)))

{-# BUILTIN AGDATCMEXEC execTC #-}
