// No result here depends on the speed of the machine: a search that is to succeed has minutes.
import t from "tap";
import { applied, PRELUDE, refusalCode, tables } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

t.setTimeout(600_000);

const TYPES = `data _⊎_ (A B : Set) : Set where
  left : A → A ⊎ B
  right : B → A ⊎ B
data Dec (A : Set) : Set where
  yes : A → Dec A
  no : (A → ⊥) → Dec A
infix 4 _≤_
data _≤_ : Nat → Nat → Set where
  z≤n : ∀ {n} → 0 ≤ n
  s≤s : ∀ {m n} → m ≤ n → suc m ≤ suc n
infixr 5 _++_
_++_ : {A : Set} → List A → List A → List A
[] ++ ys = ys
(x ∷ xs) ++ ys = x ∷ xs ++ ys
map : {A B : Set} → (A → B) → List A → List B
map g [] = []
map g (x ∷ xs) = g x ∷ map g xs
length : {A : Set} → List A → Nat
length [] = 0
length (x ∷ xs) = suc (length xs)
`;

/** Under names that the search cannot know. */
const TOOLS = `postulate
  under : {A B : Set} (g : A → B) {x y : A} → x ≡ y → g x ≡ g y
  back : {A : Set} {x y : A} → x ≡ y → y ≡ x
  then : {A : Set} {x y z : A} → x ≡ y → y ≡ z → x ≡ z
`;
const ASSOC = "postulate assoc : ∀ m n p → (m + n) + p ≡ m + (n + p)\n";
const COMM = "postulate comm : ∀ m n → m + n ≡ n + m\n";
const UNIT_SUC = "postulate\n  unit : ∀ m → m + 0 ≡ m\n  shift : ∀ m n → m + suc n ≡ suc (m + n)\n";

const server = workspace(t).serve();

async function ask(method, fixed, clauses, options) {
  const before = `${PRELUDE}${TYPES}${fixed}\n`;
  const { goals } = await server.request("load", {
    file: "Test.agda",
    text: `${before}${clauses}\n`,
  });
  const params = { goal: goals.at(-1).id, milliseconds: 500_000, ...options };
  return { before, reply: await server.request(method, params).catch(refusalCode), goals };
}

/** What the search makes of the last goal in `clauses`, or the code of its refusal. */
async function search(fixed, clauses = "f = ?", options = {}) {
  const { before, reply, goals } = await ask("auto", fixed, clauses, options);
  if (typeof reply === "string") return reply;
  t.same([reply.goals.length, reply.metas], [goals.length - 1, []], "nothing is left open");
  return applied(`${before}${clauses}\n`, reply.edits).slice(before.length, -1);
}

function table(name, rows, options = {}) {
  t.test(name, async (t) => {
    for (const [fixed, clauses, expected] of rows) {
      const answer = await search(fixed, clauses, options);
      if (typeof expected === "string") t.equal(answer, expected, fixed);
      else t.match(answer, expected, fixed);
    }
  });
}

table("terms come from the context, constructors, fields and recursion", [
  ["f : {A B : Set} → A → (A → B) → B", "f = ?", "f = λ x g → g x"],
  ["f : {A B : Set} → Σ A (λ _ → B) → Σ B (λ _ → A)", "f p = ?", "f p = p .snd , p .fst"],
  ["f : {A B : Set} → (A → B) → A → B", "f g = ?", "f g = g"],
  ["f : ⊥ → 0 ≡ 1", "f = ?", "f = λ ()"],
  ["f : {A : Set} → (A ⊎ (A → ⊥) → ⊥) → ⊥", "f g = ?", "f g = g (right (λ x → g (left x)))"],
  [
    "f : ∀ {A B n} → (A → B) → Vec A n → Vec B n",
    "f g nil = nil\nf g (x :: v) = ?",
    "f g nil = nil\nf g (x :: v) = g x :: f g v",
  ],
  ["f : {A : Set} {x : A} → A", "f = ?", "f {x = x} = x"],
  [
    "record Has (A : Set) : Set where field it : A\nf : {A : Set} {{_ : Has A}} → A",
    "f = ?",
    "f ⦃ x ⦄ = x .Has.it",
  ],
  [
    "f : Bool → Bool → ∀ n → n ≤ n",
    "f a b n = ?",
    "f a b zero = z≤n\nf a b (suc n) = s≤s (f a b n)",
  ],
  ["f : {A : Set} → .A → A", "f x = ?", "Interaction.NoSolution"],
  ["f : ⊥", "f = ?", "Interaction.NoSolution"],
]);

const TURN = "f : {A B : Set} → A ⊎ B → B ⊎ A";
table("variables are split wherever they are bound", [
  [TURN, "f = ?", "f (left x) = right x\nf (right x) = left x"],
  [TURN, "f _ = ?", "f (left x) = right x\nf (right x) = left x"],
  [TURN, "f = λ p → ?", "f = λ { (left x) → right x ; (right x) → left x }"],
  ["f : {A : Set} → A ⊎ A → List A", "f p = ? ∷ []", "f (left x) = x ∷ []\nf (right x) = x ∷ []"],
  [
    "f : {A : Set} → Bool → A ⊎ A → A",
    "f true = ?\nf false = ?",
    "f true = ?\nf false = λ { (left x) → x ; (right x) → x }",
  ],
  ["f : ∀ {n} → n ≤ n", "f = ?", "f {zero} = z≤n\nf {suc n} = s≤s f"],
  ["f : ∀ {n} → suc n ≤ 0 → Vec ⊥ 1", "f p = ?", "f ()"],
]);

table("the results of hypotheses, and terms that block the goal, are split by `with`", [
  ["f : {A B : Set} → (A → ⊥) → A → B", "f g x = ?", "f g x with () ← g x"],
  [
    "postulate boom : {A : Set} → ⊥ → A\nf : {A B : Set} → (A → ⊥) → A → B",
    "f g x = ?",
    "f g x = boom (g x)",
  ],
  [
    "f : ∀ m n → (m ≤ n) ⊎ (n ≤ m)",
    "f = ?",
    /f \(suc m\) \(suc n\) with f m n\n\.\.\. \| left p = left \(s≤s p\)/,
  ],
  [
    "pick : Bool → Nat\npick true = 0\npick false = 0\nf : (g : Nat → Bool) → pick (g 1) ≡ 0",
    "f g = ?",
    "f g with g 1\n... | false = refl\n... | true = refl",
  ],
]);

const INDUCTIONS = [
  ["", "∀ m n p → (m + n) + p ≡ m + (n + p)", /= under suc \(f m n p\)$/],
  [UNIT_SUC, "∀ m n → m + n ≡ n + m", /unit .\)?\n.* = then .*shift/],
  [
    ASSOC,
    "∀ m n p → (m + n) * p ≡ m * p + n * p",
    /= then \(under \(p \+_\) \(f m n p\)\) \(back \(assoc /,
  ],
  [
    ASSOC + COMM,
    "∀ m n p → m * (n + p) ≡ m * n + m * p",
    /^f zero n p = refl\nf \(suc m\) n p = then /,
  ],
  [
    "",
    "{A : Set} (xs ys zs : List A) → (xs ++ ys) ++ zs ≡ xs ++ (ys ++ zs)",
    /= under \(x ∷_\) \(f xs ys zs\)$/,
  ],
  [
    "",
    "{A : Set} (xs ys : List A) → length (xs ++ ys) ≡ length xs + length ys",
    /= under suc \(f xs ys\)$/,
  ],
  [
    "",
    "{A B C : Set} (g : B → C) (h : A → B) → ∀ xs → map (λ x → g (h x)) xs ≡ map g (map h xs)",
    /= under \(g \(h x\) ∷_\) \(f g h xs\)$/,
  ],
  ["", "∀ {m n p} → m ≤ n → n ≤ p → m ≤ p", /f \(s≤s p\) \(s≤s q\) = s≤s \(f p q\)$/],
];
table(
  "textbook inductions are proved from their statements",
  INDUCTIONS.map(([lemmas, type, proof]) => [`${TOOLS}${lemmas}f : ${type}`, "f = ?", proof]),
  { definitions: "module" },
);

table(
  "equations are used in every direction and place",
  [
    [
      `${UNIT_SUC}f : ∀ m n → m + n ≡ n + m`,
      "f = ?",
      /^f zero n rewrite unit n = refl\nf \(suc m\) n rewrite .* \| .* = refl$/,
    ],
    [
      `${TOOLS}f : (g : Nat → Nat) → g 0 ≡ g 1 → g 2 ≡ g 1 → g 0 ≡ g 2`,
      "f g p q = ?",
      "f g p q = then p (back q)",
    ],
    [
      `${TOOLS}f : ∀ m n p → m + n ≡ m + p → n ≡ p`,
      "f = ?",
      /f m n p \(under \(λ \{ \(suc k\) → k ; k → k \}\) q\)$/,
    ],
    [
      `${UNIT_SUC}f : (P : Nat → Set) → ∀ n → P n → P (n + 0)`,
      "f P n p = ?",
      "f P n p rewrite unit n = p",
    ],
    [
      `${TOOLS}${UNIT_SUC}postulate move : {A : Set} (P : A → Set) {x y : A} → x ≡ y → P x → P y
f : (P : Nat → Set) → ∀ n → P n → Vec (P (n + 0)) 1`,
      "f P n p = ? :: nil",
      "f P n p = move P (back (unit n)) p :: nil",
    ],
    [
      `${TOOLS}postulate under₂ : {A B C : Set} (g : A → B → C) {x y : A} {u v : B} → x ≡ y → u ≡ v → g x u ≡ g y v
f : (g h : Nat → Nat) → (∀ n → g n ≡ h n) → ∀ xs → map g xs ≡ map h xs`,
      "f g h p = ?",
      /= under₂ _∷_ \(p x\) \(f g h p xs\)$/,
    ],
  ],
  { definitions: "module" },
);

table("witnesses are found, and hidden arguments written only where they must be", [
  ["f : Σ Nat (λ n → 2 ≡ n)", "f = ?", "f = 2 , refl"],
  ["f : Σ Nat (λ n → n * n ≡ 4)", "f = ?", "f = 2 , refl"],
  [
    "data Root : Set where\n  root : ∀ {m n} → m ≡ 1 → n * n ≡ 9 → Root\nf : Root",
    "f = ?",
    "f = root {n = 3} refl refl",
  ],
  ["f : Σ (List Nat) (λ xs → length xs ≡ 1)", "f = ? , refl", "f = zero ∷ [] , refl"],
  ["f : Σ Nat (λ n → n + n ≡ 4)", "f = ? , ?", "f = ? , refl"],
]);

t.test("a search that could go on for ever ends with its time", async (t) => {
  const fixed = `${TOOLS}${ASSOC}${COMM}f : ∀ m n → m * n ≡ m + n`;
  const options = { definitions: "scope", milliseconds: 200 };
  t.equal(await search(fixed, "f = ?", options), "Interaction.NoSolution");
});

t.test("hints are taken, but none that would not terminate", async (t) => {
  const fixed = "postulate axiom : ⊥\nf : ⊥";
  t.equal(await search(fixed, "f = ?", { hints: ["f"] }), "Interaction.NoSolution");
  t.equal(await search(fixed, "f = ?", { hints: ["f", "axiom"] }), "f = axiom");
  t.equal(await search(fixed, "f = ?", { options: "-m" }), "f = axiom");
  t.equal(await search(fixed, "f = ?", { hints: ["nowhere"] }), "NotInScope");
  const mutual = "postulate axiom : Bool → ⊥\nf g : ⊥\ng = f";
  t.equal(await search(mutual, "f = ?", { definitions: "module" }), "f = axiom false");
  t.equal(
    await search(`${ASSOC}f : ∀ n p → (1 + n) + p ≡ 1 + (n + p)`, "f = ?", { options: "-t" }),
    "Interaction.BadSearchOption",
  );
  t.equal(
    await search("postulate both : Nat → Nat → ⊥\nf : ⊥", "f = ?", { options: "(both 7)" }),
    "f = both 7 zero",
  );
});

t.test("answers are listed, and one is picked by its number", async (t) => {
  const fixed = "f : {A : Set} → A → A → A";
  const { reply } = await ask("auto-list", fixed, "f x y = ?", {});
  t.same(reply.answers, [
    { skip: 0, text: "x" },
    { skip: 1, text: "y" },
  ]);
  t.match((await server.request("text", {})).text, /f x y = \?\n$/, "listing changes nothing");
  t.equal(await search(fixed, "f x y = ?", { skip: 1 }), "f x y = y");
  t.equal(await search(fixed, "f x y = ?", { options: "-s 2" }), "Interaction.NoSolution");
  const numbers = await ask("auto-list", "f : Nat", "f = ?", { count: 2, skip: 1 });
  t.same(
    numbers.reply.answers.map(({ skip }) => skip),
    [1, 2],
  );
});

// Without a bound on each step these would compute for years, or fill the memory.
const ENDLESS = `slow : Nat → Nat → Nat
slow zero n = suc n
slow (suc m) zero = slow m 1
slow (suc m) (suc n) = slow m (slow (suc m) n)
huge : Nat → Nat
huge zero = 3
huge (suc n) = square (huge n) where
  square : Nat → Nat
  square k = k * k
`;
table("a step that computes without end is given up, and the search goes on", [
  [`${ENDLESS}f : (slow 9 9 ≡ 0) ⊎ Bool`, "f = ?", "f = right false"],
  [`${ENDLESS}f : (huge 60 ≡ 0) ⊎ Bool`, "f = ?", "f = right false"],
]);

tables(t)("solve gives what unification has found", "solve", [
  ["f : Σ Nat (λ n → n ≡ 2)", "f = ? , refl", "", "f = 2 , refl"],
  ["f : Nat", "f = ?", "", "refused Interaction.NoSolution"],
]);
