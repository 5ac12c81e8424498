// `--init` and `--add-library`. Every repository here is made in a scratch folder.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import t from "tap";
import { install } from "../docs/transcript.ts";
import { ROOT, workspace } from "../support/lacuna.ts";

const skip = spawnSync("git", ["--version"]).status === 0 ? false : "git is not installed";

/** Commits `files` to the repository `name`, tags that, and gives the commit. */
function release({ path, write, env }, name, tag, files) {
  for (const [file, text] of Object.entries(files)) write(`${name}/${file}`, text);
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  const git = (...args) =>
    execFileSync("git", [...identity, ...args], { cwd: path(name), env, stdio: "pipe" });
  git("init");
  git("add", ".");
  git("commit", "-m", tag);
  git("tag", tag);
  return git("rev-parse", "--short", "HEAD").toString().trim();
}

const stdlib = (version) => ({
  "standard-library.agda-lib": `name: standard-library-${version}\ninclude: src\n`,
  "src/Data/Nat.agda": "module Data.Nat where\nopen import Agda.Builtin.Nat public\n",
});

/** Every file but those of the repositories, with its text. */
const snapshot = ({ folder }) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .map((entry) => [join(entry.parentPath ?? entry.path, entry.name), entry.isFile()])
    .map(([path, isFile]) => [path, isFile && readFileSync(path, "latin1")])
    .sort();

t.test("--init writes a project that checks, and keeps what is there", async (t) => {
  const { run, path, write } = workspace(t);
  const read = (name) => readFileSync(path(name), "utf8");
  t.match(run(["--init=my proofs", "my proofs"]), { status: 0, output: /1 of 1 modules checked/ });
  t.equal(read("my proofs/my-proofs.agda-lib"), "name: my-proofs\ninclude: src\n");
  t.equal(read("my proofs/.gitignore"), "_build/\n");
  t.match(run(["--init=my proofs"]), { status: 42, output: /a project already/ });

  write("old/Main.agda", "");
  write("old/.gitignore", "*.o\r\n*~");
  t.equal(run(["--init=old", "old"]).status, 0);
  t.equal(read("old/.gitignore"), "*.o\r\n*~\r\n_build/\r\n");
  t.notOk(existsSync(path("old/src")));
  t.match(run(["--init=old/Main.agda"]), { status: 42, output: /is a file/ });
});

t.test(
  "the README's commands lead from nothing to a file that imports Data.Nat",
  { skip },
  async (t) => {
    const space = workspace(t);
    install(space);
    release(space, "upstream", "v2.1", stdlib("2.1"));
    mkdirSync(space.path("empty"));
    const [commands] = /^lacuna --init[^`]*/m.exec(readFileSync(join(ROOT, "README.md"), "utf8"));
    t.equal(commands.trim().split("\n").length, 3);
    const script = commands.replace(/https:[^#\s]*/, pathToFileURL(space.path("upstream")).href);
    const env = { ...space.env, AGDA_DIR: "" };
    const { status, stdout } = spawnSync("sh", ["-ec", script], {
      cwd: space.path("empty"),
      env,
      encoding: "utf8",
    });
    t.match({ status, stdout }, { status: 0, stdout: /2 of 2 modules checked/ });
    t.match(readFileSync(space.path(".config/agda/libraries"), "utf8"), /clones\/upstream-v2\.1-/);
  },
);

t.test("a missing import names the command that mends it", async (t) => {
  const { check, run, write, path } = workspace(t, {
    "Main.agda": "import Data.Nat\n",
    "Odd.agda": "import Odd.One\n",
  });
  const advice = (file) => check(file).diagnostics[0].message.split("\n").at(-1);
  t.match(advice("Main.agda"), /^ {2}lacuna --add-library=https:.*agda-stdlib#v2\.1$/);
  t.match(advice("Odd.agda"), /-i.*PATH-OR-GIT-URL/);
  for (const [file, text] of Object.entries(stdlib("2.0"))) write(`lib/${file}`, text);
  write("agda-dir/libraries", path("lib/standard-library.agda-lib"));
  const [, flag] = advice("Main.agda").trim().split(" ");
  t.equal(flag, "--add-library=standard-library-2.0");
  t.match(run([flag, "Main.agda"]), { status: 0, output: /defaults, as there is no project/ });
});

t.test("--add-library edits the project's file and nothing else in it", { skip }, async (t) => {
  const before = "\uFEFF-- mine\r\nname: app\r\ndepend: util  -- for util\r\ninclude: .";
  const space = workspace(t, {
    "app/app.agda-lib": before,
    "vendor/deep/util.agda-lib": "name: util\ndepend: absent\n",
  });
  const add = (source) => space.run([`--add-library=${source}`], { cwd: space.path("app") });
  const depending = (names) => before.replace("util", names);
  const read = () => readFileSync(space.path("app/app.agda-lib"), "utf8");
  const commit = release(space, "upstream", "v2.0", stdlib("2.0"));
  release(space, "upstream", "v2.1", stdlib("2.1"));

  t.match(add("~/vendor"), { status: 0, output: /Registered util[^]*It needs absent/ });
  t.equal(read(), before);
  t.equal(add(`../upstream#${commit}`).status, 0);
  t.equal(read(), depending("util standard-library-2.0"));
  const url = pathToFileURL(space.path("upstream")).href;
  t.match(add(url).output, /in the place of standard-library-2\.0/);
  t.equal(read(), depending("util standard-library-2.1"));
  const settled = snapshot(space);
  t.match(add(url), { status: 0, output: /already/ });
  t.same(snapshot(space), settled);
});

t.test("each failure says why, and changes nothing", { skip }, async (t) => {
  const space = workspace(t, {
    "one/x.agda-lib": "name: x\n",
    "other/x.agda-lib": "name: x\n",
    "nameless/.agda-lib": "include: .\n",
    "broken/y.agda-lib": "name y\n",
    "$odd/z.agda-lib": "name: z\n",
    "two/a/a.agda-lib": "name: a\n",
    "two/b/b.agda-lib": "name: b\n",
    "lib.zip": "",
  });
  release(space, "plain", "v1", { README: "" });
  const before = snapshot(space);
  for (const [source, message, variables] of [
    ["nowhere", /not a path that exists, a git URL, or the name/],
    ["lib.zip", /unpack/],
    ["other", /Another library is registered as x/],
    ["nameless", /no `name:`/],
    ["broken", /line 1/],
    ["$odd", /cannot be listed/],
    ["two", /several[^]*a\/a\.agda-lib/],
    ["plain#v1", /has no \.agda-lib file/],
    ["plain#v2", /no branch, tag or commit v2.*v1/],
    ["plain#abcdef", /no branch, tag or commit abcdef/],
    [pathToFileURL(space.path("gone")).href, /cannot be read as a git repository/],
    ["plain#v1", /git cannot be run/, { PATH: space.path("one") }],
  ]) {
    const outcome = space.run(
      ["--init=new/app", "--add-library=one", `--add-library=${source}`],
      variables,
    );
    t.match(outcome, { status: 42, output: message }, source);
    t.same(snapshot(space), before);
  }
});
