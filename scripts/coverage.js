// Runs tests, and prints the share of the lines of code in each source folder that they reach.
// The arguments go to tap, so with none it runs all of `npm test`. V8's counts are read directly:
// the usual reporters take parts of a bundle, or of tsx's one-line output, as reached when they are not.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";

const RAW = "coverage/raw";
rmSync("coverage", { recursive: true, force: true });
const env = { ...process.env, NODE_V8_COVERAGE: RAW };
const run = spawnSync("npx", ["tap", ...process.argv.slice(2)], { stdio: "inherit", env });

/** For each source file, whether each of its lines with code has run. */
const files = new Map();

function record({ url, functions }, { data, lineLengths }) {
  const starts = [0];
  for (const length of lineLengths) starts.push(starts.at(-1) + length + 1);
  const ran = new Uint8Array(starts.at(-1));
  // An inner range overrides the ranges around it.
  const size = ({ startOffset, endOffset }) => endOffset - startOffset;
  const ranges = functions
    .flatMap((each) => each.ranges)
    .sort((one, other) => size(other) - size(one));
  for (const { startOffset, endOffset, count } of ranges)
    ran.fill(count > 0, startOffset, endOffset);
  const map = new TraceMap(data, url);
  const paths = new Map(
    map.resolvedSources.map((source) => [source, relative(".", fileURLToPath(source))]),
  );
  eachMapping(map, ({ source, originalLine, generatedLine, generatedColumn }) => {
    const path = paths.get(source);
    if (!path?.startsWith("src/")) return;
    const lines = files.get(path) ?? files.set(path, new Map()).get(path);
    const hasRun = ran[starts[generatedLine - 1] + generatedColumn] === 1;
    lines.set(originalLine, hasRun || lines.get(originalLine) === true);
  });
}

for (const name of readdirSync(RAW)) {
  const { result, "source-map-cache": maps = {} } = JSON.parse(
    readFileSync(`${RAW}/${name}`, "utf8"),
  );
  for (const script of result) {
    if (maps[script.url]?.data && !script.url.includes("/node_modules/"))
      record(script, maps[script.url]);
  }
}

const folders = new Map();
let missed = "";
for (const [path, lines] of [...files].sort()) {
  const unreached = [...lines.keys()]
    .filter((line) => !lines.get(line))
    .sort((one, other) => one - other);
  missed += unreached.map((line) => `${path}:${line}\n`).join("");
  const [reached, total] = folders.get(dirname(path)) ?? [0, 0];
  folders.set(dirname(path), [reached + lines.size - unreached.length, total + lines.size]);
}
for (const [folder, [reached, total]] of [...folders].sort()) {
  console.log(`${((100 * reached) / total).toFixed(1).padStart(6)}%  ${folder}`);
}
writeFileSync("coverage/missed.txt", missed);
console.log("coverage/missed.txt lists the lines that were not reached.");
process.exitCode = run.status ?? 1;
