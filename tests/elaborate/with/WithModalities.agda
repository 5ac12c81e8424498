-- Neither `with` nor unification makes an irrelevant or erased value usable.
{-# OPTIONS --safe --erasure #-}
module WithModalities where

open import Common

equation : .Bool → Bool
equation x with .x in eq -- ! SplitOnIrrelevant
... | _ = true

inLambda : .Bool → Bool → Bool
inLambda x = λ where true → true
                     false → helper x
  where
    helper : .Bool → Bool
    helper y with .(same y) in eq -- ! SplitOnIrrelevant
    ... | _ = true

passed : (f : .Bool → Bool) → .Bool → Bool
passed f x with .(same x)
... | y = f y

-- An irrelevant scrutinee does not take the place of a relevant occurrence.
untouched : (b : Bool) → Σ Bool λ c → c ≡ same b
untouched b with .(same b)
... | _ = same b , refl

rewritten : (@0 x y : Bool) → same x ≡ y → Bool
rewritten x y eq rewrite eq with tt
rewritten x y eq | _ = y -- ! VariableIsErased

rewrittenType : (P : @0 Bool → Set) (@0 x y : Bool) → same x ≡ y → P y → P (same x)
rewrittenType P x y eq p rewrite eq = p

data Image : Bool → Set where
  image : (@0 k : Bool) → Image (same k)

solved : (b : Bool) → Image b → Bool
solved b = λ { (image k) → b } -- ! SplitError.UnificationStuck

module _ (b : Bool) where
  parameter : Bool
  parameter = b

  throughModule : Image b → Bool
  throughModule (image k) = parameter -- ! SplitError.UnificationStuck

erasedIndex : (@0 b : Bool) → Image b → Bool
erasedIndex _ (image k) = true

-- An erased field can be read off an index, but not from an irrelevant part of it.
data Positive : Nat → Set where
  positive : (@0 k : Nat) → Positive (suc k)

recovered : (n : Nat) → Positive n → Nat
recovered _ (positive k) = k

data Hidden : Set where
  hide : .Bool → Hidden

data Hides : Hidden → Set where
  hides : (@0 b : Bool) → Hides (hide b)

unrecovered : (h : Hidden) → Hides h → Bool
unrecovered _ (hides b) = b -- ! SplitError.UnificationStuck

-- The tree splits the second argument first, so that no run needs the erased one.
data Phase : Set where
  running : Phase
  @0 checking : Phase

phased : (@0 b : Bool) → Phase → Bool
phased true checking = true
phased _ running = true
phased false checking = false

_ : ∀ b → phased b running ≡ true
_ = λ _ → refl

-- A pattern lambda in a type can become the solution of a run-time meta.
data Holds (f : Bool → Bool) : Set where
  holds : Holds f

named : (@0 x : Bool) → let y = x in Holds λ { true → y ; false → true } -- ! VariableIsErased
named x = holds

present : (x : Bool) (@0 z : Bool) → let y = x in Holds λ { true → y ; false → true }
present x z = holds

-- The `with` puts x first, where a parameter stood that an irrelevant function may match on.
data Mentions .(b : Bool) : Set where
  mentions : Mentions b

module _ (a b c d : Bool) where
  .moved : .(x : Bool) → Mentions x → Bool
  moved x m with tt | m
  moved true m | _ | _ = true -- ! SplitOnIrrelevant
  moved _ m | _ | _ = false

  -- The type of an irrelevant scrutinee is a type like any other.
  dependent : .(x : Bool) → Bool
  dependent x with .(refl {x = x}) -- ! VariableIsIrrelevant
  ... | _ = true

  independent : .(x : Bool) → Bool
  independent x with .(mentions {x})
  ... | _ = true
