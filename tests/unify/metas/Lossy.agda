{-# OPTIONS --lossy-unification #-}
module Lossy where
open import Agda.Builtin.Nat
open import Agda.Builtin.Equality

ignore : Nat → Nat → Nat
ignore m n = m * n + n

postulate lemma : {m n : Nat} → ignore m n ≡ 0

byArguments : (m n : Nat) → ignore m n ≡ 0
byArguments m n = lemma

-- When the arguments differ, the calls are still unfolded.
byValue : ignore 1 2 ≡ ignore 3 1
byValue = refl

wrong : ignore 1 2 ≡ ignore 2 1
wrong = refl -- ! UnequalTerms
