-- Equations that must not be forgotten while a term waits for its type.
module Waiting where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

record Checked : Set where field .evidence : Nat

postulate
  mapped : {X Y : Set} (h : X → Y) {x y : X} → x ≡ y → h x ≡ h y
  assumed : {X : Set} {x y : X} → x ≡ y

irrelevantField : (f g : Nat → Checked) → _≡_ {A = Σ Nat λ _ → Nat → Checked} (1 , f) (1 , g)
irrelevantField f g = mapped (λ (k : Nat → Checked) → 1 , k) assumed

_then_ : {x y z : Nat} → x ≡ y → y ≡ z → x ≡ z
refl then q = q

Fixes : (Nat → Nat) → Set
Fixes f = (h : Nat → Nat) → f (h 0) ≡ f (h 1)

postulate
  lemma : {f : Nat → Nat} (p : Fixes f) (e : 1 ≡ 1) →
          _≡_ {A = f 0 ≡ f 1} (p (λ n → n) then mapped f e) (p (λ n → n))

-- Only the arguments of a call that waits for p determine f, and p waits for f.
circular : (f : Nat → Nat) (p : Fixes f) (e : 1 ≡ 1) → (p (λ n → n) then mapped f e) ≡ p (λ n → n)
circular f p e = lemma p e

opaque
  Token : Set
  Token = ⊤

opaque
  unfolding Token
  tokens : Σ Token λ _ → Nat → Token
  tokens = _

sealed : Token
sealed = _ -- ! UnsolvedMetaVariables
