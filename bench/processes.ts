// Starts and times the two checkers.
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;
export const env = { ...inherited, LC_ALL: "C.UTF-8" };

/** Undefined where Agda is not installed. */
export function agdaVersion() {
  return spawnSync("agda", ["--version"], { env })
    .stdout?.toString()
    .match(/[\d.]+/)?.[0];
}

export function lacunaCommand(compat) {
  const cli = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
  return [process.execPath, cli, ...(compat ? [`--compat=${compat}`] : [])];
}

const scratch = mkdtempSync(join(tmpdir(), "lacuna-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const scratchFolder = () => mkdtempSync(join(scratch, "run-"));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Checks `Main.agda` in `folder`. Gives up, with `Infinity`, after `seconds`. */
export function checkMain([program, ...args], folder, seconds) {
  const options = { cwd: folder, env, timeout: seconds * 1000, killSignal: "SIGKILL" };
  const started = performance.now();
  const run = spawnSync(program, [...args, "--no-libraries", "-i", ".", "Main.agda"], options);
  if (run.error?.code === "ETIMEDOUT") return Infinity;
  if (run.status !== 0) throw new Error(`${program} failed:\n${run.stdout}${run.stderr}`);
  return performance.now() - started;
}

/** A server that speaks Agda's own protocol, which is all that the two checkers share. */
export function editor([program, ...args], folder) {
  const flags = ["--no-libraries", "-i", ".", "--interaction-json"];
  const child = spawn(program, [...args, ...flags], { cwd: folder, env });
  const chunks = child.stdout.setEncoding("utf8")[Symbol.asyncIterator]();
  return {
    /** Waits for the answer, which must list goals. Editors ask for `NonInteractive` highlighting. */
    async load(path, highlighting = "None") {
      const name = JSON.stringify(path);
      child.stdin.write(`IOTCM ${name} ${highlighting} Direct (Cmd_load ${name} [])\n`);
      let output = "";
      // Highlighting is long, so only the end of what has come is searched.
      for (let end = ""; !/"kind":"InteractionPoints"|"kind":"Error"/.test(end);) {
        const { value, done } = await chunks.next();
        if (done) break;
        output += value;
        end = end.slice(-30) + value;
      }
      if (!output.includes('"kind":"InteractionPoints"')) throw new Error(output);
    },
    close: () => child.kill("SIGKILL"),
  };
}
