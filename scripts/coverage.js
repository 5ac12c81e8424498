// Runs tests, and prints the share of the lines of code in each source folder that they reach.
// The arguments go to tap, so with none it runs all of `npm test`.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { dirname } from "node:path";
import { CoverageReport } from "monocart-coverage-reports";

const RAW = "coverage/raw";
rmSync("coverage", { recursive: true, force: true });
const env = { ...process.env, NODE_V8_COVERAGE: RAW };
const run = spawnSync("npx", ["tap", ...process.argv.slice(2)], { stdio: "inherit", env });

const report = new CoverageReport({
  outputDir: "coverage/report",
  reports: ["v8"],
  logging: "error",
  entryFilter: ({ url }) => /\/(src|dist)\//.test(url) && !url.includes("/node_modules/"),
  sourceFilter: (path) => /^src\/.*\.ts$/.test(path),
});
await report.addFromDir(RAW);
const { files } = await report.generate();

const folders = new Map();
for (const { sourcePath, data } of files) {
  // How often each line of code ran, or for one that ran in part, a fraction as text.
  const hits = Object.values(data.lines);
  const [reached, total] = folders.get(dirname(sourcePath)) ?? [0, 0];
  folders.set(dirname(sourcePath), [reached + hits.filter(Boolean).length, total + hits.length]);
}
for (const [folder, [covered, total]] of [...folders].sort()) {
  console.log(`${((100 * covered) / total).toFixed(1).padStart(6)}%  ${folder}`);
}
console.log("coverage/report/index.html shows the lines.");
process.exitCode = run.status ?? 1;
