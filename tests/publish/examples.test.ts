// The files in examples/.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { ROOT, withExamples, workspace } from "../support/lacuna.ts";

const WITH_HOLES = ["Circle.agda", "Reverse.agda", "Tutorial.agda"];
const read = (name) => readFileSync(join(ROOT, name), "utf8");

t.test("the examples check, safely and without a warning", async (t) => {
  const { check, path } = withExamples(t);
  const finished = readdirSync(path("examples")).filter(
    (name) => /\.l?agda/.test(name) && !WITH_HOLES.includes(name),
  );
  t.ok(finished.length >= 8);
  const { status, diagnostics } = check("--safe", ...finished.map((name) => `examples/${name}`));
  t.same([status, diagnostics], [0, []]);
});

t.test("what the examples say cannot be written is refused", async (t) => {
  const mistakes = [
    ["Indices", "head (1 ∷ 2 ∷ []) ≡ 1\n_ = refl", "Nat\n_ = head []", "UnsolvedMetaVariables"],
    [
      "RedBlack",
      "fine (R (B a x b) y (B c z t))",
      "fine (B (R a x b) y (B c z t))",
      "UnequalTerms",
    ],
    ["Interpreter", "(below x y)", "(plus x y)", "UnequalTerms"],
    ["Streams", "= map-iterate f (f x)", "= map-iterate f x .tails", "TerminationIssue"],
  ];
  const { check, write } = workspace(t);
  for (const [name, good, bad] of mistakes)
    write(`${name}.agda`, read(`examples/${name}.agda`).replace(good, bad));
  const { diagnostics } = check(".");
  for (const [name, , , code] of mistakes)
    t.equal(diagnostics.find(({ file }) => file.endsWith(`${name}.agda`))?.code, code, name);
});

const library = process.env.AGDA_STDLIB;
const skip = !library && "set AGDA_STDLIB to the folder of the standard library, 2.1 or later";
t.test("the project skeleton checks", { skip }, async (t) => {
  const { check, write } = withExamples(t);
  write("agda-dir/libraries", `${library}/standard-library.agda-lib\n`);
  t.match(check("examples/project/src"), { status: 0, codes: { length: 0 } });
});
