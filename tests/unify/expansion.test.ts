// Record metas that are found field by field must cost neither time nor space afterwards.
import { readFileSync } from "node:fs";
import t from "tap";
import { sessions } from "../support/in-process.ts";
import { workspace } from "../support/lacuna.ts";

t.test("a record that is found field by field is solved by the record itself", async (t) => {
  const graphs = readFileSync(new URL("metas/ExpandedRecords.agda", import.meta.url), "utf8");
  const text = `${graphs}
shown : (G : Graph) (w : Walk (reversed G)) → Named (back w)
shown G w = ?
`;
  const { run } = workspace(t, { "ExpandedRecords.agda": text });
  t.match(run(["--show-implicit", "ExpandedRecords.agda"]).output, "Named {G} (back {G} w)");
});

t.test(
  "the arguments, and not the proofs in the result, give the parts of a composite",
  async (t) => {
    const definitions = `postulate
  A : Set
  Good : (A → A) → Set
  step : (f g : A → A) → Good f → Good g → Good g
  both : (f g : A → A) → Good f → Good g → Good λ a → f (g a)
record Map : Set where
  field
    run : A → A
    good : Good run
open Map
compose : Map → Map → Map
compose F G = record
  { run = λ a → run F (run G a)
  ; good = both (run F) (run G) (good F) ${"(step (run F) (run G) (good F) ".repeat(150)}(good G)${")".repeat(150)}
  }
postulate
  Fine : Map → Set
  fine : {F G : Map} → Fine F → Fine G → Fine (compose F G)
`;
    const use = `use : (F G : Map) → Fine F → Fine G → Fine (compose F G)
use F G p q = fine p q
`;
    const comparisons = (text) => {
      const { reports, elaboration } = sessions(t).start()(text);
      t.same(reports, []);
      return elaboration.checked.checker.conversion.comparisons;
    };
    const cost = comparisons(definitions + use) - comparisons(definitions);
    t.ok(cost < 400, `${cost} comparisons`);
  },
);

/** Like pointed types, their maps, the homotopies of those and so on: pairs over all that came before. */
const cells = (depth) => {
  const range = (count) => Array.from({ length: count }, (_, i) => i);
  const cell = (i) => `x${i} : Cell${i} ${i > 0 ? `x${i - 1}` : ""}`;
  const level = (i) => {
    const over = `${range(i)
      .map((j) => `{${cell(j)}} `)
      .join("")}(${cell(i)})`;
    return `module _ ${over} where
  first${i} = fst x${i}
  second${i} = snd x${i}
  postulate Law${i} : Path first${i} → Set
Cell${i + 1} : ${over} → Set
Cell${i + 1} x = Σ (Path (first${i} x)) λ p → Path (second${i} x) → Law${i} x p
`;
  };
  return `open import Agda.Builtin.Sigma
postulate
  Point : Set
  Path : {A : Set} → A → Set
Cell0 = Σ Point λ _ → Point
${range(depth).map(level).join("")}`;
};

t.test("a tower of pairs over implicit pairs holds no copies of them", async (t) => {
  const steps = (depth) => {
    const { reports, elaboration } = sessions(t).start()(cells(depth));
    t.same(reports, []);
    const { machine, conversion } = elaboration.checked.checker;
    return machine.unfoldings + machine.instantiations + conversion.comparisons;
  };
  const [half, whole] = [steps(5), steps(10)];
  t.ok(whole < 16 * half, `${half} steps, then ${whole}`);
});

t.test("a chain of lemmas about truncated maps costs as much as it is long", async (t) => {
  const program = (length) => `open import Agda.Builtin.Equality
open import Agda.Builtin.Sigma
postulate
  IsTruncated : Set → Set
  Squashed : Set → Set
  squashed : (A : Set) → IsTruncated (Squashed A)
truncate : Set → Σ Set IsTruncated
truncate A = Squashed A , squashed A
postulate lift : {A B : Set} → (A → B) → fst (truncate A) → fst (truncate B)
Invertible : {A B : Set} → (A → B) → Set
Invertible {A} {B} f = Σ (Σ (B → A) λ g → ∀ b → f (g b) ≡ b) λ _ → Σ (B → A) λ g → ∀ a → g (f a) ≡ a
postulate
  _∘_ : {A B C : Set} → (B → C) → (A → B) → A → C
  both : {A B C : Set} {g : B → C} {f : A → B} →
    Invertible (lift g) → Invertible (lift f) → Invertible (lift (g ∘ f))
chain : {A : Set} (f : A → A) → Invertible (lift f) → Invertible (lift ${"(f ∘ ".repeat(length)}f${")".repeat(length)})
chain f p = ${"both p (".repeat(length)}p${")".repeat(length)}
`;
  const steps = (length) => {
    const { reports, elaboration } = sessions(t).start()(program(length));
    t.same(reports, []);
    const { machine, conversion } = elaboration.checked.checker;
    return machine.unfoldings + machine.instantiations + conversion.comparisons;
  };
  const [half, whole] = [steps(20), steps(40)];
  t.ok(whole < 3 * half, `${half} steps, then ${whole}`);
});
