// The examples, and the transcripts in the pages about them.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { refusalCode } from "../support/editing.ts";
import { ROOT, workspace } from "../support/lacuna.ts";

const WITH_HOLES = ["Reverse.agda", "Tutorial.agda"];
const read = (name) => readFileSync(join(ROOT, name), "utf8");

function withExamples(t) {
  const space = workspace(t);
  const filter = (path) => !/\.lacunai$|_build$/.test(path);
  cpSync(join(ROOT, "examples"), space.path("examples"), { recursive: true, filter });
  return space;
}

t.test("the examples check, safely and without a warning", async (t) => {
  const { check, path } = withExamples(t);
  const finished = readdirSync(path("examples")).filter(
    (name) => /\.l?agda/.test(name) && !WITH_HOLES.includes(name),
  );
  t.ok(finished.length >= 8);
  const { status, diagnostics } = check("--safe", ...finished.map((name) => `examples/${name}`));
  t.same([status, diagnostics], [0, []]);
});

t.test("what the examples say cannot be written is refused", async (t) => {
  const mistakes = [
    ["Indices", "head (1 ∷ 2 ∷ []) ≡ 1\n_ = refl", "Nat\n_ = head []", "UnsolvedMetaVariables"],
    [
      "RedBlack",
      "fine (R (B a x b) y (B c z t))",
      "fine (B (R a x b) y (B c z t))",
      "UnequalTerms",
    ],
    ["Interpreter", "(below x y)", "(plus x y)", "UnequalTerms"],
    ["Streams", "= map-iterate f (f x)", "= map-iterate f x .tails", "TerminationIssue"],
  ];
  const { check, write } = workspace(t);
  for (const [name, good, bad] of mistakes)
    write(`${name}.agda`, read(`examples/${name}.agda`).replace(good, bad));
  const { diagnostics } = check(".");
  for (const [name, , , code] of mistakes)
    t.equal(diagnostics.find(({ file }) => file.endsWith(`${name}.agda`))?.code, code, name);
});

const library = process.env.AGDA_STDLIB;
const skip = !library && "set AGDA_STDLIB to the folder of the standard library, 2.1 or later";
t.test("the project skeleton checks", { skip }, async (t) => {
  const { check, write } = withExamples(t);
  write("agda-dir/libraries", `${library}/standard-library.agda-lib\n`);
  t.match(check("examples/project/src"), { status: 0, codes: { length: 0 } });
});

/** The request that a key of the Emacs mode sends. */
const KEYS = {
  "C-c C-,": () => ["goal-type", {}],
  "C-c C-SPC": (expression) => ["give", { expression }],
  "C-c C-r": (expression) => ["refine", { expression }],
  "C-c C-c": (variables) => ["case-split", { variables }],
  "C-c C-a": () => ["auto", {}],
  "C-c C-n": (expression) => ["normalize", { expression }],
};

function runConsole(t, { run, path, folder }, block) {
  for (const entry of block.split(/^\$ /m).slice(1)) {
    const [command, ...expected] = entry.trim().split("\n");
    const [program, ...args] = command.split(" ");
    const output = program === "ls" ? readdirSync(path(args[0])).join("\n") : run(args).output;
    t.equal(output.replaceAll(`${folder}/`, "").trim(), expected.join("\n"), command);
  }
}

/** The result is the answer, the code of the refusal, or a line of the new text. */
async function runStep(t, server, row) {
  const [, goal, input, key, result] = row
    .split("|")
    .map((cell) => cell.replaceAll("`", "").trim());
  const [method, params] = KEYS[key](input);
  const answer = await server
    .request(method, { goal: Number(goal), ...params })
    .then(({ type, expression }) => type ?? expression)
    .catch((error) => `refused: ${refusalCode(error)}`);
  if (answer) return t.equal(answer, result);
  t.ok((await server.request("text", {})).text.split("\n").includes(result), result);
  await server.request("save", {});
}

for (const page of ["docs/tutorial.md", "docs/publishing.md"]) {
  t.test(`${page} tells the truth`, async (t) => {
    const space = withExamples(t);
    const text = read(page);
    let server;
    for (const [step, block] of text.matchAll(/^```console\n([^`]*)```|^\| \d+ .*/gm)) {
      if (block) runConsole(t, space, block);
      else {
        if (!server) {
          server = space.serve();
          await server.request("load", { file: "examples/Tutorial.agda" });
        }
        await runStep(t, server, step);
      }
    }
    const links = [...text.matchAll(/\]\(([^)#]+)/g)].map(([, link]) => link);
    t.same(
      links.filter((link) => !existsSync(join(ROOT, "docs", link))),
      [],
    );
  });
}
