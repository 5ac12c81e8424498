// Each case is the type of a goal. It must print as it is written, or as given after `⇝`, and what
// is printed must check as the same type.
import t from "tap";
import { workspace } from "../support/lacuna.ts";

const PRELUDE = `
open import Agda.Primitive
open import Agda.Builtin.Nat
open import Agda.Builtin.Bool
open import Agda.Builtin.List
open import Agda.Builtin.Sigma
open import Agda.Builtin.Equality
postulate
  T : ∀ {a} {A : Set a} → A → Set
  ⟦_⟧ : Nat → Nat → Nat
  _⊕_ : Nat → Nat → Nat
record Magma : Set₁ where
  infixl 7 _∙_
  field
    Carrier : Set
    _∙_ : Carrier → Carrier → Carrier
  twice : Carrier → Carrier
  twice x = x ∙ x
record Monoid : Set₁ where
  field magma : Magma
  open Magma magma public
  field ε : Carrier
`;

async function prints(t, header, cases) {
  const indent = header.includes("module _") ? "  " : "";
  const pairs = cases
    .map((text) => text.split(" ⇝ "))
    .map(([written, shown = written]) => ({ written, shown }));
  const text = (goals) =>
    `${PRELUDE}${header}\n${goals.map((goal) => `${indent}_ : ${goal.type}\n${indent}_ = ${goal.body}`).join("\n")}\n`;
  const { path, serve } = workspace(t);
  const client = serve("--no-libraries");
  const load = (goals) => client.request("load", { file: path("Test.agda"), text: text(goals) });
  const { goals, diagnostics } = await load(
    pairs.map(({ written }) => ({ type: written, body: "?" })),
  );
  t.same(diagnostics, []);
  t.same(
    goals.map(({ type }) => type),
    pairs.map(({ shown }) => shown),
  );
  const again = await load(
    pairs.map(({ written, shown }) => ({
      type: `(${written}) → (${shown})`,
      body: "λ same → same",
    })),
  );
  t.same(again.diagnostics, []);
}

t.test("operators take the fewest brackets", (t) =>
  prints(t, "", [
    "(m n : Nat) → m + n * m ≡ (m + n) * m",
    "(m : Nat) → m + (m + m) ≡ ((m + m) + m) ⇝ (m : Nat) → m + (m + m) ≡ m + m + m",
    "T (1 ∷ 2 + 3 ∷ [])",
    "T (⟦ 1 + 2 ⟧ 3)",
    "(1 ⊕ 2) ≡ 3",
    "T (_+_ 1)",
    "T (_+ 1)",
    "(_≈_ : Nat → Nat → Set) → 1 ≈ 2",
    "T (suc (suc zero)) ⇝ T 2",
  ]),
);

t.test("function types, lambdas, sorts and levels", (t) =>
  prints(t, "", [
    "(n : Nat) → Nat ⇝ Nat → Nat",
    "(Nat → Nat) → .Nat → {n : Nat} → Nat",
    "∀ (A : Set) (B : Set) {x : A} → T x → B ⇝ (A B : Set) {x : A} → T x → B",
    "Bool → ⦃ Nat ⦄ → Nat",
    "(n : Nat) → T n → (n : Nat) → T n ⇝ (n : Nat) → T n → (n₁ : Nat) → T n₁",
    "Σ Nat (λ n → T n)",
    "Σ Nat (λ _ → Bool)",
    "(a b : Level) → Set (a ⊔ lsuc b) → Set₂",
    "Setω",
  ]),
);

t.test("copies are shown through the modules that are open", (t) =>
  prints(t, "module _ (M N : Monoid) where\n  open Monoid M\n  module N = Monoid N", [
    "(x : Carrier) → x ∙ ε ∙ twice x ≡ x",
    "(x : Magma.Carrier magma) → Magma._∙_ magma x (Monoid.ε M) ≡ Magma.twice magma x ⇝ (x : Carrier) → x ∙ ε ≡ twice x",
    "Monoid._∙_ N (Monoid.ε N) N.ε ≡ N.ε ⇝ N.ε N.∙ N.ε ≡ N.ε",
  ]),
);

t.test("a copy stands only for its own instance, though the parameters be hidden", (t) =>
  prints(
    t,
    "module _ {M N : Magma} where\n  open Magma M\n  open Magma N using () renaming (Carrier to Other)",
    ["Magma.Carrier N → Magma.Carrier M ⇝ Other → Carrier"],
  ),
);

t.test("the parameters of enclosing modules are dropped", (t) =>
  prints(t, "module _ (A : Set) where\n  postulate F : Nat → Set", ["F 1 → A"]),
);

t.test("names are written as the scope allows", (t) =>
  prints(
    t,
    "module A where postulate X Y : Set\nmodule B where postulate X : Set\nopen A renaming (Y to Z)\nopen B",
    ["A.X → B.X", "A.Y ⇝ Z"],
  ),
);

t.test("synonyms, display forms and records", (t) =>
  prints(
    t,
    `pattern [_] x = x ∷ []
     plus = _+_
     {-# DISPLAY plus m n = m + n #-}
     record Box : Set where field item : Nat`.replaceAll("\n     ", "\n"),
    [
      "T (1 ∷ 2 ∷ []) ⇝ T (1 ∷ [ 2 ])",
      "T (plus 1 2) ⇝ T (1 + 2)",
      "(b : Box) → b ≡ record { item = Box.item b }",
    ],
  ),
);

t.test("with-functions, pattern lambdas and goals", async (t) => {
  const { path, serve } = workspace(t);
  const client = serve("--no-libraries");
  const text = `${PRELUDE}
f : Nat → Nat
f n with n == 0
... | true = 1
... | false = n
g : Nat → Bool → Nat
g n = λ { true → n ; false → 0 }
h : (m : Nat) → T {A = Nat} ?
h m = ?
`;
  const { goals } = await client.request("load", { file: path("Test.agda"), text });
  const normal = async (expression) =>
    (await client.request("normalize", { goal: 1, expression })).expression;
  t.equal(goals[1].type, "T ?0");
  t.equal(await normal("f m + 1"), "(f m | m == 0) + 1");
  t.equal(await normal("g m"), "λ { true → m ; false → 0 }");
});

t.test("a type error shows syntax declarations", async (t) => {
  const { check } = workspace(t, {
    "Test.agda": `${PRELUDE}
infix 2 Sum
Sum = Σ
syntax Sum A (λ x → B) = Σ[ x ∈ A ] B
wrong : Σ[ n ∈ Nat ] n ≡ n
wrong = 3
`,
  });
  t.match(check("--no-libraries", "Test.agda").diagnostics, [{ message: "Σ[ n ∈ Nat ] n ≡ n" }]);
});

t.test("declared syntax", (t) =>
  prints(
    t,
    `infix 2 Sum
Sum = Σ
syntax Sum A (λ x → B) = Σ[ x ∈ A ] B
postulate Some : {A : Set} → (A → Set) → Set
syntax Some {A = A} (λ x → B) = ⟪ x ∶ A ∣ B ⟫
postulate Const : (Nat → Set) → Set
syntax Const (λ _ → B) = always B`,
    [
      "Σ[ m ∈ Nat ] m ≡ 1",
      "⟪ m ∶ Nat ∣ (m ≡ 1 → Bool) ⟫",
      "Sum Nat T",
      "always Nat",
      "Const (λ m → T m)",
    ],
  ),
);

t.test("what could be misread is bracketed or written before its arguments", (t) =>
  prints(t, "postulate -_ : Nat → Nat\npostulate ⟨_⟩ : (Nat → Nat) → Nat", [
    "T ⟨ (λ m → m) ⟩",
    "T (-_)",
    "(M : Magma) (x : Magma.Carrier M) → T (Magma._∙_ M x x)",
    "T (λ section → section + 1)",
  ]),
);

t.test("a module application names what it fits", (t) =>
  prints(t, "module L (A : Set) where postulate F : Set\nmodule N = L Nat", [
    "L.F Nat → L.F Bool ⇝ N.F → L.F Bool",
  ]),
);

t.test("a long type is broken at arrows and operators", (t) => {
  const [m, n] = ["a-rather-long-number", "another-long-number"];
  return prints(t, "", [
    `(${m} ${n} : Nat)
  → T ${m}
  → ${m} + ${n} * ${m}
      ≡ ${n} * (${m} + ${n})`,
  ]);
});
