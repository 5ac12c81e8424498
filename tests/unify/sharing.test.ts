import { statSync } from "node:fs";
import t from "tap";
import { numerals, SHARING, unary } from "../../bench/programs.ts";
import { sessions } from "../support/in-process.ts";
import { workspace } from "../support/lacuna.ts";

/** Twice the size may cost this many times as much: a little over quadratic. */
const GROWTH = 5;

const SIZES = { identities: 40, pairs: 30, families: 24, vector: 200, records: 20 };

for (const [name, size] of Object.entries(SIZES)) {
  t.test(`${name}: the work grows slowly with the size`, async (t) => {
    const { start, write, check, path } = sessions(t);
    const work = (text) => {
      const { reports, elaboration } = start()(text);
      t.same(reports, []);
      write("Stored.agda", text);
      t.equal(check("Stored.agda").status, 0);
      const { machine, conversion, store } = elaboration.checked.checker;
      const steps =
        machine.unfoldings + machine.instantiations + conversion.comparisons + store.nextId;
      return { steps, bytes: statSync(path("Stored.lacunai")).size };
    };
    const [half, whole] = [size / 2, size].map((each) => work(SHARING[name](each)));
    t.ok(whole.steps < GROWTH * half.steps, `${half.steps} steps, then ${whole.steps}`);
    t.ok(whole.bytes < GROWTH * half.bytes, `${half.bytes} bytes, then ${whole.bytes}`);
  });
}

t.test("a vector of a thousand elements is stored in linear space", async (t) => {
  const { check, path } = workspace(t, { "Long.agda": SHARING.vector(1000) });
  t.equal(check("Long.agda").status, 0);
  t.ok(statSync(path("Long.lacunai")).size < 50 * 1000);
});

t.test("long values are walked in a loop, to their very end", async (t) => {
  // This process has a small stack.
  const codes = (text) =>
    sessions(t)
      .start()(text)
      .reports.map(({ code }) => code);
  t.same(codes(numerals(6)), []);
  t.same(codes(numerals(6).replace(/c2\)\n/, "c3)\n")), ["UnequalTerms"]);
  t.same(codes(unary(16)), []);
  t.same(codes(unary(16).replace("≡ true", "≡ false")), ["UnequalTerms"]);
});

t.test("deep pairs that differ in their leaves are told apart", async (t) => {
  const text = `${SHARING.pairs(12)}wrong : deep z ≡ deep (s z)\nwrong = refl\n`;
  const { reports } = sessions(t).start()(text);
  t.match(reports, [{ code: "UnequalTerms" }]);
});

t.test("calls of one function with equal arguments are not computed", async (t) => {
  const load = sessions(t).start();
  const program = (right) => `${unary(16).replace(/_ : even[^]*/, "")}
sixteen = ${"s (".repeat(16)}z${")".repeat(16)}
_ : even (power sixteen) ≡ even (power ${right})
_ = refl
`;
  const { reports, elaboration } = load(program("(double (double (double (double (s z)))))"));
  t.same(reports, []);
  t.ok(elaboration.checked.checker.machine.unfoldings < 1000);
  t.same(load(program("(s z)")).reports, [], "unequal arguments may still give equal results");
  t.match(load(program("z")).reports, [{ code: "UnequalTerms" }]);
});

t.test("failed looks at the arguments take a small share of a long comparison", async (t) => {
  const { elaboration } = sessions(t).start()(numerals(5));
  t.ok(elaboration.checked.checker.conversion.comparisons < 4 * 2 * 6 ** 5);
});

t.test("a long computation keeps nothing that an abstract block has shown it", async (t) => {
  const text = `${unary(1)}
count : N → N
count z = z
count (s n) = s (count n)
abstract
  large : N
  large = power ${"(s ".repeat(15)}z${")".repeat(15)}
shared = count (s (s large))
abstract
  inside : Bool
  inside = proof refl where
    proof : even shared ≡ true → Bool
    proof _ = true
outside : even shared ≡ true
outside = refl
`;
  const { reports } = sessions(t).start()(text);
  t.match(
    reports.map(({ code, range }) => [code, range.start.line]),
    [["UnequalTerms", text.split("\n").length - 1]],
  );
  t.equal(reports.length, 1);
});

t.test(
  "calls that agree only after unfolding are compared once, however often they meet",
  async (t) => {
    const program = (depth, leaf) => `open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Sigma
data Tree : Set where
  leaf : Bool → Tree
  node : Tree → Tree → Tree
Tagged = Σ Bool λ _ → Bool
level0 : Tagged → Tree
level0 x = leaf (snd x)
${Array.from({ length: depth }, (_, i) => `level${i + 1} : Tagged → Tree\nlevel${i + 1} x = node (level${i} x) (level${i} x)`).join("\n")}
same : level${depth} (true , true) ≡ level${depth} (false , ${leaf})
same = refl
`;
    const { reports, elaboration } = sessions(t).start()(program(40, "true"));
    t.same(reports, []);
    t.ok(elaboration.checked.checker.conversion.comparisons < 20_000);
    t.match(sessions(t).start()(program(40, "false")).reports, [{ code: "UnequalTerms" }]);
  },
);

t.test("a function that the expected type names is not found field by field", async (t) => {
  const program = (width, claimed) => `open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
record Wide : Set where
  field ${Array.from({ length: width }, (_, i) => `f${i}`).join(" ")} : Nat
data Graph (f : Nat → Wide) : Set where
  graph : (∀ n → Wide.f0 (f n) ≡ n) → Graph f
Good : (Nat → Wide) → Set
Good f = Graph f
good : {f : Nat → Wide} → (∀ n → Wide.f0 (f n) ≡ n) → Good f
good = graph
use : (f g : Nat → Wide) → (∀ n → Wide.f0 (f n) ≡ n) → Good ${claimed}
use f g p = good p
`;
  const metas = (text) => {
    const { reports, elaboration } = sessions(t).start()(text);
    t.same(reports, []);
    return elaboration.checked.checker.store.nextId;
  };
  const inferred = program(40, "f");
  const given = inferred.replace("good p", "good {f} p");
  t.equal(metas(inferred) - metas(given), 1, "no meta is made for a field");
  t.match(sessions(t).start()(program(2, "g")).reports, [{ code: "UnequalTerms" }]);
});

t.test("a scrutinee with a huge normal form is abstracted as it stands", async (t) => {
  const { reports, elaboration } = sessions(t).start()(`open import Agda.Builtin.Bool
postulate
  Proof : Set
  both : (Bool → Proof) → (Bool → Proof) → Proof
  decide : Proof → Bool
level0 : Proof → Proof
level0 p = p
${Array.from({ length: 30 }, (_, i) => `level${i + 1} : Proof → Proof\nlevel${i + 1} p = both (λ _ → level${i} p) (λ _ → level${i} p)`).join("\n")}
test : Proof → Bool
test x with decide (level30 x)
... | answer = answer
`);
  t.same(reports, []);
  t.ok(elaboration.checked.checker.machine.unfoldings < 200_000);
});
