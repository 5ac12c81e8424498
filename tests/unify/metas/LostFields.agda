-- A meta is pruned of the fields that are out of scope before the types of the others are.
module LostFields where

open import Agda.Builtin.Equality
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

postulate
  A B C : Set
  f : A → B
  g : B → C
  cong : {X Y : Set} (h : X → Y) {x y : X} → x ≡ y → h x ≡ h y
  _then_ : {X : Set} {x y z : X} → x ≡ y → y ≡ z → x ≡ z
  applyTo : {X Y : Set} → (X → Y) → X → Y
  Maybe : Set → Set
  map : {X Y : Set} → (X → Y) → Maybe X → Maybe Y

Fibre : {X Y : Set} → (X → Y) → Y → Set
Fibre {X} h y = Σ X λ x → h x ≡ y

-- The result does not mention u or snd v, and the type of snd v mentions u.
composite : (∀ b → Maybe (Fibre f b)) → ∀ c → Fibre g c → Maybe (Fibre (λ a → g (f a)) c)
composite find c start =
  applyTo (λ u → map (λ v → fst v , (cong g (snd v) then snd u)) (find (fst u))) start

postulate section : {X : Set} {h : A → Σ X λ _ → A} → (∀ p → h (snd p) ≡ p) → X → A

-- The first field is lost, and turns out to be a singleton.
single : ⊤ → A
single t = section (λ _ → refl) t

plural : B → A
plural b = section (λ _ → refl) b -- ! MetaCannotDependOn
