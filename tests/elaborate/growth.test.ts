// Four times as many parts of one scope or declaration may cost about four times the work. The work is
// the number of calls of the checker's functions, which V8 counts exactly.
import { Session } from "node:inspector/promises";
import t from "tap";
import { runBatch } from "../../src/front/cli/batch.ts";
import { setupFor } from "../../src/project/libraries/module-file.ts";
import { parseFlags } from "../../src/project/options/flags.ts";
import { runOptionsOf } from "../../src/project/options/run-options.ts";
import { sessions } from "../support/in-process.ts";

const inspector = new Session();
inspector.connect();
await inspector.post("Profiler.enable");
await inspector.post("Profiler.startPreciseCoverage", { callCount: true });

/** The calls since it was last asked. */
async function calls() {
  const { result } = await inspector.post("Profiler.takePreciseCoverage");
  return result
    .filter(({ url }) => url.includes("/src/") && !url.includes("node_modules"))
    .flatMap(({ functions }) => functions)
    .reduce((sum, { ranges }) => sum + ranges[0].count, 0);
}

const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");

const SHAPES = {
  instances: (count) => `postulate
  Class : Set → Set
  find : (A : Set) {{_ : Class A}} → A
${lines(count, (i) => `postulate\n  T${i} : Set\n  instance i${i} : Class T${i}\nx${i} : T${i}\nx${i} = find T${i}`)}`,
  copatterns: (count) => `record Wide : Set where
  field
${lines(count, (i) => `    f${i} : A`)}open Wide
wide : Wide
${lines(count, (i) => `wide .f${i} = a`)}`,
  statements: (count) => `postulate
  M : Set → Set
  _>>=_ : {X Y : Set} → M X → (X → M Y) → M Y
  _>>_ : {X Y : Set} → M X → M Y → M Y
  act : A → M A
main : M A
main = do
${lines(count, (i) => `  x${i} ← act a\n  act x${i}`)}`,
  clauses: (count) => `data D : Set where
${lines(count, (i) => `  c${i} : D`)}f : D → A
${lines(count, (i) => `f c${i} = a`)}`,
  elements: (count) => `data List (X : Set) : Set where
  [] : List X
  _∷_ : X → List X → List X
infixr 5 _∷_
long : List A
long =
${lines(count, () => "  a ∷")}  []
`,
  holes: (count) => lines(count, (i) => `h${i} : A\nh${i} = ?`),
};

for (const [name, shape] of Object.entries(SHAPES)) {
  t.test(`the work is linear in the number of ${name}`, async (t) => {
    const { host, write, path } = sessions(t);
    const work = async (count) => {
      write("Test.agda", `postulate\n  A : Set\n  a : A\n${shape(count)}`);
      const flags = parseFlags(["--no-libraries", "-i", path(".")], "command-line");
      const request = { operands: [path("Test.agda")], json: true, terminal: {} };
      let output = "";
      await calls();
      runBatch(setupFor(host, runOptionsOf(flags)), request, (text) => (output += text));
      const codes = (output.match(/.+/g) ?? []).map((line) => JSON.parse(line).code);
      t.same(codes, name === "holes" ? ["UnsolvedInteractionMetas"] : []);
      return calls();
    };
    // The first run also checks the builtin modules.
    await work(1);
    const [base, few, many] = [await work(2), await work(42), await work(162)];
    const ratio = (many - base) / (few - base);
    t.ok(ratio > 3 && ratio < 4.3, `${ratio.toFixed(2)} times the calls`);
  });
}
