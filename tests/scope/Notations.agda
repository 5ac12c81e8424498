-- What a `syntax` declaration may bind, and where the cases of a pattern lambda end.
module Notations where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma

Some : (A : Set) → (A → Set) → Set
Some = Σ
syntax Some A (λ x → B) = some x of A suchThat B

infix′ : some _⊙_ of (Nat → Nat → Nat) suchThat ((1 ⊙ 2) ≡ 3)
infix′ = _+_ , refl

closed : some ⟨_⟩ of (Nat → Nat) suchThat (⟨ 1 ⟩ ≡ 2)
closed = suc , refl

-- The operator is bound in the body only.
outside = some _⊙_ of (1 ⊙ 2) suchThat Nat -- ! NotInScope

indented : Nat → Nat
indented = λ where
  zero → k
  (suc n) → n
   where k = 3

nested : Nat → Nat → Nat
nested = λ where m → λ where n → k + m where k = 3

values : indented 0 + nested 1 0 ≡ 7
values = refl

data Is : Nat → Set where is : ∀ n → Is n

dottedLet : ∀ n → Is n → Nat
dottedLet .(let k = m in k) (is m) = m -- ! NotAllowedInDotPatterns.LetExpressions

dottedLambda : ∀ n → Is n → Nat
dottedLambda .((λ { k → k }) m) (is m) = m -- ! NotAllowedInDotPatterns.PatternLambdas

dottedPlainly : ∀ n → Is n → Nat
dottedPlainly .((λ k → k) m) (is m) = m

hiddenAlone = {Nat} -- ! HiddenNotInArgumentPosition
instanceAlone = {{Nat}} -- ! InstanceNotInArgumentPosition
asPattern = λ (n : Nat) → m@n -- ! NotAnExpression
