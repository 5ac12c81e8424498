import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { ROOT, workspace } from "../support/lacuna.ts";

const GOOD = readFileSync(join(ROOT, "examples/Sort.agda"));
const BAD = "module Bad where\n\nbad : Set\nbad = missing\n";

t.test("the exit status tells the outcome", async (t) => {
  const { run } = workspace(t, { "Sort.agda": GOOD, "Bad.agda": BAD });
  t.same(run(["Sort.agda"]), { status: 0, output: "", errors: "" });
  t.match(run(["Bad.agda"]), { status: 42, output: /Bad\.agda:4\.7-14: error: \[NotInScope\]\n/ });
  for (const args of [[], ["--nonsense", "Sort.agda"], ["--compat=new", "Sort.agda"], ["-i"]]) {
    t.match(run(args), { status: 71, output: /^Error: / }, args.join(" "));
  }
  t.match(run(["--guarded", "Sort.agda"]), { status: 71, output: /Unsupported/ });
});

t.test("--help and --version", async (t) => {
  const { run } = workspace(t);
  t.match(run(["--help"]), { status: 0, output: /--rpc[^]*--without-K/ });
  t.match(run(["--help=warning"]), { status: 0, output: /UnreachableClauses/ });
  t.match(run(["--version"]), { status: 0, output: /^Agda version 2\.8\.0\n.*Lacuna \d/ });
  t.match(run(["-V"], { LACUNA_COMPAT: "2.6.2.2" }).output, /^Agda version 2\.6\.2\.2\n/);
});

t.test("--compat gives an older Agda's headings and builtins", async (t) => {
  const { run } = workspace(t, {
    "Bad.agda": BAD,
    "Bits.agda": `open import Agda.Builtin.Float
open import Agda.Builtin.Word
bits : Float → Word64
bits = primFloatToWord64
`,
  });
  t.match(run(["--compat=2.6.4", "Bad.agda"]).output, /Bad\.agda:4,7-14\n/);
  t.equal(run(["--compat=2.6.2.2", "Bits.agda"]).status, 0);
  t.equal(run(["Bits.agda"]).status, 42);
});

t.test("stopping errors come first, then the others, then warnings", async (t) => {
  const { check } = workspace(t, {
    "Order.agda": `module Order where
open import Agda.Builtin.Bool using (Bool; absent)
loop : Bool
loop = loop
open-hole : Bool
open-hole = ?
wrong : Bool
wrong = missing
`,
  });
  const codes = [
    "NotInScope",
    "TerminationIssue",
    "UnsolvedInteractionMetas",
    "ModuleDoesntExport",
  ];
  t.same(check("Order.agda").codes, codes);
});

t.test("warnings are shown again from an interface, and -W governs them", async (t) => {
  const { check } = workspace(t, { "Warn.agda": "import Agda.Builtin.Bool using (absent)\n" });
  const warned = { status: 0, codes: ["ModuleDoesntExport"] };
  t.match(check("Warn.agda"), warned);
  t.match(check("Warn.agda"), warned);
  t.same(check("-WnoModuleDoesntExport", "Warn.agda").codes, []);
  t.equal(check("-Werror", "Warn.agda").status, 42);
});

t.test("a folder is checked past its failures, each reported once", async (t) => {
  const { run } = workspace(t, {
    "src/Bad.agda": BAD,
    "src/Needs/Bad.agda": "module Needs.Bad where\nimport Bad\n",
    "src/Sort.agda": GOOD,
  });
  const { status, output } = run(["src"]);
  t.equal(status, 42);
  t.equal(output.match(/NotInScope/g)?.length, 1);
  t.match(output, /1 of 3 modules checked; 1 with errors; 1 held up by an import\.\n$/);
});
