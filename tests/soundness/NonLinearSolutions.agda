-- A meta that is only known where some of its arguments coincide must still get a well-typed solution.
module NonLinearSolutions where
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Sigma

mutual
  cast : (A B : Set) → A → B
  cast = _ -- ! UnsolvedMetaVariables
  diagonal : (A : Set) (a : A) → cast A A a ≡ a
  diagonal A a = refl -- ! UnsolvedConstraints

-- The repeated variable is in the meta's context.
mutual
  carry : (P : Bool → Set) (x y : Bool) → P x → P y
  carry P x y p = _
  stays : (P : Bool → Set) (x : Bool) (p : P x) → carry P x x p ≡ p
  stays P x p = refl -- ! UnsolvedConstraints

-- It is repeated inside a record.
mutual
  across : (pair : Σ Set λ _ → Set) → fst pair → snd pair
  across = _
  same : (A : Set) (a : A) → across (A , A) a ≡ a
  same A a = refl -- ! UnsolvedConstraints

-- The solution is closed, and has the type only on the diagonal.
mutual
  allEqual : (x y : Bool) → x ≡ y
  allEqual = _
  trivial : (x : Bool) → allEqual x x ≡ refl
  trivial x = refl -- ! UnsolvedConstraints

-- Eta must not turn a function that looks at its argument into one that ignores it.
data Holds (f : .Bool → Bool) : Set where
pin : {f : .Bool → Bool} (g : .Bool → Bool) → Holds f → g ≡ f → Bool
pin _ _ _ = true
mutual
  blind : (Bool → Bool) → .Bool → Bool
  blind = _
  probe : (f : .Bool → Bool) → Holds f → Bool
  probe f h = pin (blind (λ y → f y)) h refl -- ! UnsolvedConstraints

-- No type needs the repeated variable.
mutual
  third : (A B C : Set) → C → C
  third = _
  fine : (A C : Set) (c : C) → third A A C c ≡ c
  fine A C c = refl
