// The programs in programs/ all check, as the fixtures show, most of them by a waiver. With
// `--verify`, exactly the lines that end in `-- kernel: refused` or `unsupported` get an error.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import t from "tap";
import { ROOT, workspace } from "../support/lacuna.ts";

const FOLDER = join(ROOT, "tests/kernel/programs");
const CODES = { refused: "KernelRefused", unsupported: "KernelUnsupported" };
const files = readdirSync(FOLDER).filter((name) => name.endsWith(".agda"));

const expectedIn = (file) =>
  readFileSync(join(FOLDER, file), "utf8")
    .split("\n")
    .flatMap((line, i) => {
      const verdict = /-- kernel: (\w+)$/.exec(line)?.[1];
      return verdict ? `${i + 1} ${CODES[verdict]}` : [];
    });

t.test("the kernel ignores every waiver, and its export says the same", async (t) => {
  const { path, check } = workspace(t);
  for (const file of files) cpSync(join(FOLDER, file), path(`source/${file}`));
  const direct = check(
    "--no-libraries",
    "-i",
    "source",
    "--verify",
    "--export=all.jsonl",
    "source",
  );
  const summary = direct.diagnostics.pop();
  const errors = direct.diagnostics.filter(({ severity }) => severity === "error");
  for (const file of files) {
    const own = errors.filter((each) => basename(each.file) === file);
    const found = own.map(({ range, code }) => `${range.start.line} ${code}`);
    t.same(found.sort(), expectedIn(file).sort(), file, { own });
  }

  const exported = check("--verify-export=all.jsonl");
  t.same(exported.diagnostics.pop(), summary);
  const messages = (all) => all.map(({ message }) => message).sort();
  t.same(messages(exported.diagnostics), messages(errors));
});
