import { spawnSync } from "node:child_process";
import { copyFileSync, symlinkSync } from "node:fs";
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

t.test("lacuna-mode compiles without warnings and passes its ERT tests", { skip }, async (t) => {
  const { folder, path, env } = workspace(t);
  symlinkSync(CLI, path("lacuna"));
  copyFileSync(join(ROOT, "emacs/lacuna-mode.el"), path("lacuna-mode.el"));
  const emacs = (...args) =>
    spawnSync("emacs", ["-Q", "--batch", "-L", folder, ...args], {
      cwd: folder,
      env: { ...env, LC_ALL: "C.UTF-8", PATH: folder + delimiter + env.PATH },
      encoding: "utf8",
    });

  const strict = "(setq byte-compile-error-on-warn t)";
  const compiled = emacs("--eval", strict, "-f", "batch-byte-compile", "lacuna-mode.el");
  t.equal(compiled.status, 0, "compiles", { log: compiled.stderr });

  const tests = join(ROOT, "tests/emacs/lacuna-mode-tests.el");
  const ran = emacs("-l", tests, "-f", "ert-run-tests-batch-and-exit");
  t.equal(ran.status, 0, "passes", { log: ran.stderr });
  t.match(ran.stderr, /Ran ([1-9]\d*) tests, \1 results as expected/);
});
