// Prints the type of every name in scope in some files, reads it back, and compares the two.
// Usage: node --import tsx scripts/round-trip.ts [OPTION...] FILE...
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { nodeHost } from "../src/front/node/node-host.ts";
import { Session } from "../src/session/session.ts";
import { roundTrips } from "../tests/print/round-trip.ts";

const words = process.argv.slice(2);
const host = nodeHost(
  join(dirname(fileURLToPath(import.meta.url)), "../src/builtin"),
  "round-trip",
);
const session = new Session(
  host,
  words.filter((word) => word.startsWith("-")),
  [],
);
const counts = new Map<string, number>();
for (const file of words.filter((word) => !word.startsWith("-"))) {
  const { source, analysis } = session.load(file, undefined, []);
  // With these, what the file does not import has a name too.
  const imports = [...analysis.world.loadedModules.keys()].map((module) => `import ${module}\n`);
  const whole = file.endsWith(".agda") ? `${source.text}\n${imports.join("")}` : source.text;
  for (const { name, text, outcome, why } of roundTrips(session.load(file, whole, []))) {
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
    if (outcome !== "same") console.log(`${file}: ${name} : ${text}\n  ${why ?? outcome}`);
  }
  session.close(file);
}
console.log([...counts].map(([outcome, count]) => `${outcome}: ${count}`).join("; "));
process.exitCode = counts.has("differs") ? 1 : 0;
