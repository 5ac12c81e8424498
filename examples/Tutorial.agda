-- Five holes to fill, each a little harder than the last. docs/tutorial.md walks through them.
-- `{!!}` is a hole: a part that is still to be written. The checker knows what type it must have.
module Tutorial where

-- A data type lists the ways to build its values. Two is `suc (suc zero)`.
data ℕ : Set where
  zero : ℕ
  suc  : ℕ → ℕ

{-# BUILTIN NATURAL ℕ #-}  -- lets us write 2 for it

-- Underscores in a name show where its arguments go.
infixl 6 _+_

_+_ : ℕ → ℕ → ℕ
zero  + n = n
suc m + n = suc (m + n)

-- A statement is a type, and a proof is a value of it. The only way to build `x ≡ y` is `refl`,
-- which fits when both sides compute to the same thing. Braces mark arguments that are inferred.
infix 4 _≡_

data _≡_ {A : Set} (x : A) : A → Set where
  refl : x ≡ x

cong : {A B : Set} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f refl = refl

-- 1. Give an expression.
double : ℕ → ℕ
double n = {!!}

-- 2. A test is a proof by computation.
two-plus-two : 2 + 2 ≡ 4
two-plus-two = {!!}

-- 3. Split `p`. Its only case, `refl`, reveals that `x` and `y` are the same.
sym : {A : Set} {x y : A} → x ≡ y → y ≡ x
sym p = {!!}

-- 4. `n + 0` does not compute until `n` is known. Split `n`; the recursive call is the induction.
plus-zero : (n : ℕ) → n + 0 ≡ n
plus-zero n = {!!}

-- 5. On your own.
plus-assoc : (a b c : ℕ) → (a + b) + c ≡ a + (b + c)
plus-assoc a b c = {!!}
