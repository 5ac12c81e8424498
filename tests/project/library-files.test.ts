import t from "tap";
import { bestMatches } from "../../src/project/libraries/versions.ts";
import { workspace } from "../support/lacuna.ts";

t.test("a file outside any project uses that of the working folder", async (t) => {
  const space = workspace(t, {
    "app/app.agda-lib": "include: src ../beside\nflags: --safe\n",
    "app/src/Base.agda": "",
    "app/src/Same.agda": "",
    "beside/Beside.agda": "import Base\npostulate A : Set\n",
    "given/Given.agda": "import Base\n",
    "away/Same.agda": "",
  });
  const status = (...args) => space.run(args, { cwd: space.path("app") }).status;
  t.equal(status("../beside/Beside.agda"), 0, "it takes the folders, and not the flags");
  t.equal(status("-i../given", "../given/Given.agda"), 0);
  t.equal(status("../away/Same.agda"), 0, "a project that does not lead to it has no say");
  t.same(space.check("beside/Beside.agda").codes, ["FileNotFound"]);
});

t.test("with no project, the working folder is on the path", async (t) => {
  const { check } = workspace(t, { "Helper.agda": "", "src/Main.agda": "import Helper\n" });
  t.same(check("-isrc", "src/Main.agda").codes, []);
  t.same(check("-isrc", "--no-default-libraries", "src/Main.agda").codes, ["FileNotFound"]);
});

t.test("-l takes the place of a dependency, and the registry may name a folder", async (t) => {
  const { check } = workspace(t, {
    "base/base.agda-lib": "name: base-2\ninclude: .\n",
    "base/Base.agda": "",
    "agda-dir/libraries": "~/base\n",
    "app/app.agda-lib": "depend: base-1\ninclude: .\n",
    "app/Main.agda": "import Base\n",
  });
  t.same(check("app/Main.agda").codes, ["LibraryError"]);
  t.same(check("-lbase-2.", "app/Main.agda").codes, ["LibraryError"]);
  t.same(check("-lbase-02", "app/Main.agda").codes, []);
});

t.test("a library file inside a module's name is refused", async (t) => {
  const { check } = workspace(t, {
    "app.agda-lib": "include: .\nflags: --safe\n",
    "A/inner.agda-lib": "",
    "A/B.agda": "module A.B where\npostulate X : Set\n",
    "Main.agda": "import A.B\n",
  });
  t.same(check("A/B.agda").codes, ["LibTooFarDown"]);
  t.same(check("Main.agda").codes, ["LibTooFarDown"]);
  t.same(check("--compat=2.6.2.2", "A/B.agda").codes, []);
});

t.test("an unknown field is warned of at its place, on every run", async (t) => {
  const { check, serve } = workspace(t, {
    "app.agda-lib": "include: .\nflag: --safe\n",
    "._app.agda-lib": "\0\x05\x16\x07",
    ".#app.agda-lib": "",
    "Main.agda": "",
  });
  const warning = {
    code: "LibUnknownField",
    file: /app\.agda-lib$/,
    range: { start: { line: 2 } },
  };
  t.match(check("Main.agda"), { status: 0, diagnostics: [warning], codes: { length: 1 } });
  t.match(check("-Werror", "Main.agda"), { status: 42, diagnostics: [warning] });
  t.same(check("-WnoLibUnknownField", "Main.agda").codes, []);
  const server = serve();
  const text = "A B : Set₁\nA = ?\nB = ?\n";
  t.match((await server.request("load", { file: "Main.agda", text })).diagnostics, [warning]);
  t.match((await server.request("give", { goal: 0, expression: "Set" })).diagnostics, [warning]);
});

t.test("a fault in a library file is shown in that file", async (t) => {
  const { check, write } = workspace(t, { "Main.agda": "" });
  for (const [text, message] of [
    ["include: .\nflags:\u00A0--safe\n", /line 2.*no-break space \(U\+00A0\)/],
    ["include: .\nflags: --safe\u200B\n", /line 2.*zero-width space/],
    ["include: . -- a\u00A0comment\nflags: --sfae\n", /no option --sfae/],
  ]) {
    write(".agda-lib", text);
    const wanted = { file: /\.agda-lib$/, range: { start: { line: 2 } }, message };
    t.match(check("Main.agda").diagnostics, [wanted]);
  }
});

t.test("versions are compared as numbers", async (t) => {
  const installed = ["dep-1.0", "dep-1.0.0", "dep-1.9", "dep-1.10", "other", "other-3"];
  const libraries = installed.map((name) => ({ name }));
  const chosen = (name) => bestMatches(name, libraries).map((library) => library.name);
  t.same(["dep-1.00", "dep-01.0.0", "dep-1", "dep", "other"].map(chosen), [
    ["dep-1.0"],
    ["dep-1.0.0"],
    [],
    ["dep-1.10"],
    ["other"],
  ]);
});

t.test("an extension may be in capitals", async (t) => {
  const { check } = workspace(t, {
    "APP.AGDA-LIB": "include: .\nflags: --safe\n",
    "Main.AGDA": "import Notes\n",
    "Notes.LAGDA.MD": "Prose.\n```agda\npostulate A : Set\n```\n",
  });
  t.same(check("Main.AGDA").codes, ["SafeFlagPostulate"]);
});

t.test("a decomposed file name matches its module", async (t) => {
  const stored = (name) => name.normalize("NFD");
  const { check } = workspace(t, {
    [stored("Données/Gödel.agda")]: "module Données.Gödel where\n",
    [stored("Café.agda")]: "",
    "Main.agda": "import Données.Gödel\nimport Café\n",
    "Plain.agda": "import Cafe\n",
  });
  t.same(check(stored("Données/Gödel.agda"), "Main.agda").codes, []);
  t.same(check("Plain.agda").codes, ["FileNotFound"]);
});
