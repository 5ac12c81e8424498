import { existsSync, readFileSync } from "node:fs";
import t from "tap";
import { wordProjectProblem } from "../../src/print/wording/project-problems.ts";
import { transliterate } from "../../src/front/cli/transliterate.ts";
import { optionNames, parseFlags } from "../../src/project/options/flags.ts";
import { runOptionsOf } from "../../src/project/options/run-options.ts";
import {
  DEFAULT_WARNING_POLICY,
  ERRORS,
  WARNINGS,
  withWarningFlag,
} from "../../src/project/options/warnings.ts";
import { workspace } from "../support/lacuna.ts";

const parse = (line) => parseFlags(line.split(" "), "command-line");
const options = (line) => runOptionsOf(parse(line));

t.test("each option in the table is accepted, or refused with its reason", async (t) => {
  const values = { compat: "2.6.4", "html-highlight": "code", "emacs-mode": "locate" };
  const names = optionNames("command-line");
  t.equal(new Set(names).size, names.length, "none is listed twice");
  const unexplained = names.filter((name) => {
    const bare = options(`--${name}`);
    const outcome =
      bare.fault?.kind === "needs-value" ? options(`--${name}=${values[name] ?? 9}`) : bare;
    return (
      "code" in outcome &&
      !/^Lacuna does not support .*: it \w+|is gone since/.test(wordProjectProblem(outcome))
    );
  });
  t.same(unexplained, []);
  for (const line of ["--colour=red", "--trace-imports=4", "--help=x", "+RTS -Mx", "--init="]) {
    t.match(options(line), { fault: { kind: "bad-value" } }, line);
  }
});

t.test("each warning can be turned on and off, and each error says that it cannot", async (t) => {
  const complaints = (flag) => {
    const said = [];
    withWarningFlag(DEFAULT_WARNING_POLICY, flag, (problem) => said.push(problem.isError));
    return said;
  };
  t.same(
    [...WARNINGS].flatMap((name) => [...complaints(name), ...complaints(`no${name}`)]),
    [],
  );
  t.ok([...ERRORS].every((name) => `${complaints(name)}|${complaints(`no${name}`)}` === "|true"));
  t.same(["noMacroInLetBindings", "noHiddenNotInArgumentPosition", "noSuch"].flatMap(complaints), [
    true,
    true,
    false,
  ]);
});

t.test("a long option may be cut short while that leaves one choice", async (t) => {
  t.same(parse("--no-lib --allow-unsolved --include=a -i=b -j F").run, [
    ["no-libraries", ""],
    ["include-path", "a"],
    ["include-path", "b"],
    ["jobs", ""],
  ]);
  t.match(parseFlags(["--safe", "--type-in"], "pragma").settings, [
    { on: true },
    { option: "universeCheck", on: false },
  ]);
  t.match(wordProjectProblem(options("--sa")), /--save-metas, --safe/);
});

t.test("+RTS sections are dropped, but for their memory limit", async (t) => {
  const flags = parse("A +RTS -M1G -H3.5G -s -RTS -i +RTS -K9m -RTS dir B +RTS -M4.0G -Mgrace=1m");
  t.match(flags, { operands: ["A", "B"], problems: { length: 0 } });
  t.match(runOptionsOf(flags), { memoryLimit: 2 ** 32, includes: ["dir"] });
  t.same(parse("+RTS -M1g --RTS +RTS -- -RTS").operands, ["+RTS", "-RTS"]);

  const { run } = workspace(t, {
    "Small.agda": "",
    "Big.agda": `open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
{-# TERMINATING #-}
grow : Nat → Nat → Nat
grow zero a = grow 1 (suc a)
grow (suc n) a = grow n (a + a)
never : grow 0 0 ≡ 0
never = refl
`,
  });
  t.equal(run(["+RTS", "-M64m", "-A128M", "-RTS", "Small.agda"]).status, 0);
  const input = 'IOTCM "Small.agda" None Direct (Cmd_load "Small.agda" ["--nonsense"])';
  t.match(run(["--interaction", "+RTS", "-K1g"], { input }).output, /no option --nonsense/);
  t.match(run(["Big.agda"], { GHCRTS: "-M64m" }), { status: 154, output: /its limit of 64m/ });
});

t.test("questions are answered together, in a fixed order", async (t) => {
  const { run, path } = workspace(t, { "Bad.agda": "x = y\n" });
  const asked = ["--print-agda-dir", "--print-agda-app-dir", "--setup", "-V", "--numeric-version"];
  const [version, settings, data, ...rest] = run(asked).output.split("\n");
  t.same([version, settings, rest], ["2.8.0", path("agda-dir"), [""]]);
  t.ok(existsSync(`${data}/builtin/Agda/Primitive.agda`) && existsSync(`${data}/assets/Agda.css`));
  t.same(run(["--setup"]), { status: 0, output: "", errors: "" });
  t.notOk(existsSync(settings), "nothing is written");
  t.match(run(["--numeric-version", "Bad.agda"]), { status: 42, output: /^2\.8\.0\n.*error/ });
  t.match(run(["--help", "--help=emacs-mode"]).output, /^--emacs-mode=locate/);
  t.match(run(["--emacs-mode=setup"]), { status: 71, output: /Unsupported[^]*load-file/ });
});

const LIBRARY = {
  "app/app.agda-lib": "name: app\ninclude: src more ../base\n",
  "app/src/Top.agda": "import Base\n",
  "app/more/Low.agda": "",
  "app/stray/Stray.agda": "x = y\n",
  "base/base.agda-lib": "name: base\ninclude: .\n",
  "base/Base.agda": "import Low\n",
};

t.test("--build-library checks the folders of the project around", async (t) => {
  const { run, path, write } = workspace(t, LIBRARY);
  const build = () => run(["--build-library"], { cwd: path("app/stray") });
  t.match(build(), { status: 0, output: "3 of 3 modules checked.\n" });
  write("app/more/Unused.agda", "x = y\n");
  t.match(build(), { status: 42, output: /Unused\.agda/ });
  t.match(run(["--build-library"]), { status: 42, output: /no \.agda-lib file/ });
});

t.test("--trace-imports and --dependency-graph-include", async (t) => {
  const { run, path, folder, write } = workspace(t, LIBRARY);
  const output = (...flags) => run([...flags, "app/src/Top.agda"]).output.replaceAll(folder, "");
  t.same(output("--trace-imports").split("\n"), [
    "Checking Top (/app/src/Top.agda).",
    " Checking Base (/base/Base.agda).",
    "  Checking Low (/app/more/Low.agda).",
    "  Finished Low.",
    " Finished Base.",
    "Finished Top.",
    "",
  ]);
  write("app/src/Top.agda", "import Base\n\n");
  t.equal(output("--trace-imports=1"), "Checking Top (/app/src/Top.agda).\n");
  t.match(
    output("--trace-imports=3"),
    /^ Loading {2}Base \(\/base\/_build\/lacuna\/Base\.lacunai\)\.$/m,
  );
  output("--dependency-graph=g.dot", "--dependency-graph-include=app");
  t.same(readFileSync(path("g.dot"), "utf8").match(/".*/g), [
    '"Low";',
    '"Top";',
    '"Top" -> "Low";',
  ]);
});

t.test("--transliterate writes ASCII where the locale has no more", async (t) => {
  const { run } = workspace(t, { "Hole.agda": "postulate ℕ : Set\nf : ℕ → ℕ\nf = ?\n" });
  const output = (LC_ALL) => run(["--transliterate", "Hole.agda"], { LC_ALL }).output;
  t.match(output("C"), "? : N -> N");
  t.match(output("en_GB.UTF-8"), "? : ℕ → ℕ");
  t.equal(transliterate("é ≢ 𝔸 ∘", false), "e ? A ?");
  t.equal(JSON.parse(transliterate('"𝔸→"', true)), "𝔸→");
  t.equal(run(["--transliterate", "--interaction"]).status, 71);
});
