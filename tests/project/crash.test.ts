import { join } from "node:path";
import t from "tap";
import { nodeHost } from "../../src/front/node/node-host.ts";
import { checkFiles } from "../../src/project/build/batch.ts";
import { parseFlags } from "../../src/project/options/flags.ts";
import { setupFor } from "../../src/project/libraries/module-file.ts";
import { runOptionsOf } from "../../src/project/options/run-options.ts";
import { ROOT, workspace } from "../support/lacuna.ts";

t.test("running out of stack is an error of the declaration, and the run goes on", async (t) => {
  const { path } = workspace(t, {
    "Deep.agda": `open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
{-# TERMINATING #-}
f : Nat → Nat
f n = f n + 1
_ : f 0 ≡ 0
_ = refl
`,
    "User.agda": "import Deep\n",
    "Fine.agda": "postulate A : Set\n",
  });
  // In this process, whose stack is small enough to fill at once.
  const host = { ...nodeHost(join(ROOT, "src/builtin"), "test"), cacheFolder: path("cache") };
  const setup = setupFor(host, runOptionsOf(parseFlags(["--no-libraries"], "command-line")));
  const reports = [];
  const files = ["Deep.agda", "User.agda", "Fine.agda"].map(path);
  const tally = checkFiles(setup, files, { progress() {}, report: (each) => reports.push(each) });
  t.match(tally, { checked: 1, faulty: 1, heldUp: 1 });
  t.equal(reports.length, 1);
  t.match(reports[0], {
    code: "StackLimitExceeded",
    file: files[0],
    range: { start: { line: 7 } },
  });
});
