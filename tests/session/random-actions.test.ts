import assert from "node:assert/strict";
import fc from "fast-check";
import t from "tap";
import { applied, essence, PRELUDE, refusalCode } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

const PROGRAM = `${PRELUDE}
-- 𝔸 note
f : Nat → List Nat → Nat
f n xs = {! draft !} + n * ?  -- stays

g : ∀ {m} → Vec Nat m → Bool → Σ Nat (λ _ → List Nat)
g v b with f 1 []
... | n = ? where k = 1
                  l = 2

h : Nat → Bool → Nat
h = λ where n → ?
`;

const EXPRESSIONS = [
  "n",
  "n + 1",
  "xs",
  "[]",
  "suc",
  "_∷_",
  "_,_",
  "f n",
  "f n xs",
  "k",
  "true",
  "suc ?",
  "(",
  "",
];
const VARIABLES = ["n", "xs", "v", "b", "m", "n xs", "x", ".", ""];

const step = fc.record({
  method: fc.constantFrom("give", "refine", "case-split", "restore"),
  choice: fc.nat(),
  expression: fc.constantFrom(...EXPRESSIONS),
  variables: fc.constantFrom(...VARIABLES),
});

t.test("after any actions, the state is that of a fresh load", async (t) => {
  const space = workspace(t);
  const [server, witness] = [space.serve(), space.serve()];
  const load = (client, text) => client.request("load", { file: "Test.agda", text });
  let done = 0;

  const play = async (steps, lineEnd) => {
    let text = PROGRAM.replaceAll("\n", lineEnd);
    const states = [await load(server, text)];
    for (const { method, choice, ...input } of steps) {
      const { goals } = states.at(-1);
      const target = {
        goal: goals[choice % goals.length]?.id ?? 0,
        state: states[choice % states.length].state,
      };
      const outcome = await server.request(method, { ...input, ...target }).catch(refusalCode);
      if (typeof outcome !== "string") {
        text = applied(text, outcome.edits);
        states.push(outcome);
        done++;
        assert.deepEqual(essence(outcome), essence(await load(witness, text)));
        assert(!outcome.diagnostics.some(({ severity }) => severity === "error"));
      }
      assert.equal((await server.request("text", {})).text, text);
      assert.match(text, /-- 𝔸 note[^]*-- stays/u);
      assert(!text.replaceAll(lineEnd, "").includes("\n"), "line ends are kept");
    }
  };
  const plays = fc.asyncProperty(
    fc.array(step, { minLength: 12, maxLength: 12 }),
    fc.constantFrom("\n", "\r\n"),
    play,
  );
  await fc.assert(plays, { seed: 1, numRuns: 30 });
  t.ok(done > 100, "enough of the actions were carried out");
});
