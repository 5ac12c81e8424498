// Every Agda file in the folders beside this one is checked. A line that ends in `-- ! Code` must
// get a diagnostic with that code, and no other error may be reported. Warnings count only in a
// file that expects one.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import t from "tap";
import { ROOT, workspace } from "../support/lacuna.ts";

const HERE = join(ROOT, "tests/checker");

function expectedIn(path) {
  return readFileSync(path, "utf8")
    .split("\n")
    .flatMap((line, i) => {
      const codes = /-- ! (.+)$/.exec(line)?.[1].split(" ") ?? [];
      return codes.map((code) => `${i + 1} ${code}`);
    });
}

for (const entry of readdirSync(HERE, { withFileTypes: true })) {
  if (!entry.isDirectory()) continue;
  t.test(entry.name, async (t) => {
    const { folder, path, check } = workspace(t);
    cpSync(join(HERE, entry.name), path("source"), { recursive: true });
    const { diagnostics } = check("--no-libraries", "-i", "source", "source");
    const files = readdirSync(path("source"), { recursive: true });
    for (const file of files.filter((name) => name.endsWith(".agda"))) {
      const expected = expectedIn(join(folder, "source", file));
      const own = diagnostics.filter((each) => relative(path("source"), each.file) === file);
      const mark = ({ range, code }) => `${range.start.line} ${code}`;
      const warned = own.some(
        (each) => each.severity === "warning" && expected.includes(mark(each)),
      );
      const found = own.filter(({ severity }) => warned || severity === "error");
      const messages = found.map((each) => `${mark(each)}: ${each.message}`);
      t.same([...new Set(found.map(mark))].sort(), expected.sort(), file, { messages });
    }
  });
}
