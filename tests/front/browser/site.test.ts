// `lacuna --playground`, and the worker's answers on what it writes, without a browser.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import t from "tap";
import { Answerer } from "../../../src/front/browser/worker/answers.ts";
import { Library } from "../../../src/front/browser/worker/library.ts";
import { COURSE, COURSE_FILES } from "../../support/course.ts";
import { workspace } from "../../support/lacuna.ts";

function publish(space, ...args) {
  const { status, output } = space.run(["--playground=site", ...args]);
  if (status !== 0) throw new Error(output);
  const page = readFileSync(space.path("site/index.html"), "utf8");
  const site = JSON.parse(/application\/json">(.*)<\/script>/s.exec(page)[1]);
  const library = new Library(
    site,
    async (url) => readFileSync(space.path(`site/${url}`)),
    () => {},
  );
  const answerer = new Answerer(library);
  const ask = (kind, file, text, params = {}, cursor = 0) =>
    answerer.answer({ kind, params, program: { file, text }, cursor });
  const check = async (file, text) => (await ask("check", file, text)).result;
  const codes = async (file, text) => (await check(file, text)).problems.map(({ code }) => code);
  return { site, host: library.host, ask, check, codes };
}

const assetsOf = (space) => readdirSync(space.path("site/lacuna"));

t.test("with no files, a site has the builtins and the examples, which check", async (t) => {
  const space = workspace(t);
  const { site, codes } = publish(space);
  t.equal(site.files[0].name, "Tutorial.agda");
  t.ok(site.files.some(({ name }) => name === "Paper.lagda.tex"));
  for (const { name, url } of site.files)
    t.same(await codes(name, readFileSync(space.path(`site/${url}`), "utf8")), [], name);
  t.same(await codes(null, "open import Agda.Builtin.Reflection\n"), []);
});

t.test("with files, it has those and what they import", async (t) => {
  const space = workspace(t, COURSE);
  const { site, host, ask, check, codes } = publish(space, ...COURSE_FILES);
  const chapter = COURSE["course/Week/One.lagda.md"];
  t.same(
    site.files.map(({ name }) => name),
    ["Plain.agda", "Week.One.lagda.md"],
  );
  t.same(
    site.modules.map(({ name }) => name).filter((name) => !name.startsWith("Agda.")),
    ["Plain", "Base.Cong", "Base.Nat"],
  );

  const written = [];
  const write = host.write.bind(host);
  host.write = (path, bytes) => write(path, bytes) ?? written.push(path);
  const { goals, problems, fileName } = await check("Week.One.lagda.md", chapter);
  t.same([problems, fileName], [[], "One.lagda.md"]);
  t.equal(chapter.slice(goals[0].from, goals[0].to), "{!!}", "offsets count as the editor does");
  t.equal(new Set(written).size, written.length, "no interface had to be made again");

  t.same(await codes("Plain.agda", "postulate A : Set\n"), ["SafeFlagPostulate"], "its options");
  t.same(await codes(null, "import Plain\nimport Base.Nat\npostulate A : Set\n"), []);
  t.same(await codes(null, "module Plain where\nimport Base.Nat\n"), [], "a name may be taken");
  t.same(await codes(null, "module Base.Cong where\nimport Base.Nat\n"), [
    "CyclicModuleDependency",
    "ImportFailed",
  ]);
  t.match((await check(null, "import Base.Unused\n")).problems, [
    { code: "FileNotFound", message: /^This site does not have/, extent: { from: 7, to: 18 } },
  ]);
  const deep = `x = ${"(".repeat(50_000)}Set${")".repeat(50_000)}`;
  t.match(await ask("check", null, deep), { refused: [{ code: "StackLimitExceeded" }] });

  for (const name of ["../index.html", ...assetsOf(space)]) {
    const bytes = readFileSync(space.path(`site/lacuna/${name}`));
    const text = (name.endsWith(".bin") ? gunzipSync(bytes) : bytes).toString();
    if (text.includes(space.folder)) t.fail(`${name} names the author's folder`);
  }
});

t.test("files of two folders each get their own module of a name", async (t) => {
  const user = (name) => `module ${name} where\nopen import Lib\nx = of-${name}\n`;
  const space = workspace(t, {
    "a/Lib.agda": "of-A = Set\n",
    "a/A.agda": user("A"),
    "b/Lib.agda": "of-B = Set\n",
    "b/B.agda": user("B"),
  });
  const { codes } = publish(space, "a/A.agda", "b/B.agda");
  for (const name of ["A", "B", "A"]) t.same(await codes(`${name}.agda`, user(name)), []);
  t.match(space.run(["--playground=site", "a", "b"]), { status: 42, output: /AmbiguousTopLevel/ });
});

t.test("the options of the command line hold in the page", async (t) => {
  const { codes } = publish(workspace(t), "--type-in-type", "--compat=2.6.2.2");
  t.same(await codes(null, "open import Agda.Builtin.Float\nx : Set\nx = Set\n"), []);
});

t.test("publishing again replaces the site, and nothing else", async (t) => {
  const space = workspace(t, { "A.agda": "a = Set\n", "site/lacuna/notes.txt": "mine" });
  publish(space, "A.agda");
  const before = assetsOf(space);
  space.write("A.agda", "b = Set\n");
  publish(space, "A.agda");
  t.equal(assetsOf(space).length, before.length);
  t.equal(assetsOf(space).filter((name) => !before.includes(name)).length, 2);
  t.ok(assetsOf(space).includes("notes.txt"));
});

t.test("what cannot be published is refused, and nothing is written", async (t) => {
  const space = workspace(t, {
    "Bad.agda": "bad : Set\nbad = Set\n",
    "Open.agda": "x : Set\nx = ?\n",
    "Loop.agda": "x : Set\nx = x\n",
    "UsesOpen.agda": "import Open\n",
    "UsesLoop.agda": "import Loop\n",
    "mine/index.html": "<p>Mine",
    file: "",
  });
  const refused = (args, status, output) => t.match(space.run(args), { status, output }, `${args}`);
  refused(["--playground=site", "Bad.agda"], 42, /Bad.agda:2.7-10: error/);
  refused(["--playground=site", "Missing.agda"], 42, /CannotReadFile/);
  refused(["--playground=site", "UsesOpen.agda"], 42, /SolvedButOpenHoles/);
  refused(["--playground=site", "Loop.agda", "UsesLoop.agda"], 42, /TerminationIssue/);
  refused(["--playground=site", "--html", "Open.agda"], 71, /exclude each other/);
  refused(["--playground="], 71, /needs a folder/);
  refused(["--playground=file"], 42, /CannotWriteFile/);
  refused(["--playground=mine"], 42, /is no playground/);
  t.notOk(existsSync(space.path("site")));
  t.same(readdirSync(space.path("mine")), ["index.html"]);
  t.match(space.run(["--playground=site", "Open.agda", "Loop.agda"]), { status: 0, output: /^$/ });
});
