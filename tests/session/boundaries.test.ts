// Holes in Cubical Agda: their boundaries, and the actions that must respect them.
import t from "tap";
import { refusalCode } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

const PRELUDE = `{-# OPTIONS --cubical #-}
open import Agda.Primitive.Cubical
  renaming (primINeg to ~_; primIMin to _∧_; primIMax to _∨_; primHComp to hcomp; primTransp to transp)
open import Agda.Builtin.Cubical.Path
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
data S¹ : Set where
  base : S¹
  loop : base ≡ base
data Susp (A : Set) : Set where
  north south : Susp A
  merid : (a : A) → north ≡ south
postulate
  A : Set
  x y z : A
  p : x ≡ y
  q : y ≡ z
  g : A → A
`;

const server = workspace(t).serve();
const load = (body) => server.request("load", { file: "Test.agda", text: `${PRELUDE}${body}\n` });
const facesText = ({ boundary = [] }) =>
  boundary.map(({ face, value }) => `${face} ⊢ ${value}`).join("; ");

t.test("a goal shows its boundary, which is no diagnostic", async (t) => {
  const composite = "f : x ≡ z\nf i = hcomp (λ j → λ { (i = i0) → x ; (i = i1) → ? }) ?";
  for (const [body, ...expected] of [
    ["f : x ≡ y\nf = ?", ""],
    ["f : x ≡ y\nf = λ i → ?", "i = i0 ⊢ x; i = i1 ⊢ y"],
    ["f : g x ≡ g y\nf i = g ?", "i = i0 ⊢ x; i = i1 ⊢ y"],
    ["f : PathP (λ i → x ≡ p i) (λ _ → x) p\nf i = ?", "i = i0 ⊢ λ _ → x; i = i1 ⊢ p"],
    [
      "f : PathP (λ i → x ≡ p i) (λ _ → x) p\nf = λ i j → ?",
      "j = i0 ⊢ x; j = i1 ⊢ p i; i = i0 ⊢ x; i = i1 ⊢ p j",
    ],
    ["f : _≡_ {A = Σ A (λ _ → A)} (x , y) (y , z)\nf i = ?", "i = i0 ⊢ x , y; i = i1 ⊢ y , z"],
    ["f : S¹ → S¹\nf base = ?\nf (loop i) = ?", "", "i = i0 ⊢ ?0; i = i1 ⊢ ?0"],
    [
      "f : Susp A → Susp A\nf (merid a i) = ?\nf north = south\nf south = north",
      "i = i0 ⊢ south; i = i1 ⊢ north",
    ],
    [composite, "j = i0 ⊢ ?1 (i = i1); j = i1 ⊢ z", "i = i0 ⊢ x; i = i1 ⊢ ?0 (j = i0)"],
    [
      "f : (i j k : I) → Partial (i ∨ (j ∧ ~ k)) A\nf i j k (i = i1) = ?\nf i j k (j = i1) (k = i0) = p i",
      "k = i0, j = i1 ⊢ y",
    ],
  ]) {
    const { goals, metas, diagnostics } = await load(body);
    const views = await Promise.all(
      goals.map(({ id }) => server.request("goal-type", { goal: id })),
    );
    t.same([views.map(facesText), metas, diagnostics], [expected, [], []], body);
  }
});

t.test("the context has the ends of a face, and not its proof", async (t) => {
  await load("f : (i : I) → Partial i A\nf i (i = i1) = ?");
  const { context } = await server.request("goal-type", { goal: 0 });
  t.same(context, [{ name: "i", type: "I", inScope: true, value: "i1" }]);
});

t.test("an expression is shown on the faces of the goal", async (t) => {
  await load("f : x ≡ y\nf i = ?");
  const answer = await server.request("infer", { goal: 0, expression: "p (~ i)" });
  t.equal(facesText(answer), "i = i0 ⊢ y; i = i1 ⊢ x");
});

t.test("a hole that is not on a face keeps its diagnostic", async (t) => {
  const { diagnostics } = await load("f : x ≡ y\nf i = p ?");
  t.same([...new Set(diagnostics.map(({ code }) => code))], ["UnsolvedConstraints"]);
});

t.test("a mismatch names the face and the two sides", async (t) => {
  for (const [body, expression, message] of [
    ["f : x ≡ y\nf i = ?", "x", /must be\n {2}y\nbut it is\n {2}x\nThis is on the face \(i = i1\)/],
    [
      "f : g x ≡ g y\nf = λ i → ?",
      "g (q i)",
      /be\n {2}g x\nbut it is\n {2}g \(q i0\)\ny is not the same as x.\n.* \(i = i0\)/,
    ],
    // The other holes hide nothing.
    [
      "f : x ≡ z\nf = λ i → hcomp (λ j → λ { (i = i0) → ? ; (i = i1) → ? }) ?",
      "z",
      /must be\n {2}x\nbut it is\n {2}z\nThis is on the face \(i = i0\)/,
    ],
    // A variable whose type changes on the face is still called what it is.
    [
      "f : (B : I → Set) (i : I) (t u : B i) → B i\nf B i t u = ?",
      "hcomp {φ = i} (λ _ _ → t) u",
      /But\n {2}t\nis not\n {2}u\nThis is on the face \(i = i1\)/,
    ],
  ]) {
    await load(body);
    const refusal = await server.request("give", { goal: 0, expression }).catch((error) => error);
    t.match(refusal.data?.diagnostics[0].message, message, body);
  }
});

/** A row has a signature, clauses with a goal, the input, and the clauses or the refusal afterwards. */
function table(name, method, rows) {
  t.test(name, async (t) => {
    for (const [signature, clauses, input, expected] of rows) {
      await load(`${signature}\n${clauses}`);
      const params = { goal: 0, expression: input, variables: input, milliseconds: 10_000 };
      const outcome = await server.request(method, params).catch(refusalCode);
      const { text } = await server.request("text", {});
      const after = text.slice(PRELUDE.length + signature.length).trim();
      t.equal(typeof outcome === "string" ? `refused ${outcome}` : after, expected, signature);
    }
  });
}

const ENDS = "f : (i : I) → Partial (~ i ∨ i) Nat";

table("give keeps to the boundary", "give", [
  ["f : y ≡ x", "f i = ?", "p (~ i)", "f i = p (~ i)"],
  ["f : y ≡ x", "f i = ?", "p i", "refused UnequalTerms"],
  ["f : S¹ → Nat", "f base = ?\nf (loop i) = suc ?", "0", "refused UnequalTerms"],
]);

table("refine introduces paths, systems and the constructor on the boundary", "refine", [
  ["f : x ≡ y", "f = ?", "", "f = λ i → ?"],
  ["f : (a : A) → p ≡ p", "f = ?", "", "f = λ a i i₁ → ?"],
  [ENDS, "f i = ?", "", "f i = λ { (i = i0) → ? ; (i = i1) → ? }"],
  [ENDS, "f = ?", "", "f = λ { i (i = i0) → ? ; i (i = i1) → ? }"],
  ["f : S¹", "f = ?", "", "f = base"],
  ["f : S¹", "f = ?", "loop", "f = loop ?"],
  ["f : (n : Nat) → suc n ≡ suc n", "f n i = ?", "", "f n i = suc ?"],
]);

table("a split writes path clauses and faces", "case-split", [
  ["f : Susp A → Nat", "f s = ?", "s", "f north = ?\nf south = ?\nf (merid a i) = ?"],
  ["f : S¹ → S¹", "f = λ s → ?", "s", "f = λ { base → ? ; (loop i) → ? }"],
  ["f : x ≡ y", "f = ?", "", "f i = ?"],
  ["f : (n : Nat) → n ≡ n", "f n i = ?", "n", "f zero i = ?\nf (suc n) i = ?"],
  [ENDS, "f i = ?", "", "f i (i = i0) = ?\nf i (i = i1) = ?"],
  [ENDS, "f i o = ?", "o", "f i (i = i0) = ?\nf i (i = i1) = ?"],
  [
    "f : (i : I) → Partial (~ i ∨ i) (Nat → Nat)",
    "f i = λ { (i = i0) → λ n → ? ; (i = i1) → suc }",
    "n",
    "f i = λ { (i = i0) → λ { zero → ? ; (suc n) → ? } ; (i = i1) → suc }",
  ],
]);

table("auto builds paths", "auto", [
  ["f : (a : A) → a ≡ a", "f a = ?", "", "f a = λ _ → a"],
  ["f : (a b : A) → a ≡ b → b ≡ a", "f a b r i = ?", "", "f a b r i = r (~ i)"],
  ["f : (m n : Nat) → m ≡ n → suc m ≡ suc n", "f m n r = ?", "", "f m n r = λ i → suc (r i)"],
  [
    "f : (a b : A) (r : a ≡ b) → PathP (λ i → a ≡ r i) (λ _ → a) r",
    "f a b r i j = ?",
    "",
    "f a b r i j = r (i ∧ j)",
  ],
  [
    "f : (h k : A → A) → (∀ a → h a ≡ k a) → h ≡ k",
    "f h k same = ?",
    "",
    "f h k same = λ i x₁ → same x₁ i",
  ],
  ["f : A → _≡_ {A = Susp A} south north", "f a i = ?", "", "f a i = merid a (~ i)"],
  [
    "f : (n : Nat) → n + 0 ≡ n",
    "f n = ?",
    "",
    "f zero = λ _ → zero\nf (suc n) = λ i → suc (f n i)",
  ],
]);

t.test("normal forms print as they can be written", async (t) => {
  await load("f : (i j : I) → A\nf i j = ?");
  for (const [expression, shown = expression] of [
    ["PathP (λ _ → A) x y", "x ≡ y"],
    ["PathP (λ k → x ≡ p k) (λ _ → x) p"],
    ["PartialP i (λ _ → A)", "Partial i A"],
    ["(k : I) → Partial (i ∧ k) A"],
    ["merid x (~ i)"],
    ["hcomp (λ k → λ { (i = i0) → x ; (i = i1) → q k }) (p i)"],
    [
      "(λ (m : I) → hcomp {A = A} (λ { k (m = i1) → x }) x) (i ∨ ~ j)",
      "hcomp (λ { k (i = i1) → x ; k (j = i0) → x }) x",
    ],
    [
      "hcomp (λ _ → primPOr i j {λ _ → A} (λ _ → x) (λ _ → x)) x",
      "hcomp (λ _ → λ { (i = i1) → x ; (j = i1) → x }) x",
    ],
  ]) {
    const answer = await server.request("normalize", { goal: 0, expression });
    t.equal(answer.expression, shown);
  }
});
