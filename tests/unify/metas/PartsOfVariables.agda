-- A variable of a record type is as good as one variable for each field.
module PartsOfVariables where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

Pair = Σ Nat λ _ → Nat → Nat

-- The second field is given twice, and the first is all that is needed.
overlapping : (p : Pair) → let M : (Nat → Nat) → Nat; M = _ in M (snd p) ≡ fst p
overlapping p = refl

-- The argument is no variable, and its head is a field that the other side lacks.
applied : (p : Pair) → let M : Nat → Nat; M = _ in M (snd p 1) ≡ fst p
applied p = refl

-- Either copy of a singleton will do.
twice : (F : ⊤ → Nat) → let M : ⊤ → ⊤ → Nat; M = _ in (u : ⊤) → M u u ≡ F u
twice F u = refl

-- The left is no pattern, but it shows that N cannot use y.
otherSide : let M : Nat → Nat; M = _
                N : Nat → Nat → Nat; N = _
            in (C : Set) →
               (({x y : Nat} → M (suc x) ≡ suc (N x y)) → ({x : Nat} → N x x ≡ x) →
                ({x : Nat} → M x ≡ x) → C) → C
otherSide C k = k refl refl refl

-- The field that is given twice is the one that is needed.
ambiguous : (p : Σ Nat λ _ → Nat) → let M : Nat → Nat; M = _ in M (snd p) ≡ snd p -- ! UnsolvedMetaVariables
ambiguous p = refl -- ! UnsolvedConstraints
