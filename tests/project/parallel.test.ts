import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import t from "tap";
import { theories } from "../../bench/programs.ts";
import { nodeHost } from "../../src/front/node/node-host.ts";
import { parseFlags } from "../../src/project/options/flags.ts";
import { importGraphs } from "../../src/project/build/import-graph.ts";
import { setupFor } from "../../src/project/libraries/module-file.ts";
import { BUILT, claim, FAILED, planFor, release, settle } from "../../src/project/build/plan.ts";
import { runOptionsOf } from "../../src/project/options/run-options.ts";
import { Sources } from "../../src/project/libraries/sources.ts";
import { ROOT, workspace } from "../support/lacuna.ts";

/** The padding makes the modules look big enough for several threads. */
const PADDING = `{- ${"padding ".repeat(12_000)}-}\n`;
const leaf = (i) => `import Base\n${theories(2)}${i % 2 ? "private\n" : ""}${PADDING}`;
const LEAVES = [0, 1, 2, 3, 4, 5];
const LIBRARY = {
  "Base.agda": "postulate A : Set\n",
  ...Object.fromEntries(LEAVES.map((i) => [`Leaf${i}.agda`, leaf(i)])),
  "Main.agda": LEAVES.map((i) => `import Leaf${i}\n`).join(""),
};

const interfaces = ({ folder, path }) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".lacunai"))
    .map((name) => [name, readFileSync(path(name), "latin1")]);

function plan(space, jobs) {
  const host = nodeHost(`${ROOT}/src/builtin`, "test");
  const setup = setupFor(host, runOptionsOf(parseFlags(["--no-libraries"], "command-line")));
  return planFor(importGraphs(new Sources(setup), [space.path("Main.agda")]).graphs, jobs);
}

t.test("threads change neither the output nor the interface files", async (t) => {
  const faulty = { ...LIBRARY, "Leaf2.agda": `${leaf(2)}wrong : Set\nwrong = Set\n` };
  for (const [files, status, extra] of [
    [LIBRARY, 0, []],
    [LIBRARY, 0, ["--ignore-interfaces"]],
    [faulty, 42, []],
  ]) {
    const space = workspace(t, files);
    t.equal(plan(space, 3).threads, 3);
    const [serial, parallel] = ["-j1", "--jobs=3"].map((jobs) => {
      for (const [name] of interfaces(space)) rmSync(space.path(name));
      return { ...space.run([jobs, ...extra, "Main.agda"]), interfaces: interfaces(space) };
    });
    t.equal(serial.status, status);
    t.match(serial.output, /Leaf1[^]*Leaf3[^]*Leaf5/, "the warnings come in order");
    t.strictSame(parallel, serial);
  }
});

t.test("a small job gets no second thread", async (t) => {
  const space = workspace(t, { "Base.agda": PADDING, "Main.agda": "import Base\n" });
  t.equal(plan(space, 8), null);
  t.equal(plan(workspace(t, LIBRARY), 1), null);
  t.equal(space.run(["-j0", "Main.agda"]).status, 71);
});

t.test("tasks are given out after their imports, and a dead thread's is given up", async (t) => {
  const shared = plan(workspace(t, LIBRARY), 2);
  const order = [];
  for (let task; (task = claim(shared, 2)) >= 0;) {
    t.ok(shared.tasks[task].needs.every((each) => order.includes(each)));
    order.push(task);
    if (shared.tasks[task].module === "Leaf0") release(shared, 2);
    else settle(shared, task, BUILT);
  }
  t.equal(order.length, shared.tasks.length);
  t.equal(shared.board.filter((state) => state === FAILED).length, 1);
});

t.test("interface files are valid in another folder", async (t) => {
  const [here, there] = [workspace(t, LIBRARY), workspace(t)];
  t.equal(here.run(["Main.agda"]).status, 0);
  cpSync(here.folder, there.folder, { recursive: true });
  const inodes = () => interfaces(there).map(([name]) => statSync(there.path(name)).ino);
  const before = inodes();
  t.same(there.run(["Main.agda"]), { status: 0, output: "", errors: "" });
  t.same(inodes(), before);
});

t.test("a server checks cold imports on several threads, and tells of each", async (t) => {
  const space = workspace(t, { ...LIBRARY, "Leaf5.agda": `${leaf(5)}wrong = missing\n` });
  const load = async (jobs) => {
    const checked = [];
    const params = { file: "Main.agda", flags: [jobs, "--ignore-interfaces"] };
    const state = await space
      .serve()
      .request("load", params, { onProgress: (module) => checked.push(module) });
    return { state, checked: checked.sort(), interfaces: interfaces(space) };
  };
  const [parallel, serial] = [await load("-j3"), await load("-j1")];
  t.match(serial.state.diagnostics[0], { code: "NotInScope", file: /Leaf5/ });
  t.same(parallel.state, serial.state);
  t.same(parallel.interfaces, serial.interfaces);
  // The threads report nothing, so the module that fails on one is checked again.
  t.same(parallel.checked, [...serial.checked, "Leaf5"].sort());
});

t.test("--dependency-graph writes Graphviz and Make rules, and checks nothing", async (t) => {
  const space = workspace(t, {
    "A.agda": "import Sub.B\n-- import Comment\nwrong = nowhere\n",
    "Sub/B.agda": "module Sub.B where\n",
    "Lost.agda": "import Missing\n",
  });
  const graphs = ["--dependency-graph=g.dot", "--dependency-graph=g.mk"];
  t.same(space.check(...graphs, "Lost.agda").codes, ["FileNotFound"]);
  t.notOk(existsSync(space.path("g.dot")));
  t.equal(space.check(...graphs, "A.agda").status, 0);
  const [dot, make] = ["g.dot", "g.mk"].map((name) => readFileSync(space.path(name), "utf8"));
  t.same(dot.match(/.*->.*/g), [
    '  "Sub.B" -> "Agda.Primitive";',
    '  "A" -> "Agda.Primitive";',
    '  "A" -> "Sub.B";',
  ]);
  t.match(make, "A.lacunai: A.agda Sub/B.lacunai\n\t$(LACUNA) $(LACUNA_FLAGS) -- 'A.agda'\n");
  t.notOk(existsSync(space.path("Sub/B.lacunai")));
});

t.test(
  "--profile counts the work of each declaration, though the interface is current",
  async (t) => {
    const text = `open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
down : Nat → Nat
down zero = zero
down (suc n) = down n
heavy : down 5000 ≡ 0
heavy = refl
`;
    const space = workspace(t, { "P.agda": text });
    t.equal(space.run(["P.agda"]).output, "");
    t.match(space.run(["--profile", "P.agda"]).output, /\d+ +6 {2}heavy\n/);
    const rows = space.check("--profile", "definitions", "P.agda").diagnostics;
    const heavy = rows.filter(({ unfoldings }) => unfoldings >= 5000);
    t.same(
      heavy.map(({ name, line }) => [name, line]),
      [["heavy", 6]],
    );
  },
);
