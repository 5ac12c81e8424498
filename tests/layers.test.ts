// The shape of the source tree, as docs/architecture.md draws it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import t from "tap";
import { ROOT } from "./support/lacuna.ts";

/** A folder imports only those before it. */
const LAYERS = [
  "protocol",
  "src/kernel",
  "src/syntax",
  "src/scope",
  "src/core",
  "src/interface",
  "src/unify",
  "src/patterns",
  "src/totality",
  "src/elaborate",
  "src/print",
  "src/project",
  "src/publish",
  "src/compile",
  "src/session",
  "src/front",
];

/** Tests of the product as a whole, which mirror no folder of the source. */
const CROSS_CUTTING = ["docs", "emacs", "protocol", "robustness", "soundness", "support", "trust"];

const MOST_FILES = 16;

const files = ["protocol", "src"].flatMap((top) =>
  readdirSync(posix.join(ROOT, top), { recursive: true })
    .map((file) => `${top}/${file.replaceAll("\\", "/")}`)
    .filter((file) => file.endsWith(".ts")),
);

/** Imports of types count too: they tie two folders together just as much for a reader. */
const imports = files.flatMap((from) =>
  [
    ...readFileSync(posix.join(ROOT, from), "utf8").matchAll(/(?:from |import\()"(\.[^"]*\.ts)"/g),
  ].map(([, path]) => ({ from, to: posix.join(posix.dirname(from), path) })),
);

const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(`${layer}/`));

/** The two children of their innermost common folder that hold the files. Its own files are one child. */
function siblings(from, to) {
  const [mine, theirs] = [from, to].map((file) => [...posix.dirname(file).split("/"), "*"]);
  const at = mine.findIndex((part, i) => part !== theirs[i]);
  return at < 0 ? null : [mine, theirs].map((parts) => parts.slice(0, at + 1).join("/"));
}

/** The edges from whose end their start can be reached again. */
function onCycles(edges) {
  const next = new Map();
  for (const [from, to] of edges) next.set(from, (next.get(from) ?? new Set()).add(to));
  return edges.filter(([from, to]) => {
    const reached = new Set([to]);
    for (const node of reached) for (const other of next.get(node) ?? []) reached.add(other);
    return reached.has(from);
  });
}

t.test("each file is in a layer, and imports only the layers before it", async (t) => {
  t.ok(imports.length > files.length);
  t.same(
    files.filter((file) => layerOf(file) < 0),
    [],
  );
  t.same(
    imports.filter(({ from, to }) => layerOf(to) > layerOf(from)),
    [],
  );
});

t.test("the kernel imports nothing of the rest", async (t) => {
  const inKernel = (file) => file.startsWith("src/kernel/");
  t.same(
    imports.filter(({ from, to }) => inKernel(from) && !inKernel(to)),
    [],
  );
});

t.test("no folders import each other in a cycle, at any depth", async (t) => {
  const edges = imports.flatMap(({ from, to }) => {
    const pair = siblings(from, to);
    return pair ? [[...pair, `${from} imports ${to}`]] : [];
  });
  t.same(
    onCycles(edges).map(([, , text]) => text),
    [],
  );
  const upAndDown = [siblings("a/x.ts", "a/b/y.ts"), siblings("a/b/c/z.ts", "a/w.ts")];
  t.equal(onCycles(upAndDown).length, 2, "a subfolder that imports its importer is found");
});

t.test("no files import each other in a cycle", async (t) => {
  t.same(onCycles(imports.map(({ from, to }) => [from, to])), []);
});

t.test("no folder is a heap", async (t) => {
  const sizes = new Map();
  for (const folder of files.map(posix.dirname)) sizes.set(folder, (sizes.get(folder) ?? 0) + 1);
  t.same(
    [...sizes].filter(([, size]) => size > MOST_FILES),
    [],
  );
});

t.test("the tests mirror the source", async (t) => {
  const tops = readdirSync(posix.join(ROOT, "tests"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !CROSS_CUTTING.includes(entry.name))
    .map(({ name }) => name);
  t.same(
    tops.filter((name) => !existsSync(posix.join(ROOT, "src", name))),
    [],
  );
});
