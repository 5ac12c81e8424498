// The README and docs/ tell the truth. docs/development.md says how to write a transcript.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import t from "tap";
import { ROOT, withExamples } from "../support/lacuna.ts";
import { runStep } from "./key-steps.ts";
import { fits, install, runTranscript } from "./transcript.ts";

const read = (page) => readFileSync(join(ROOT, page), "utf8");
const DOCS = readdirSync(join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

const FENCED = /^ *(```+|~~~+)(.*)\n([^]*?)^ *\1$/gm;
const KEY_STEP = /^\| \d+ +\|.*\| `C-c .*/gm;

/** The fenced blocks of a page and its rows of key presses, in order. */
function partsOf(text) {
  const blocks = [...text.matchAll(FENCED)].map(({ 2: opening, 3: body, index }) => {
    const [language, file] = opening.split(" ");
    return { index, language, file, body };
  });
  const steps = [...text.matchAll(KEY_STEP)].map(({ 0: row, index }) => ({ index, row }));
  return [...blocks, ...steps].sort((one, other) => one.index - other.index);
}

const SHOWN_WITHOUT_OUTPUT = ["sh", "js", "json", "toml", "lua", "elisp"];

/** What might show a result that no test compares. */
function unchecked(text) {
  const parts = partsOf(text);
  const isUsedAfter = (at, file) =>
    parts.slice(at).some(({ language, body }) => language === "console" && body.includes(file));
  const blocks = parts.filter(({ row, language, file, body }, at) => {
    if (row || language === "console") return false;
    if (file) return !isUsedAfter(at, file);
    return !SHOWN_WITHOUT_OUTPUT.includes(language) || /^ *\$ /m.test(body);
  });
  const prompts = text.replace(FENCED, "").match(/^ *\$ .*/gm) ?? [];
  return [...blocks.map(({ body }) => body), ...prompts];
}

/** The anchors that GitHub gives to the headings of a page. */
function anchorsOf(text) {
  return [...text.replace(FENCED, "").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function brokenLinks(page) {
  const links = [
    ...read(page)
      .replace(FENCED, "")
      .matchAll(/\]\((?!https?:)([^)]+)\)/g),
  ];
  return links
    .map(([, link]) => link)
    .filter((link) => {
      const [file, anchor] = link.split("#");
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(join(ROOT, target))) return true;
      return anchor !== undefined && !anchorsOf(read(target)).includes(anchor);
    });
}

for (const page of ["README.md", ...DOCS]) {
  t.test(page, async (t) => {
    t.same(unchecked(read(page)), [], "every transcript is checked");
    t.same(brokenLinks(page), [], "every link leads somewhere");
    const space = withExamples(t);
    install(space);
    let server;
    for (const { row, language, file, body } of partsOf(read(page))) {
      if (file) space.write(file, body);
      else if (language === "console") runTranscript(t, space, body);
      else if (row) {
        if (!server) {
          server = space.serve();
          await server.request("load", { file: "examples/Tutorial.agda" });
        }
        await runStep(t, server, row);
      }
    }
  });
}

t.test("the README lists every page", async (t) => {
  const readme = read("README.md");
  t.same(
    DOCS.filter((page) => !readme.includes(`](${page})`)),
    [],
  );
});

t.test("a transcript cannot escape the test", async (t) => {
  const block = (opening, body) => `\`\`\`${opening}\n${body}\n\`\`\`\n`;
  const escapes = [
    block("", "A.agda:1.1: error"),
    block("text", "A.agda:1.1: error"),
    block("sh", "$ lacuna A.agda"),
    block("agda A.agda", "A = Set"),
    "    $ lacuna A.agda\n",
  ];
  for (const text of escapes) t.equal(unchecked(text).length, 1, text.trim().split("\n")[0]);
  t.same(unchecked(block("agda A.agda", "A = Set") + block("console", "$ lacuna A.agda")), []);
  t.ok(fits("a (b) c", "a (…) c"));
  t.notOk(fits("a (b\n) c", "a (…) c"));
  t.notOk(fits("a\nb", "a"));
});
