import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import t from "tap";
import { Lacuna, LacunaError } from "../../protocol/client.ts";
import { CLI, ROOT, workspace } from "../support/lacuna.ts";

const FILES = {
  "Base.agda": "module Base where\nopen import Agda.Builtin.Nat public\n",
  "M.agda": `module M where
open import Base
{-# TERMINATING #-}
loop : Nat → Nat
loop n = loop n
f : Nat → Nat
f n = ?
`,
};

function start(t, options = {}) {
  const { folder, env } = workspace(t, FILES);
  const lacuna = Lacuna.start({ command: [process.execPath, CLI], cwd: folder, env, ...options });
  t.teardown(() => lacuna.exit());
  return lacuna;
}

t.test("methods, progress and refusals", async (t) => {
  const lacuna = start(t);
  const checked = [];
  await lacuna.load({ file: "M.agda" }, { onProgress: (module) => checked.push(module) });
  t.ok(checked.includes("Base"));
  const error = await lacuna.give({ goal: 0, expression: "Nat" }).catch((error) => error);
  t.type(error, LacunaError);
  t.match(error, { code: 1, diagnostics: [{ code: "UnequalTerms" }] });
  await lacuna.caseSplit({ goal: 0, variables: "n" });
  t.match((await lacuna.text()).text, /f \(suc n\) = \?/);
});

t.test("a signal stops a running request and a waiting one, and nothing changes", async (t) => {
  const lacuna = start(t);
  const loaded = await lacuna.load({ file: "M.agda" });
  const [running, waiting] = [new AbortController(), new AbortController()];
  const loop = lacuna.normalize({ expression: "loop 0" }, { signal: running.signal });
  const give = lacuna.give({ goal: 0, expression: "n" }, { signal: waiting.signal });
  waiting.abort(new Error("no longer wanted"));
  running.abort();
  await Promise.all([t.rejects(loop, { name: "AbortError" }), t.rejects(give, /no longer/)]);
  await t.rejects(lacuna.text({}, { signal: running.signal }), { name: "AbortError" });
  t.same(await lacuna.goals(), loaded);
});

t.test("a server that cannot start rejects its requests", async (t) => {
  await t.rejects(start(t, { command: ["no-such-program"] }).version(), LacunaError);
  await t.rejects(start(t, { args: ["--no-such-option"] }).version(), /no-such-option/);
});

/** A folder with the examples, in which the package's published files are installed. */
function installed(t) {
  const space = workspace(t, { "package.json": '{ "type": "module" }' });
  const { folder, path, env } = space;
  cpSync(join(ROOT, "dist"), path("node_modules/lacuna/dist"), { recursive: true });
  copyFileSync(join(ROOT, "package.json"), path("node_modules/lacuna/package.json"));
  cpSync(join(ROOT, "examples/scripting"), folder, { recursive: true });
  symlinkSync(CLI, path("lacuna"));
  const options = {
    cwd: folder,
    env: { ...env, LC_ALL: "C.UTF-8", PATH: folder + delimiter + env.PATH },
  };
  const exec = (program, ...args) => spawnSync(program, args, { ...options, encoding: "utf8" });
  return { ...space, exec };
}

t.test("the package's declarations stand alone, and catch mistakes", async (t) => {
  const { exec, path } = installed(t);
  copyFileSync(join(ROOT, "tests/protocol/typed-user.mts"), path("typed-user.mts"));
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022", "--skipDefaultLibCheck"];
  const compiled = exec(process.execPath, tsc, ...flags, "typed-user.mts");
  t.equal(compiled.status, 0, "compiles", { log: compiled.stdout });
  t.equal(exec(process.execPath, "typed-user.mjs").stdout, "Nat\nrefused\n");
});

t.test("the example search finishes its file", async (t) => {
  const { exec, write, check } = installed(t);
  const { status, stdout } = exec(process.execPath, "search.mjs", "Logic.agda");
  t.equal(status, 0);
  t.equal(check("Logic.agda").status, 42, "the file had holes, and still has");
  write("Logic.agda", stdout);
  t.equal(check("Logic.agda").status, 0);
});

const python = spawnSync("python3", ["-c", "print(__import__('sys').executable)"], {
  encoding: "utf8",
});

t.test(
  "the Python example lists goals",
  { skip: python.status !== 0 && "Python is not installed" },
  async (t) => {
    const { status, stdout } = installed(t).exec(python.stdout.trim(), "goals.py", "Logic.agda");
    t.equal(status, 0);
    t.match(stdout, "line 18: ?1 : n + 0 ≡ n\n    n : Nat\n");
  },
);
