module Pruning where
open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma

postulate
  A B C : Set
  f : A → B
  g : B → C
  under : {X Y : Set} (h : X → Y) {x y : X} → x ≡ y → h x ≡ h y
  _then_ : {X : Set} {x y z : X} → x ≡ y → y ≡ z → x ≡ z
  bind : {X Y : Set} → (X → Y) → X → Y
  pre : (b : B) → Σ A λ a → f a ≡ b
  R : Nat → (Nat → Nat) → Set
  move : (P : (Nat → Nat) → Set) {x y : Nat → Nat} → x ≡ y → P x → P y
  drop : {A : Set} → A → Nat

-- A meta keeps the part of a record variable that the solution may use.
projected : (c : C) → Σ B (λ b → g b ≡ c) → Σ A λ a → g (f a) ≡ c
projected c r = bind (λ u → bind (λ v → fst v , (under g (snd v) then snd u)) (pre (fst u))) r

otherPart : let X : A → Σ A (λ _ → B)
                X = _
            in (z : Σ A λ _ → B) → X (fst z) ≡ z
otherPart z = refl -- ! MetaCannotDependOn

table : List Nat → Nat → Nat
table [] = λ i → i
table (k ∷ l) = λ i → k + table l i

-- A function that is stuck on a variable needs that variable, however it is applied.
stuck : (l m : List Nat) (n : Nat) → table l ≡ table m → R n (table l) → Nat
stuck l m n e r = drop (move (λ x → R _ x) e r)
