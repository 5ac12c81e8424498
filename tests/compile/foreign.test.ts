// The boundary between compiled code and JavaScript, in each style of module.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import t from "tap";
import { fieldsOf, programs, usingKit } from "./support.ts";

const RESULTS = [8n, 3n, 12n, 0n, 2n, 3n, 2n, 9n, 1n, 8n, 3n, 101n];
const TEXT = '</script>+<!--+\u2028\u2029+"\\${x}`/* 𝔸 */ //';

const space = programs(t);
const foreign = space.load("Foreign");

t.test("bindings get and give values as Agda represents them", async (t) => {
  t.strictSame(foreign.results, RESULTS);
  t.equal(foreign.total([1n, 2n]), 3n);
  t.strictSame(foreign.mirror({ x: 1n, y: 2n }), { x: 2n, y: 1n });
});

t.test("exports are curried, and nested as their modules are", async (t) => {
  const { Tree, Stream, map } = space.require("Kit");
  t.strictSame(foreign.contents(Tree.node(Tree.tip(1n))(2n)(Tree.leaf)), [1n, 2n]);
  t.strictSame(
    foreign.contents((cases) => cases.tip(7n)),
    [7n],
  );
  t.strictSame(map(null)(null)((x) => `${x}!`)(["a", "b"]), ["a!", "b!"]);
  t.equal(fieldsOf(fieldsOf(foreign.naturals)[1])[0], 1n);
  t.equal(Stream.head(Stream.tail(foreign.naturals)), 1n);
  t.equal(foreign.Box.shifted(foreign.Box.record(1n)), 11n, "from a module application");
  t.throws(() => foreign.contents(7), /made by leaf or tip or node was expected/);
  t.throws(() => map(null)(null)(String)("ab"), /must be an array/);
});

t.test("names and strings stay data", async (t) => {
  t.equal(foreign.text, TEXT);
  for (const name of ["exports", "toString", "</script>", "a*/b"]) t.equal(foreign[name](1n), 4n);
  const { hasOwnProperty: constructor } = foreign;
  t.equal(constructor({ hasOwnProperty: () => "met" }), "met");
  t.notMatch(readFileSync(space.path("jAgda.Foreign.js"), "utf8"), /<\/script|<!--|[\u2028\u2029]/);
});

t.test("a name that a metaprogram spells `__proto__` is one like any other", async (t) => {
  const { expose, family, instance, same } = await import("../../src/compile/runtime/runtime.ts");
  const exports = {};
  expose(exports, ["__proto__", "polluted"], () => 1);
  t.strictSame([Object.keys(exports), {}.polluted], [["__proto__"], undefined]);
  const codec = instance(family(true, () => [["__proto__", null, [["_0", same]]]]));
  t.strictSame(
    codec.in((cases) => cases["__proto__"](5)),
    { _0: 5 },
  );
});

t.test("minified ES modules", async (t) => {
  space.compile("Foreign", "--js-es6", "--js-minify", "--js-verify", "--compile-dir=es6");
  const path = space.path("es6/jAgda.Foreign.mjs");
  const { default: exports } = await import(pathToFileURL(path).href);
  t.strictSame([exports.results, exports.text], [RESULTS, TEXT]);
  t.notMatch(readFileSync(path, "utf8"), "/* Foreign");
});

t.test("AMD modules", async (t) => {
  space.compile("Foreign", "--js-amd", "--compile-dir=amd");
  const loaded = new Map();
  function load(id) {
    if (loaded.has(id)) return loaded.get(id);
    const module = { exports: {} };
    const special = { require: load, exports: module.exports, module };
    const define = (...args) => {
      const factory = args.pop();
      factory(...(args[0] ?? Object.keys(special)).map((each) => special[each] ?? load(each)));
    };
    runInThisContext(`(define) => {${readFileSync(space.path(`amd/${id}.js`), "utf8")}}`)(define);
    return loaded.set(id, module.exports).get(id);
  }
  t.strictSame(load("./jAgda.Foreign").results, RESULTS);
});

t.test("an action's result is converted, however it is handed over", async (t) => {
  const body = `
postulate
  byCallback byPromise : IO (List Nat)
  bind : IO A → (A → IO B) → IO B
{-# COMPILE JS byCallback = done => setTimeout(() => done([1n, 2n])) #-}
{-# COMPILE JS byPromise = async () => [1n] #-}
{-# COMPILE JS bind = _ => _ => m => f => done => {
  const next = x => f(x)(done);
  m(next)?.then?.(next);
} #-}
main : IO ⊤
main = bind byCallback λ xs → bind byPromise λ ys → print (primShowNat (10 * length xs + length ys))`;
  space.write("Actions.agda", usingKit(body));
  t.equal(space.run(["--run", "Actions.agda"]).output, "21\n");
});
