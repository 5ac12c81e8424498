// Runs a `console` block of the docs as a user would.
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import { CLI, ROOT } from "../support/lacuna.ts";

/** Gives a workspace the `lacuna` command and the package, as `npm install` of the clone does. */
export function install({ path, env }) {
  mkdirSync(path("node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, path("node_modules/lacuna"));
  symlinkSync(CLI, path("node_modules/.bin/lacuna"));
  env.PATH = [path("node_modules/.bin"), dirname(process.execPath), env.PATH].join(delimiter);
}

/** Whether `output` is `shown`, in which `…` stands for any text within a line. */
export function fits(output, shown) {
  const parts = shown.split("…").map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`).test(output);
}

/** Paths in the output are shown from the workspace's folder. */
export function runTranscript(t, { folder, env }, block) {
  const [before, ...entries] = block.split(/^\$ /m);
  t.equal(before, "", "a transcript starts with a command");
  for (const entry of entries) {
    const [command, ...lines] = entry.trim().split("\n");
    const options = { cwd: folder, env: { ...env, LC_ALL: "C" }, encoding: "utf8" };
    const { stdout } = spawnSync("sh", ["-c", `exec 2>&1; ${command}`], options);
    const [found, wanted] = [stdout.replaceAll(`${folder}/`, "").trim(), lines.join("\n")];
    t.ok(fits(found, wanted), command, { found, wanted });
  }
}
