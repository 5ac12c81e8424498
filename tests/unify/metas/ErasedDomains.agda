{-# OPTIONS --erasure #-}
module ErasedDomains where
open import Agda.Builtin.Nat

same : {A : Set} → A → A
same a = a

inferred : (B : Nat → Set) → ((@0 n : Nat) → B n) → (@0 n : Nat) → B n
inferred B = same

outside : (B : Nat → Set) (@0 n : Nat) → B n → B n
outside B n = same -- ! MetaErasedSolution
