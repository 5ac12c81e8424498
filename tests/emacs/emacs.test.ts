import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import t from "tap";
import { CLI, ROOT, workspace } from "../support/lacuna.ts";

const skip = spawnSync("emacs", ["--version"]).error ? "Emacs is not installed" : false;

// Without `-Q`, so that the site's packages are on the load path.
const initialize = ["--batch"];
const hasAgdaMode = !skip && spawnSync("emacs", [...initialize, "-l", "agda2-mode"]).status === 0;

t.test(
  "Agda's own Emacs mode works on Lacuna",
  { skip: !hasAgdaMode && "agda2-mode is not installed" },
  async (t) => {
    const { folder, env } = workspace(t);
    const tests = join(ROOT, "tests/emacs/agda2-mode-tests.el");
    const ran = spawnSync(
      "emacs",
      [...initialize, "-l", tests, "-f", "ert-run-tests-batch-and-exit"],
      {
        cwd: folder,
        env: { ...env, LC_ALL: "C.UTF-8", LACUNA: CLI },
        encoding: "utf8",
      },
    );
    t.equal(ran.status, 0, "passes", { log: ran.stderr });
    t.match(ran.stderr, /Ran 1 tests, 1 results as expected/);
  },
);

t.test("lacuna-mode", { skip }, async (t) => {
  const { folder, path, env } = workspace(t);
  symlinkSync(CLI, path("lacuna"));
  cpSync(join(ROOT, "emacs"), folder, { recursive: true });
  const sources = readdirSync(folder).filter((name) => name.endsWith(".el"));
  const emacs = (...args) =>
    spawnSync("emacs", ["-Q", "--batch", ...args], {
      cwd: folder,
      env: { ...env, LC_ALL: "C.UTF-8", PATH: folder + delimiter + env.PATH },
      encoding: "utf8",
    });

  const line = /^\(load-file .*$/m.exec(readFileSync(join(ROOT, "README.md"), "utf8"))[0];
  const opened = emacs("--eval", line, "A.lagda.md", "--eval", "(princ major-mode)");
  t.equal(opened.stdout, "lacuna-mode", "the README's line finds it", { log: opened.stderr });

  const checkdoc = emacs(...sources.flatMap((name) => ["--eval", `(checkdoc-file "${name}")`]));
  t.same([checkdoc.status, checkdoc.stderr], [0, ""], "checkdoc has no complaint");

  const strict = "(setq byte-compile-error-on-warn t)";
  const compiled = emacs("-L", folder, "--eval", strict, "-f", "batch-byte-compile", ...sources);
  t.equal(compiled.status, 0, "it compiles without warnings", { log: compiled.stderr });

  const tests = ["keys", "state", "editing", "project"].flatMap((part) => [
    "-l",
    `lacuna-${part}-tests`,
  ]);
  const paths = ["-L", folder, "-L", join(ROOT, "tests/emacs")];
  const ran = emacs(...paths, ...tests, "-f", "ert-run-tests-batch-and-exit");
  t.equal(ran.status, 0, "it passes its ERT tests", { log: ran.stderr });
  t.match(ran.stderr, /Ran ([1-9]\d*) tests, \1 results as expected/);
});
