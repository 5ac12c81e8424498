// Runs tests under c8, and prints the share of the lines of each source folder that they reach.
// The arguments go to tap, so with none it runs all of `npm test`.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, relative } from "node:path";

const c8 = ["c8", "--reporter=json-summary", "--reporter=json", "--merge-async"];
const onlySource = ["--exclude-after-remap", "--include=src/**/*.ts"];
const run = spawnSync("npx", [...c8, ...onlySource, "tap", ...process.argv.slice(2)], {
  stdio: "inherit",
  // Only then does Node's own loader run the checker's bundle, and record its source map.
  env: { ...process.env, LACUNA_DEBUG: "1" },
});

const folders = new Map();
const summary = JSON.parse(readFileSync("coverage/coverage-summary.json", "utf8"));
for (const [file, { lines }] of Object.entries(summary)) {
  if (file === "total") continue;
  const folder = dirname(relative(".", file));
  const [covered, total] = folders.get(folder) ?? [0, 0];
  folders.set(folder, [covered + lines.covered, total + lines.total]);
}
for (const [folder, [covered, total]] of [...folders].sort()) {
  console.log(`${((100 * covered) / total).toFixed(1).padStart(6)}%  ${folder}`);
}
process.exitCode = run.status ?? 1;
