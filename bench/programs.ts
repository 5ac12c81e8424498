// Generated programs. Each imports nothing but builtin modules, and Agda 2.6.2.2 accepts it too.

import { readFileSync } from "node:fs";

const times = (count, text) => Array.from({ length: count }, (_, i) => text(i)).join("");

const BASICS = `open import Agda.Builtin.Equality
data N : Set where
  z : N
  s : N → N
`;

/** Ten lines for each copy: a data type, a function on it and a proof by induction. */
export const theories = (copies) => `${BASICS}
ap : {A B : Set} (f : A → B) {a b : A} → a ≡ b → f a ≡ f b
ap f refl = refl
${times(
  copies,
  (i) => `data Row${i} (A : Set) : N → Set where
  end${i} : Row${i} A z
  put${i} : ∀ {n} → A → Row${i} A n → Row${i} A (s n)
copy${i} : ∀ {A n} → Row${i} A n → Row${i} A n
copy${i} end${i} = end${i}
copy${i} (put${i} a r) = put${i} a (copy${i} r)
same${i} : ∀ {A n} (r : Row${i} A n) → copy${i} r ≡ r
same${i} end${i} = refl
same${i} (put${i} a r) = ap (put${i} a) (same${i} r)

`,
)}`;

/** Decides that two to the power of `exponent` is even, in unary. */
export const unary = (exponent) => `${BASICS}open import Agda.Builtin.Bool
double : N → N
double z = z
double (s n) = s (s (double n))
power : N → N
power z = s z
power (s n) = double (power n)
even : N → Bool
even z = true
even (s z) = false
even (s (s n)) = even n
_ : even (power ${"(s ".repeat(exponent)}z${")".repeat(exponent)}) ≡ true
_ = refl
`;

/** Compares two Church numerals for six to the power of `exponent`. */
export const numerals = (exponent) => `open import Agda.Builtin.Equality
C = {A : Set} → (A → A) → A → A
_·_ : C → C → C
(m · n) f = m (n f)
infixr 5 _·_
c2 c3 : C
c2 f a = f (f a)
c3 f a = f (f (f a))
_ : _≡_ {A = C} (${"c2 · c3 · ".repeat(exponent)}c2) (${"c3 · c2 · ".repeat(exponent)}c2)
_ = refl
`;

/** Counts the turns of a loop on the circle, with the finished half of the example. */
export function winding(turns) {
  const example = readFileSync(new URL("../examples/Circle.agda", import.meta.url), "utf8");
  const circle = example.slice(0, example.indexOf("---- Hole by hole"));
  return `${circle.replace("module Circle", "module Main")}
_ : winding (turns (pos ${turns})) ≡ pos ${turns}
_ = refl
`;
}

/** Written out without sharing, each of these is exponential or quadratic in its size. */
export const SHARING = {
  identities: (size) => `id : {A : Set} → A → A
id a = a
many : {A : Set} → A → A
many = ${"id ".repeat(size)}
`,
  pairs: (size) => `${BASICS}
record Pair (A B : Set) : Set where
  constructor _,_
  field
    left : A
    right : B
twice : {A : Set} → A → Pair A A
twice a = a , a
deep : N → _
deep p0 =
  let
${times(size, (i) => `    p${i + 1} = ${i % 2 ? `twice p${i}` : `p${i} , p${i}`}\n`)}  in p${size}
again : ∀ n → deep n ≡ deep n
again n = refl
`,
  families: (size) => {
    const nested = `${"pointwise (".repeat(size)}p${")".repeat(size)}`;
    return `${BASICS}
data Both (A B : Set) : Set where
  both : A → B → Both A B
pointwise : {P : N → Set} → (∀ n → P n) → ∀ n → Both (P n) (P n)
pointwise p n = both (p n) (p n)
deep : (P : N → Set) (p : ∀ n → P n) → ${nested} ≡ ${nested}
deep P p = refl
`;
  },
  vector: (size) => `${BASICS}
data Vec (A : Set) : N → Set where
  [] : Vec A z
  _∷_ : ∀ {n} → A → Vec A n → Vec A (s n)
infixr 5 _∷_
long : Vec N _
long = ${"z ∷ ".repeat(size)}[]
`,
  records: (size) => `record R0 (A : Set) : Set where
  field f0 : A
${times(
  size,
  (i) => `record R${i + 1} (A : Set) : Set where
  field
    inner${i} : R${i} A
    other${i} : R${i} A
  open R${i} inner${i} public
  module Other${i} = R${i} other${i}
`,
)}use : {A : Set} → R${size} A → A
use r = f0 where open R${size} r
`,
};
