// Output paths that are not plain files. Every pipe and link here is made in a scratch folder.
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync, symlinkSync } from "node:fs";
import { promisify } from "node:util";
import t from "tap";
import { CLI, workspace } from "../support/lacuna.ts";

const MAIN = "module Main where\nid : Set → Set\nid A = A\n";

/** What comes through the pipe, read by a process of its own. */
const drain = async (pipe) =>
  (await promisify(execFile)("cat", [pipe], { timeout: 60_000 })).stdout;

t.test("a pipe is written into, through a link too, and stays a pipe", async (t) => {
  const { run, path, serve } = workspace(t, { "Main.agda": MAIN });
  const pipe = path("pipe");
  execFileSync("mkfifo", [pipe, path("Main.lacunai")]);
  for (const link of ["link", "Main.html", "Piped.agda"]) symlinkSync("pipe", path(link));
  for (const [flags, content] of [
    [["--dependency-graph=pipe"], /^digraph/],
    [["--export=link"], /Main\.id/],
    [["--html", "--html-dir=."], /<html/],
  ]) {
    const read = drain(pipe);
    t.equal(run([...flags, "Main.agda"]).status, 0);
    t.match(await read, content);
  }
  const server = serve();
  await server.request("load", { file: "Piped.agda", text: "-- saved\n" });
  const saved = drain(pipe);
  await server.request("save", {});
  t.equal(await saved, "-- saved\n");
  t.ok(lstatSync(pipe).isFIFO() && lstatSync(path("Main.lacunai")).isFIFO());
  t.ok(lstatSync(path("link")).isSymbolicLink());
});

t.test("a link that leads nowhere yet is followed; a cycle or a folder is refused", async (t) => {
  const { check, path } = workspace(t, { "Main.agda": MAIN, "folder/kept": "" });
  symlinkSync("made.dot", path("ahead"));
  symlinkSync("cycle", path("cycle"));
  const outputs = ["ahead", "cycle", "folder"].map((name) => `--dependency-graph=${name}`);
  t.same(check(...outputs, "Main.agda").codes, ["CannotWriteFile", "CannotWriteFile"]);
  t.match(readFileSync(path("made.dot"), "utf8"), /^digraph/);
  t.ok(lstatSync(path("ahead")).isSymbolicLink() && lstatSync(path("cycle")).isSymbolicLink());
});

const skip = spawnSync("make", ["--version"]).status === 0 ? false : "GNU Make is not installed";

t.test("GNU Make runs the rules, whatever signs the paths hold", { skip }, async (t) => {
  const place = "~a b;c'(d)\\#";
  const [low, top] = ["x=y:z#%$", "p|q*?[r]"];
  const { check, folder, env, path, write } = workspace(t, {
    [`${place}/${low}.agda`]: "",
    [`${place}/${top}.agda`]: `import ${low}\n`,
    "tab\t/A.agda": "",
  });
  t.same(check("--dependency-graph=tab.mk", "tab\t/A.agda").codes, ["CannotWriteFile"]);
  t.same(check("--dependency-graph=rules.mk", `${place}/${top}.agda`).codes, []);
  const make = (...args) =>
    spawnSync("make", ["-frules.mk", `LACUNA='${process.execPath}' '${CLI}'`, ...args], {
      cwd: folder,
      env,
      encoding: "utf8",
    });
  t.match(make(), { status: 0, stderr: /^$/ });
  t.ok([low, top].every((name) => existsSync(path(`${place}/${name}.lacunai`))));
  t.equal(make("--question").status, 0, "nothing is left to do");
  write(`${place}/${low}.agda`, "-- changed\n");
  t.equal(make("--dry-run").stdout.match(/ -- .*\.agda'/g).length, 2, "the importer follows");
});
