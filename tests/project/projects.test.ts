import { existsSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import t from "tap";
import { workspace } from "../support/lacuna.ts";

const unit = (name) => `module ${name} where\nrecord Unit : Set where\n`;
const importing = (name, other) => `module ${name} where\nopen import ${other}\n`;

t.test("a project finds its libraries, with their flags and versions", async (t) => {
  const { check, write, path } = workspace(t, {
    "old/base.agda-lib": "name: base-1.9\ninclude: .\n",
    "new/base.agda-lib":
      "-- the newer one\nname: base-1.10\ninclude:\n  my\\ src  -- here\nflags: --safe\n",
    "new/my src/Base.agda": unit("Base"),
    "agda-dir/libraries": "~/old/base.agda-lib\n-- a comment\n$HOME/new/base.agda-lib\n",
    "app/app.agda-lib": "depend: base,\ninclude: src\n",
    "app/src/App/Main.agda": `{-# OPTIONS --safe #-}\n${importing("App.Main", "Base")}`,
  });
  t.same(check("app/src/App/Main.agda").codes, []);
  t.ok(existsSync(path("app/_build/lacuna/src/App/Main.lacunai")));
  t.ok(existsSync(path("new/_build/lacuna/my src/Base.lacunai")));
  t.same(check("--no-libraries", "app/src/App/Main.agda").codes, ["FileNotFound"]);

  write("app/app.agda-lib", "depend: base-1.9\ninclude: src\n");
  t.match(check("app/src/App/Main.agda").diagnostics, [{ message: /old\/Base\.agda/ }]);
  write("app/app.agda-lib", "depend: other\n");
  t.match(check("app/src/App/Main.agda").diagnostics, [
    { code: "LibraryError", message: /agda-dir\/libraries[^]*base-1\.10/ },
  ]);
  write("app/app.agda-lib", "name: app\ninclude src\n");
  t.match(check("app/src/App/Main.agda").diagnostics, [{ message: /line 2/ }]);
});

t.test("outside a project, libraries come from -l or the defaults file", async (t) => {
  const { check, write } = workspace(t, {
    "lib/base.agda-lib": "name: base\ninclude: .\n",
    "lib/Base.agda": unit("Base"),
    registry: "~/lib/base.agda-lib\n",
    "Main.agda": importing("Main", "Base"),
  });
  const status = (...args) => check("--library-file=registry", ...args, "Main.agda").status;
  t.equal(status(), 42);
  t.equal(status("-l", "base"), 0);
  write("agda-dir/defaults", "base\n");
  t.equal(status(), 0);
  t.equal(status("--no-default-libraries"), 42);
});

t.test("module names must agree with files", async (t) => {
  const { check } = workspace(t, {
    "Wrong.agda": unit("Other"),
    "UsesWrong.agda": importing("UsesWrong", "Wrong"),
    "Twice.agda": unit("Twice"),
    "Twice.lagda.md": "",
    "UsesTwice.agda": importing("UsesTwice", "Twice"),
    "two words.agda": "",
    "notes.txt": "",
    "Nameless.agda": "postulate A : Set\n",
  });
  t.same(check("Wrong.agda").codes, ["ModuleNameDoesntMatchFileName"]);
  t.same(check("UsesWrong.agda").codes, ["ModuleNameUnexpected"]);
  t.same(check("UsesTwice.agda").codes, ["AmbiguousTopLevelModuleName"]);
  t.same(check("two words.agda").codes, ["InvalidFileName"]);
  t.same(check("notes.txt").codes, ["InvalidExtensionError"]);
  t.same(check("Missing.agda").codes, ["CannotReadFile"]);
  t.same(check("Nameless.agda").codes, []);
});

t.test("an import cycle is shown whole", async (t) => {
  const { check } = workspace(t, {
    "A.agda": importing("A", "B"),
    "B.agda": importing("B", "C"),
    "C.agda": importing("C", "A"),
  });
  t.match(check("A.agda").diagnostics[0], {
    code: "CyclicModuleDependency",
    file: /C\.agda$/,
    message: /A\s+imports B\s+imports C\s+imports A/,
  });
});

t.test("a module with an error or a hole cannot be imported", async (t) => {
  const holey = "module Part where\npart : Set₁\npart = ?\n";
  const { check, write, path } = workspace(t, { "Main.agda": importing("Main", "Part") });
  write("Part.agda", "module Part where\npart : Set\npart = Set\n");
  t.equal(check("Main.agda").status, 42);
  t.notOk(existsSync(path("Part.lacunai")) || existsSync(path("Main.lacunai")));
  write("Part.agda", holey);
  t.same(check("Main.agda").codes, ["SolvedButOpenHoles"]);
  write("Part.agda", `{-# OPTIONS --allow-unsolved-metas #-}\n${holey}`);
  t.same(check("Main.agda").codes, []);
});

t.test("options are enforced across imports, through interface files too", async (t) => {
  const { check } = workspace(t, {
    "Axiom.agda": "module Axiom where\npostulate A : Set\n",
    "Safe.agda": `{-# OPTIONS --safe #-}\n${importing("Safe", "Axiom")}`,
    "Plain.agda": importing("Plain", "Axiom"),
  });
  t.equal(check("Plain.agda").status, 0);
  t.same(check("Safe.agda").codes, ["CoInfectiveImport"]);
  t.equal(check("--safe", "Plain.agda").codes[0], "SafeFlagPostulate");
});

t.test("a change invalidates exactly the interfaces that depend on it", async (t) => {
  const { check, write, path } = workspace(t, {
    "Low.agda": unit("Low"),
    "Aside.agda": "module Aside where\n",
    "Top.agda": "module Top where\nopen import Low\nimport Aside\nu : Unit\nu = _\n",
  });
  const versions = () => ["Low", "Aside", "Top"].map((m) => statSync(path(`${m}.lacunai`)).ino);
  const rewritten = (...args) => {
    const before = versions();
    t.equal(check(...args, "Top.agda").status, 0);
    return versions().map((version, index) => version !== before[index]);
  };
  check("Top.agda");
  t.same(rewritten(), [false, false, false]);
  write("Low.agda", `${unit("Low")}postulate B : Set\n`);
  t.same(rewritten(), [true, false, true]);
  t.same(rewritten("--ignore-interfaces"), [true, true, true]);
  t.same(rewritten("--without-K"), [true, true, true]);
  write("Low.agda", "module Low where\npostulate Unit : Set\n");
  t.same(check("Top.agda").codes, ["UnsolvedMetaVariables"]);
});

t.test("interface files are deterministic, and a damaged one is rebuilt", async (t) => {
  const files = { "Low.agda": unit("Low"), "Top.agda": importing("Top", "Low") };
  const [here, there] = [workspace(t, files), workspace(t, files)];
  here.check("Top.agda");
  there.check("Top.agda");
  const file = here.path("Low.lacunai");
  const good = readFileSync(file);
  t.same(good, readFileSync(there.path("Low.lacunai")));
  const text = good.toString();
  for (const bad of [
    "",
    text.slice(0, -9),
    text.replaceAll("Unit", "Tinu"),
    text.replace(/ \w/, " x"),
  ]) {
    writeFileSync(file, bad);
    t.equal(here.check("Top.agda").status, 0);
    t.same(readFileSync(file), good);
  }
});

t.test("where an interface cannot be written, it goes to the user's cache", async (t) => {
  const { check, path } = workspace(t, {
    "app.agda-lib": "include: .\n",
    _build: "a file in the way",
    "Low.agda": unit("Low"),
  });
  t.equal(check("Low.agda").status, 0);
  t.ok(existsSync(path(".cache/lacuna")));
});

t.test("a file is read whatever its encoding, line ends and path", async (t) => {
  const text = "module Text where\r\npostulate α : Set\r\n";
  const { check, write, path } = workspace(t);
  write("é x/Text.agda", Buffer.from(`\uFEFF${text}`, "utf16le"));
  symlinkSync(path("é x"), path("link"));
  t.same(check("link/Text.agda").codes, []);
  write("Text.agda", Buffer.from("module Text where -- caf\xe9\n", "latin1"));
  t.same(check("Text.agda").codes, []);
  write("Text.agda", Buffer.from("module Text where\npostulate caf\xe9 : Set\n", "latin1"));
  t.match(check("Text.agda").diagnostics, [
    { code: "InvalidEncoding", range: { start: { line: 2, column: 14 } } },
  ]);
});
