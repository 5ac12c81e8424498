import t from "tap";
import { tables } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

const table = tables(t);
const split = (name, rows, options = {}) => table(name, "case-split", rows, options);

const lines = (...all) => all.join("\n");

const NAT = "f : Nat → Nat";
const BOOLS = "f : Bool → Bool → Nat";
const VEC = "f : ∀ {A n} → Vec A n → Nat";

split("each constructor gets a clause", [
  [NAT, "f m = {! m !}", "m", "f zero = ?\nf (suc m) = ?"],
  [NAT, "f (suc m) = ?\nf _ = 0", "m", "f (suc zero) = ?\nf (suc (suc m)) = ?\nf _ = 0"],
  [
    BOOLS,
    "f a b = ?",
    "a b",
    "f false false = ?\nf false true = ?\nf true false = ?\nf true true = ?",
  ],
  ["f : Nat → List Nat → Nat", "f x l = ?", "l", "f x [] = ?\nf x (x₁ ∷ l) = ?"],
  ["f : Σ Nat (λ _ → Nat) → Nat", "f p = ?", "p", "f (fst₁ , snd₁) = ?"],
  ["record R : Set where field a : Nat\nf : R → Nat", "f r = ?", "r", "f record { a = a } = ?"],
  ["f : {Nat} → Nat", "f {m} = ?", "m", "f {zero} = ?\nf {suc m} = ?"],
  ["f : ∀ m → m ≡ 0 → Nat", "f m p = ?", "p", "f m refl = ?"],
]);

split("patterns are bracketed only where needed", [
  ["infixl 6 _⊕_\n_⊕_ : Nat → Nat → Nat", "m ⊕ n = ?", "m", "zero ⊕ n = ?\nsuc m ⊕ n = ?"],
  [
    "f : List Nat → Nat",
    "f [] = 0\nf (a ∷ l) = ?",
    "l",
    "f [] = 0\nf (a ∷ []) = ?\nf (a ∷ x ∷ l) = ?",
  ],
  [
    "f : List (List Nat) → Nat",
    "f (a ∷ _) = ?\nf _ = 0",
    "a",
    "f ([] ∷ _) = ?\nf ((x ∷ a) ∷ _) = ?\nf _ = 0",
  ],
]);

split("impossible and covered cases are left out", [
  [
    BOOLS,
    "f a true = ?\nf true true = 1\nf _ _ = 2",
    "a",
    "f false true = ?\nf true true = 1\nf _ _ = 2",
  ],
  ["f : ∀ n → n ≡ 0 → Nat", "f n p = ?", "n", "f zero p = ?"],
  ["f : Vec Nat 1 → Nat", "f v = ?", "v", "f (x :: v) = ?"],
  ["f : ⊥ → Nat", "f e = ?  -- never", "e", "f ()  -- never"],
  [
    "f : ⊥ → Nat",
    "f e = ? + {! k !} -- note\n  + 1\n  where k = 1",
    "e",
    "f () {- k -} -- note\n  where k = 1",
  ],
  ["f : ⊥ → Nat", "f = λ { e → ? }", "e", "f = λ { () }"],
  [BOOLS, "f true _ = 0\nf a b = ?", "a", "f true _ = 0\nf false b = ?"],
]);

split("a case that several earlier clauses cover together is left out", [
  [
    BOOLS,
    "f true true = 0\nf true false = 1\nf a b = ?",
    "a",
    "f true true = 0\nf true false = 1\nf false b = ?",
  ],
  [BOOLS, "f true true = 0\nf a b = ?", "a", "f true true = 0\nf false b = ?\nf true b = ?"],
]);

split("comments, spacing, drafts and where blocks survive", [
  [BOOLS, "f a b = ? {- one -} -- two", "b", "f a false = ? {- one -} -- two\nf a true = ?"],
  [
    BOOLS,
    "f a   b = {! 1 + !}  -- note",
    "b",
    "f a   false = {! 1 + !}  -- note\nf a   true = {! 1 + !}",
  ],
  [
    BOOLS,
    "f a {- one -}\n  b =\n  ?",
    "b",
    "f a {- one -}\n  false =\n  ?\nf a {- one -}\n  true =\n  ?",
  ],
  [
    BOOLS,
    "f a b = ? where c = 1\n                d = 2",
    "a",
    "f false b = ? where c = 1\n                    d = 2\nf true b = ? where c = 1\n                   d = 2",
  ],
  [
    NAT,
    "f n = 0 where\n  g : Bool → Nat\n  g b = ?",
    "b",
    "f n = 0 where\n  g : Bool → Nat\n  g false = ?\n  g true = ?",
  ],
]);

t.test("literate prose inside a clause is neither lost nor repeated", async (t) => {
  const server = workspace(t).serve();
  const start = "```agda\nopen import Agda.Builtin.Bool\nf : Bool → Bool\n";
  const body = " =\n```\nProse.\n```agda\n  ?\n";
  await server.request("load", { file: "Test.lagda.md", text: `${start}f b${body}\`\`\`\n` });
  await server.request("case-split", { goal: 0, variables: "b" });
  t.equal((await server.request("text", {})).text, `${start}f false${body}f true =\n  ?\n\`\`\`\n`);
});

split("the right-hand side keeps its meaning", [
  [BOOLS, "f a@c b = ?", "a", "f false b = ?\nf true b = ?"],
  [BOOLS, "f a@c b = ?", "c", "f a@false b = ?\nf a@true b = ?"],
  [
    "f : ∀ m n → suc m ≡ n → Nat",
    "f m .(suc m) refl = ?",
    "m",
    "f zero .(suc zero) refl = ?\nf (suc m) .(suc (suc m)) refl = ?",
  ],
  [NAT, "f m = m + ?", "m", "f m@zero = m + ?\nf m@(suc m₁) = m + ?"],
  ["x = 1\nf : List Nat → Nat", "f l = x + ?", "l", "f [] = x + ?\nf (x₁ ∷ l) = x + ?"],
]);

split("with, rewrite and pattern lambdas", [
  [NAT, "f m with m + 1\n... | k = ?", "k", "f m with m + 1\n... | zero = ?\n... | suc k = ?"],
  [NAT, "f m with m + 1\n... | k = ?", "m", "f m with m + 1\nf zero | k = ?\nf (suc m) | k = ?"],
  [NAT, "f m with m + 1\n... | k = ?", ".", "f m with m + 1\nf m | k = ?"],
  [
    BOOLS,
    "f a b with 0\n... | k with 1\n...   | l = ?",
    "b",
    "f a b with 0\n... | k with 1\nf a false | k   | l = ?\nf a true | k   | l = ?",
  ],
  [NAT, "f = λ { m → ? }", "m", "f = λ { zero → ? ; (suc m) → ? }"],
  [NAT, "f = λ where m → ?", "m", "f = λ where zero → ?\n            (suc m) → ?"],
]);

split("a hidden variable is brought into scope", [
  [VEC, "f v = ?", "A", "f {A} v = ?"],
  [VEC, "f v = ?", "n", "f {n = n} v = ?"],
  [VEC, "f v = ?", "A v", "f {A} nil = ?\nf {A} (x :: v) = ?"],
  [VEC, "f v = ?", "n A", "f {A} {n} v = ?"],
  [VEC, "f (x :: v) = ?\nf _ = 0", "n", "f (_::_ {n} x v) = ?\nf _ = 0"],
  [VEC, "f v with 0\n... | k = ?", "A", "f v with 0\nf {A} v | k = ?"],
]);

split("with no variable, the result is split", [
  ["f : (m : Nat) → Bool → Nat", "f = ?", "", "f m x = ?"],
  ["_⊕_ : Nat → Nat → Nat → Nat", "m ⊕ n = ?", "", "(m ⊕ n) x = ?"],
  ["f : Nat → Σ Nat (λ _ → Nat)", "f m = ?", "", "f m .fst = ?\nf m .snd = ?"],
  ["_⊕_ : (m n : Nat) → Nat", "_⊕_ = ?", "", "m ⊕ n = ?"],
  [NAT, "f m = ?", "", "refused Interaction.CaseSplitError"],
]);

split(
  "an older Agda writes dot patterns and prefix projections",
  [
    ["f : ∀ m → m ≡ 0 → Nat", "f m p = ?", "p", "f .0 refl = ?"],
    ["f : Nat → Σ Nat (λ _ → Nat)", "f m = ?", "", "fst (f m) = ?\nsnd (f m) = ?"],
  ],
  { flags: ["--compat=2.6.4"] },
);

split("what cannot be split is refused", [
  [NAT, "f m = ?", "k", "refused Interaction.CaseSplitError"],
  ["f : Set → Nat", "f A = ?", "A", "refused SplitError.NotADatatype"],
  ["f : ∀ m n → Vec Nat (m + n) → Nat", "f m n v = ?", "v", "refused SplitError.UnificationStuck"],
  ["f : .Bool → Nat", "f b = ?", "b", "refused SplitOnIrrelevant"],
  ["module _ (m : Nat) where", "  f : Nat\n  f = ?", "m", "refused Interaction.CaseSplitError"],
]);

split("a plain lambda becomes a pattern lambda", [
  [NAT, "f = λ m → ?", "m", "f = λ { zero → ? ; (suc m) → ? }"],
  [
    BOOLS,
    "f = λ (a : Bool) → λ b → (? + 1)",
    "a b",
    lines(
      "f = λ { false false → (? + 1)",
      "      ; false true → (? + 1)",
      "      ; true false → (? + 1)",
      "      ; true true → (? + 1) }",
    ),
  ],
  [BOOLS, "f a = \\b -> ?", "b", "f a = \\{ false -> ? ; true -> ? }"],
  [NAT, "f = λ m → m + ?", "m", "f = λ { m@zero → m + ? ; m@(suc m₁) → m + ? }"],
  ["f : ⊥ → Nat", "f = (λ e → ?)", "e", "f = (λ { () })"],
  ["f : Nat → {Bool} → Nat", "f = λ m {b} → ?", "b", "f = λ { m {false} → ? ; m {true} → ? }"],
  [
    "f : Σ Nat (λ _ → Bool) → Nat",
    "f = λ (m , b) → ?",
    "b",
    "f = λ { (m , false) → ? ; (m , true) → ? }",
  ],
  [
    "postulate P : (Bool → Set) → Set",
    "postulate p : P λ b → ?",
    "b",
    "postulate p : P λ { false → ? ; true → ? }",
  ],
  [
    "f : Bool → Nat",
    "f = λ b → let m = 1\n              n = 2 in ?",
    "b",
    lines(
      "f = λ { false → let m = 1",
      "                    n = 2 in ?",
      "      ; true → let m = 1",
      "                   n = 2 in ? }",
    ),
  ],
  [BOOLS, "f a = λ b → ?", "a b", "refused Interaction.CaseSplitError"],
]);

split("a forced variable is replaced by its value", [
  [
    "f : ∀ n → Vec Nat n → Nat",
    "f n (x :: v) = ?\nf _ _ = 0",
    "n",
    "f (suc n) (x :: v) = ?\nf _ _ = 0",
  ],
  ["f : ∀ n → Vec Nat n → Nat", "f n v = ?", "v n", "f zero nil = ?\nf (suc n) (x :: v) = ?"],
  ["f : ∀ m n → n ≡ m + m → Nat", "f m n refl = ?", "n", "f m .(m + m) refl = ?"],
  ["f : ∀ n → n ≡ 3 → Nat", "f n refl = n + ?", "n", "f n@3 refl = n + ?"],
  [NAT, "f m = let n = suc m in ?", "n", "refused Interaction.CaseSplitError"],
]);

const DEC = `module D where
  data Reflects (P : Set) : Bool → Set where
    ofʸ : P → Reflects P true
    ofⁿ : (P → ⊥) → Reflects P false
  record Dec (P : Set) : Set where
    constructor _because_
    field does : Bool
          proof : Reflects P does
  pattern yes p = true because ofʸ p
  pattern no ¬p = false because ofⁿ ¬p
`;
const decide = (opening) => `${DEC}open D ${opening}\nf : Dec Nat → Nat`;

split("pattern synonyms are used where they fit", [
  [decide("using (Dec; yes; no)"), "f d = ?", "d", "f (yes p) = ?\nf (no ¬p) = ?"],
  [decide("public"), "f d = ?", "d", "f (yes p) = ?\nf (no ¬p) = ?"],
  [decide("hiding (no)"), "f d = ?", "d", "f (does because proof) = ?"],
  [decide("public"), "f (b because r) = ?", "r", "f (yes x) = ?\nf (no x) = ?"],
  [
    "pattern [_] x = x ∷ []\nf : List Nat → Nat",
    "f [] = 0\nf (a ∷ l) = ?",
    "l",
    "f [] = 0\nf [ a ] = ?\nf (a ∷ x ∷ l) = ?",
  ],
  [
    `pattern one = 1\n${NAT}`,
    "f (suc m) = ?\nf _ = 0",
    "m",
    "f one = ?\nf (suc (suc m)) = ?\nf _ = 0",
  ],
  [`pattern next {n} = suc n\n${NAT}`, "f m = ?", "m", "f zero = ?\nf (suc m) = ?"],
]);

split("a synonym is bracketed by its own name and fixity", [
  ["pattern -[_] n = suc n\nf : {Nat} → Nat", "f {m} = ?", "m", "f {zero} = ?\nf { -[ m ] } = ?"],
  [`pattern -[_] n = suc n\n${NAT}`, "f m = m + ?", "m", "f m@zero = m + ?\nf m@(-[ m₁ ]) = m + ?"],
  [
    "infixl 1 _&_\npattern _&_ a b = a ∷ b\nf : List Nat → Nat",
    "f (a & l) = ?\nf _ = 0",
    "l",
    "f (a & []) = ?\nf (a & (x & l)) = ?\nf _ = 0",
  ],
]);

split("a record with an empty field is absurd", [
  ["f : Σ Nat (λ _ → ⊥) → Nat", "f p = ?", "p", "f ()"],
]);
