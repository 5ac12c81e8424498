// Runs the built executable on files in a scratch folder.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Client } from "../../protocol/client.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.js");

/** A folder that holds `files` and is removed after the test `t`. It is the user's home too. */
export function workspace(t, files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "lacuna-test-")));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    AGDA_DIR: path("agda-dir"),
    XDG_CACHE_HOME: path(".cache"),
  };

  function write(name, content) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }

  function run(args, { input = "", cwd = folder, ...variables } = {}) {
    const options = { cwd, env: { ...env, ...variables }, input, maxBuffer: Infinity };
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
    return { status, output: stdout.toString(), errors: stderr.toString() };
  }

  /** Checks in batch mode. `codes` are those of the errors and warnings, in order. */
  function check(...args) {
    const { status, output } = run(["--json", ...args]);
    if (status !== 0 && status !== 42) throw new Error(`Lacuna exited with ${status}:\n${output}`);
    const diagnostics = output.match(/.+/g)?.map((line) => JSON.parse(line)) ?? [];
    return { status, diagnostics, codes: diagnostics.map(({ code }) => code) };
  }

  function serve(...args) {
    const client = new Client([process.execPath, CLI, ...args], { cwd: folder, env });
    t.teardown(() => client.close());
    return client;
  }

  for (const [name, content] of Object.entries(files)) write(name, content);
  return { folder, env, path, write, run, check, serve };
}

/** A workspace with a copy of examples/. */
export function withExamples(t) {
  const space = workspace(t);
  const filter = (path) => !/\.lacunai$|_build$/.test(path);
  cpSync(join(ROOT, "examples"), space.path("examples"), { recursive: true, filter });
  return space;
}
