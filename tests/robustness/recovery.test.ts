// A server or a run that meets a crash, a kill or a rival.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, watch } from "node:fs";
import t from "tap";
import { Client } from "../../protocol/client.ts";
import { CLI, workspace } from "../support/lacuna.ts";

t.test("an exhausted heap costs one request, and unsaved text is still there", async (t) => {
  const { folder, env } = workspace(t);
  const server = new Client([process.execPath, "--max-old-space-size=48", CLI], {
    cwd: folder,
    env,
  });
  t.teardown(() => server.close());
  const text = `open import Agda.Builtin.List
open import Agda.Builtin.Nat
{-# TERMINATING #-}
hoard : List Nat → Nat
hoard xs = hoard (0 ∷ xs)
n : Nat
n = ?
`;
  await server.request("load", { file: "Test.agda", text });
  await server.request("give", { goal: 0, expression: "suc ?" });
  await t.rejects(server.request("normalize", { expression: "hoard []" }), {
    code: -32603,
    message: /memory/,
  });
  t.same((await server.request("give", { goal: 1, expression: "0" })).goals, []);
});

const MODULES = 30;
const CHAIN = Object.fromEntries(
  Array.from({ length: MODULES }, (_, i) => [
    `M${i}.agda`,
    i === 0
      ? "data D0 : Set where c : D0\n"
      : `open import M${i - 1}\ndata D${i} : Set where c : D${i - 1} → D${i}\n`,
  ]),
);

const start = ({ folder, env }) =>
  spawn(process.execPath, [CLI, "."], { cwd: folder, env, stdio: "ignore" });
const interfaces = ({ folder, path }) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".lacunai"))
    .map((name) => readFileSync(path(name), "utf8"));

t.test("rival runs and a killed one leave the same interfaces as a quiet run", async (t) => {
  const [quiet, rivals, killed] = [0, 1, 2].map(() => workspace(t, CHAIN));
  t.equal(quiet.check(".").status, 0);
  t.equal(interfaces(quiet).length, MODULES);

  const ends = await Promise.all([0, 1, 2].map(() => once(start(rivals), "exit")));
  t.same(
    ends.map(([status]) => status),
    [0, 0, 0],
  );
  t.same(interfaces(rivals), interfaces(quiet));

  const victim = start(killed);
  const watcher = watch(killed.folder, () => victim.kill("SIGKILL"));
  await once(victim, "exit");
  watcher.close();
  t.equal(killed.check(".").status, 0);
  t.same(interfaces(killed), interfaces(quiet));
});

t.test("with nowhere to write, only the cache is lost", async (t) => {
  const { check } = workspace(t, {
    ...CHAIN,
    "app.agda-lib": "include: .\n",
    _build: "",
    ".cache": "",
  });
  t.match(check(`M${MODULES - 1}.agda`), { status: 0, diagnostics: { length: 0 } });
});
