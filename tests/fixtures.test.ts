// Every Agda file in the folders of the checker's tests is checked, with its own folder as the
// include path. A line that ends in `-- ! Code` must get a diagnostic with that code, and no other
// error may be reported. Warnings count only in a file that expects one.
// `FIXTURES=unify/metas` keeps to the folders whose paths contain that text.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import t from "tap";
import { ROOT, workspace } from "./support/lacuna.ts";

const HERE = join(ROOT, "tests");

const isAgda = (name) => name.endsWith(".agda");

function expectedIn(path) {
  return readFileSync(path, "utf8")
    .split("\n")
    .flatMap((line, i) => {
      const codes = /-- ! (.+)$/.exec(line)?.[1].split(" ") ?? [];
      return codes.map((code) => `${i + 1} ${code}`);
    });
}

const folders = new Set(readdirSync(HERE, { recursive: true }).filter(isAgda).map(dirname));

for (const name of [...folders].filter((each) => each.includes(process.env.FIXTURES ?? ""))) {
  t.test(name, async (t) => {
    const { path, check } = workspace(t);
    const files = readdirSync(join(HERE, name)).filter(isAgda);
    for (const file of files) cpSync(join(HERE, name, file), path(`source/${file}`));
    const { diagnostics } = check("--no-libraries", "-i", "source", "source");
    for (const file of files) {
      const expected = expectedIn(join(HERE, name, file));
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
