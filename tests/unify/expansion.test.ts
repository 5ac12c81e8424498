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
