import { spawnSync } from "node:child_process";
import t from "tap";
import { progressLine } from "../../src/front/cli/progress-bar.ts";
import { BUILT, FAILED, progressOf } from "../../src/project/build/plan.ts";
import { CLI, workspace } from "../support/lacuna.ts";

t.test("the bar gives the share done, the time and the modules in hand", async (t) => {
  const tasks = ["A", "B", "C", "D", "E"].map((module) => ({ module }));
  const progress = progressOf({ tasks, board: Int32Array.of(BUILT, 2, FAILED, 1, 0, 0) });
  t.equal(progressLine(progress, 65.9, 80), "[########------------] 2/5 1:05 B, D");
  t.equal(progressLine(progress, 0, 24), "[########------------] ");
  t.equal(progressLine({ done: 0, total: 1, inHand: ["Main"] }, 3, 80), "0:03 Main");
});

const hasScript = process.platform === "linux" && spawnSync("script", ["-V"]).status === 0;

t.test(
  "only a terminal gets the bar, and it is cleared at the end",
  { skip: !hasScript },
  async (t) => {
    const { folder, env, run } = workspace(t, { "src/Main.agda": "module Main where\n" });
    const command = `'${process.execPath}' '${CLI}' --ignore-interfaces src`;
    const shown = spawnSync("script", ["-qc", command, "/dev/null"], { cwd: folder, env });
    t.match(shown.stdout.toString(), /\d:\d\d Main/);
    t.match(shown.stdout.toString(), "\r\x1b[K1 of 1 modules checked.");
    t.equal(run(["--ignore-interfaces", "src"]).output, "1 of 1 modules checked.\n");
  },
);

t.test("the summary ranks the failures by what they hold up", async (t) => {
  const module = (name, ...lines) => [
    `src/${name}.agda`,
    [`module ${name} where`, ...lines, ""].join("\n"),
  ];
  const files = [
    module("Base", "x = y"),
    module("Extra", "x = y"),
    module("Leaf", "x = y"),
    module("One", "import Base"),
    module("Two", "import One"),
    module("Both", "import Extra", "import Two"),
  ];
  const { output } = workspace(t, Object.fromEntries(files)).run(["src"]);
  t.match(
    output,
    /most modules:\n +3 {2}\S*Base.agda\n +1 {2}\S*Extra.agda\n\n0 of 6 modules checked/,
  );
});
