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

-- The calls may show only after unfolding, and the maximum of levels counts as a function too.
open import Agda.Primitive

Below AtMost : Nat → Nat → Set
Below zero n = Nat
Below (suc m) zero = Nat → Nat
Below (suc m) (suc n) = Below m n
AtMost m n = Below m n

postulate
  reflexive : {n : Nat} → Below n n
  Large : Level → Set
  widen : (a : Level) {b : Level} → Large (a ⊔ b) → Nat

unfolded : (n : Nat) → AtMost n n
unfolded n = reflexive

levels : (a c : Level) → Large (c ⊔ a) → Nat
levels a c = widen a

-- An inlined function is not there to be guessed at.
open import Agda.Builtin.Sigma

first : Σ Nat (λ _ → Nat) → Nat
first p = fst p
{-# INLINE first #-}

postulate both : (n : Nat) → first (1 , n) ≡ first (1 , 2) → n ≡ 3 → Nat

notGuessed : Nat
notGuessed = both _ refl refl

-- The guess is made from what the type of an argument computes to.
postulate ordered : {m n : Nat} → AtMost m n → m ≡ n

computed : (m n : Nat) → AtMost (suc m) (suc n) → Σ Nat (λ k → k ≡ n)
computed m n below = let same = ordered below in _ , same

notComputed : (m n : Nat) → AtMost (suc m) (suc n) → Σ Nat (λ k → k ≡ suc n)
notComputed m n below = let same = ordered below in _ , same -- ! UnsolvedMetaVariables UnsolvedConstraints

-- A guess that solves nothing waits, so that the functions can still be unfolded if it is wrong.
first-of : Nat → Nat → Nat
first-of m _ = m

postulate waits : (n : Nat) → first-of 1 (n + 1) ≡ first-of 1 5 → n ≡ 0 → Nat

waited : Nat
waited = waits _ refl refl

-- As a last resort, the guess is made on a call that one side passes through as it unfolds.
Space : Set → Nat → Set
Space A zero = A
Space A (suc n) = Σ A (λ _ → Nat)

Pointed : Set → Nat → Σ Set (λ _ → Nat)
Pointed A n = Space A n , n

postulate
  inhabits : {A : Set} {n : Nat} → Space A n → Nat
  point : Pointed Nat 1 .fst

onTheWay : Nat
onTheWay = inhabits point

-- No guess is made about a record that is unknown, from a function that only takes it apart.
record Graph (ℓ : Level) : Set (lsuc ℓ) where
  no-eta-equality
  field Edge : Nat → Nat → Set ℓ

edges : {ℓ : Level} → Graph ℓ → Nat → Nat → Set ℓ
edges = Graph.Edge

opposite : Graph lzero → Graph lzero
opposite G .Graph.Edge m n = edges G n m

postulate
  Named : Graph lzero → Set
  name : {G : Graph lzero} → edges G 0 1 → Named G → Nat

reversed : (G : Graph lzero) → ((m n : Nat) → edges G m n) → Named (opposite G) → Nat
reversed G edge named = name (edge _ _) named
