// `--js`, `--run`, and the requests that compile.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import t from "tap";
import { programs, usingKit } from "./support.ts";

const hello = (text) => usingKit(`main : IO ⊤\nmain = print "${text}"`);
const outputsIn = (folder) => readdirSync(folder).filter((name) => /\.m?js$/.test(name));
const node = (path) => spawnSync(process.execPath, [path], { encoding: "utf8" }).stdout;

t.test("--run has the caller's streams, arguments, folder and status", async (t) => {
  const body = `
postulate report : Nat → IO ⊤
{-# FOREIGN JS const { suffix } = require("./helper.js"); #-}
{-# COMPILE JS report = n => done => {
  process.chdir("..");
  process.stdin.on("data", (input) => {
    console.log([n, input, ...process.argv.slice(2), process.cwd(), suffix].join());
    console.error("aside");
    process.exit(7);
  });
} #-}
{-# REWRITE #-}
main : IO ⊤
main = report (foldr _+_ 0 (downFrom 1000000))`;
  const { run, folder, path } = programs(t, {
    "Main.agda": usingKit(body),
    "helper.js": "exports.suffix = '!'",
    "inner/file": "",
  });
  const ran = run(["--run", "../Main.agda", "-i..", "--", "a b", "--help", "+RTS"], {
    input: "typed",
    cwd: path("inner"),
  });
  t.equal(ran.output, `499999500000,typed,a b,--help,+RTS,${folder},!\n`);
  t.match(
    ran.errors,
    /EmptyRewritePragma[^]*aside\n$/,
    "warnings stay out of the program's output",
  );
  t.equal(ran.status, 7);
  t.same(outputsIn(folder), ["helper.js"]);
});

t.test("a program that throws ends with 1, and one can run as ES modules", async (t) => {
  const body = `postulate main : IO ⊤
{-# FOREIGN JS import { sep } from "node:path"; #-}
{-# COMPILE JS main = done => { throw new Error("no " + sep); } #-}`;
  const { run } = programs(t, { "Main.agda": usingKit(body) });
  t.match(run(["--run", "--js-es6", "Main.agda"]), { status: 1, errors: /Error: no [/\\]/ });
});

t.test("only what is out of date is written again", async (t) => {
  const { compile, path, write } = programs(t, { "Main.agda": hello("one") });
  const stamps = () =>
    outputsIn(path("out")).map((name) => `${name} ${statSync(path(`out/${name}`)).ino}`);
  const rewritten = (...flags) => {
    const before = stamps();
    compile("Main", "--compile-dir=out", ...flags);
    return stamps()
      .filter((each) => !before.includes(each))
      .map((each) => each.split(" ")[0]);
  };
  compile("Main", "--compile-dir=out");
  t.equal(node(path("out/jAgda.Main.js")), "one\n");
  t.same(rewritten(), []);
  write("Main.agda", hello("two"));
  t.same(rewritten(), ["jAgda.Main.js"]);
  t.equal(node(path("out/jAgda.Main.js")), "two\n");
  t.same(rewritten("--no-main"), ["jAgda.Main.js"]);
  t.equal(node(path("out/jAgda.Main.js")), "");
  write(
    "Kit.agda",
    readFileSync(path("Kit.agda"), "utf8").replace("log(text)", "log(text + text)"),
  );
  t.same(rewritten(), ["jAgda.Kit.js", "jAgda.Main.js"]);
  t.equal(node(path("out/jAgda.Main.js")), "twotwo\n");
});

t.test("a postulate without a binding is an error only where main can reach it", async (t) => {
  const body = (word) =>
    `postulate secret : String\nloud : Nat → String\nloud zero = secret\nloud (suc n) = loud n\nmain = print ${word}`;
  const space = programs(t, {
    "Bad.agda": usingKit(body("(loud 2)")),
    "Good.agda": `{-# OPTIONS --no-main #-}\n${usingKit(body("secret"))}`,
  });
  t.match(space.check("--js", "Bad.agda"), {
    status: 42,
    diagnostics: [
      {
        code: "MissingBinding",
        range: { start: { line: 3, column: 11 } },
        message: /^Bad\.secret [^]*Bad\.main\n +Bad\.loud/,
      },
    ],
  });
  t.same(outputsIn(space.folder), []);
  const good = space.load("Good");
  t.throws(() => good.loud(1n), /Good.secret has no binding/);
});

t.test("refusals", async (t) => {
  const broken = usingKit("postulate x : Nat\n{-# COMPILE JS x = (1n #-}");
  const { run, check, folder } = programs(t, {
    "Broken.agda": broken,
    "Pure.agda": usingKit("main = 1"),
  });
  t.same(check("--run", "Pure.agda").codes, ["NoMain"]);
  for (const style of ["--js-cjs", "--js-es6"])
    t.same(check("--js", "--js-verify", style, "Broken.agda").codes, ["InvalidJavaScript"]);
  t.same(outputsIn(folder), []);
  t.match(run(["--compile", "Pure.agda"]), { status: 71, output: /Unsupported.*--js, --run/ });
  for (const extra of ["Broken.agda", "--js-amd", "--rpc", "--mcp"])
    t.equal(run(["--run", "Pure.agda", extra]).status, 71, extra);
});

t.test("cubical code", async (t) => {
  const source = (flag, result) => `{-# OPTIONS ${flag} #-}
open import Agda.Primitive.Cubical
open import Agda.Builtin.Cubical.Path
open import Agda.Builtin.IO
open import Agda.Builtin.Nat
postulate print : Nat → IO Nat
{-# COMPILE JS print = n => done => console.log(String(n)) #-}
same : 2 ≡ 2
same _ = 2
main = print (${result})`;
  const { run, check, write } = programs(t);
  write("Main.agda", source("--erased-cubical", "same i1"));
  t.equal(run(["--run", "Main.agda"]).output, "2\n");
  write("Main.agda", source("--erased-cubical", "primTransp (λ _ → Nat) i0 2"));
  t.match(check("--js", "Main.agda").diagnostics, [{ code: "Unsupported", message: /primTransp/ }]);
  write("Main.agda", source("--cubical", "2"));
  t.same(check("--js", "Main.agda").codes, ["Unsupported"]);
});

t.test("servers compile the text that they hold, and run nothing", async (t) => {
  const trap = '{-# FOREIGN JS require("fs").writeFileSync(__dirname + "/ran", ""); #-}\n';
  const { serve, run, path } = programs(t, { "Main.agda": hello("saved") + trap });
  const client = serve();
  await client.request("load", { file: "Main.agda", text: hello("unsaved") + trap });
  const { file, written } = await client.request("compile", {
    flags: ["--compile-dir=out", "--js-verify"],
  });
  t.equal(file, path("out/jAgda.Main.js"));
  t.ok(written.includes(file));
  t.notOk(existsSync(path("out/ran")));
  t.equal(node(file), "unsaved\n");
  t.ok(existsSync(path("out/ran")));

  await client.request("load", { file: "Main.agda", text: usingKit("main : IO ⊤\nmain = ?") });
  await t.rejects(client.request("compile", {}), {
    data: { diagnostics: [{ code: "UnsolvedInteractionMetas" }] },
  });

  const request = (backend) =>
    `IOTCM "Main.agda" None Direct (Cmd_compile ${backend} "Main.agda" [])\n`;
  const { output } = run(["--interaction-json"], { input: request("GHC") + request("JS") });
  t.match(output, /GHC back end.*JavaScript[^]*"CompilationOk"/);
  t.notOk(existsSync(path("ran")));
  t.equal(node(path("jAgda.Main.js")), "saved\n");
});
