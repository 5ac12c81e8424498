// The bindings of the standard library's postulates, reached through modules with the library's names.
import { mkdirSync, readFileSync } from "node:fs";
import t from "tap";
import { bindings } from "../../src/compile/runtime/node/library.ts";
import { itemsOf, listOf } from "../../src/compile/runtime/runtime.ts";
import { workspace } from "../support/lacuna.ts";
import { programs, usingKit } from "./support.ts";

function declaring(module, signatures, before = "") {
  const pragmas = Object.keys(signatures).map((name) => `{-# COMPILE GHC ${name} = ${name} #-}`);
  const postulates = Object.entries(signatures).map(
    ([name, type]) => `postulate ${name} : ${type}`,
  );
  const lines = [
    "{-# OPTIONS --guardedness #-}",
    `module ${module} where`,
    "open import Kit",
    before,
    ...postulates,
    ...pragmas,
  ];
  return { [`${module.replaceAll(".", "/")}.agda`]: lines.join("\n") };
}

const COSTRING =
  "data Costring : Set where\n  end : Costring\n  more : Char → ∞ Costring → Costring";
const EXIT_CODE = "data ExitCode : Set where\n  success : ExitCode\n  failure : Int → ExitCode";

const LIBRARY = {
  ...declaring("IO.Primitive.Core", { pure: "A → IO A", "_>>=_": "IO A → (A → IO B) → IO B" }),
  ...declaring("IO.Primitive.Finite", { getLine: "IO String", putStrLn: "String → IO ⊤" }),
  ...declaring(
    "IO.Primitive.Infinite",
    { getContents: "IO Costring", putStr: "Costring → IO ⊤" },
    COSTRING,
  ),
  ...declaring("System.Environment.Primitive", {
    getArgs: "IO (List String)",
    getProgName: "IO String",
  }),
  ...declaring("System.Exit.Primitive", { exitWith: "ExitCode → IO A" }, EXIT_CODE),
};

const IMPORTS = Object.keys(LIBRARY)
  .map((path) => `open import ${path.slice(0, -5).replaceAll("/", ".")}\n`)
  .join("");

t.test("the console, the arguments and the status", async (t) => {
  const body = `
postulate later : IO String
{-# COMPILE JS later = done => setTimeout(() => done("later")) #-}
repeat : Nat → IO ⊤
repeat zero = pure tt
repeat (suc n) = pure tt >>= λ _ → repeat n
main : IO ⊤
main = do
  name ← getProgName
  args ← getArgs
  line ← getLine
  word ← later
  _ ← repeat 100000
  _ ← putStrLn (foldr primStringAppend "" (name ∷ line ∷ word ∷ args))
  rest ← getContents
  _ ← putStr rest
  exitWith (failure (pos 3))`;
  const { run } = programs(t, { ...LIBRARY, "Main.agda": usingKit(IMPORTS + body) });
  for (const style of ["--js-cjs", "--js-es6"]) {
    const ran = run(["--run", style, "Main.agda", "--", "a", "b"], { input: "λ\n𝔸\nlast" });
    t.same(ran, { status: 3, output: "Mainλlaterab\n𝔸\nlast", errors: "" });
  }
});

t.test("a postulate that only has the library's name gets no binding", async (t) => {
  const path = "IO/Primitive/Finite.agda";
  const main = usingKit('open import IO.Primitive.Finite\nmain = putStrLn ""');
  const { check } = programs(t, {
    [path]: LIBRARY[path].replace(/.*COMPILE.*/g, ""),
    "Main.agda": main,
  });
  t.same(check("--run", "Main.agda").codes, ["MissingBinding"]);
});

const moduleOf = (module) => new Proxy({}, { get: (_, name) => bindings[`${module}.${name}`] });

function perform(action) {
  let result;
  action((value) => (result = value));
  return result;
}

t.test("files and folders", async (t) => {
  const { path } = workspace(t);
  const [files, folders] = ["IO.Primitive.Finite", "System.Directory.Primitive"].map(moduleOf);
  const streams = moduleOf("IO.Primitive.Infinite");
  perform(folders.createDirectoryIfMissing(true, path("a/b")));
  perform(files.writeFile(path("a/text"), "one\n"));
  perform(files.appendFile(path("a/text"), "twö"));
  perform(streams.writeFile(path("copy"), perform(streams.readFile(path("a/text")))));
  t.equal(readFileSync(path("copy"), "utf8"), "one\ntwö");
  t.equal(perform(folders.getFileSize(path("copy"))), 8n);
  t.same(itemsOf(perform(folders.listDirectory(path("a")))).sort(), ["b", "text"]);
  t.same(
    ["a", "a/text"].map((name) => perform(folders.doesFileExist(path(name)))),
    [false, true],
  );
  const found = folders.findFilesWith(
    folders.doesFileExist,
    listOf([path("a/b"), path("a")]),
    "text",
  );
  t.same(itemsOf(perform(found)), [path("a/text")]);
  t.throws(() => perform(folders.removeDirectoryRecursive(path("copy"))), /not a directory/);
  perform(folders.removeDirectoryRecursive(path("a")));
  t.doesNotThrow(() => mkdirSync(path("a")));
});

t.test("paths", async (t) => {
  const paths = moduleOf("System.FilePath.Posix.Primitive");
  const rows = [
    ["takeExtension", ["a.b/c.tar.gz"], ".gz"],
    ["takeExtensions", ["a.b/c.tar.gz"], ".tar.gz"],
    ["dropExtension", ["a.b/c"], "a.b/c"],
    ["replaceExtension", ["c.x", "y"], "c.y"],
    ["takeBaseName", ["a/c.x"], "c"],
    ["takeDirectory", ["c"], "."],
    ["takeDirectory", ["/c"], "/"],
    ["combine", ["a", "/b"], "/b"],
    ["normalise", ["./a//b/../c/."], "a/b/../c/"],
    ["makeRelative", ["/a", "/a/b"], "b"],
    ["makeRelative", ["/a/b", "/a/c"], "/a/c"],
  ];
  for (const [name, args, result] of rows) t.equal(paths[name](...args), result, `${name} ${args}`);
  t.same(itemsOf(paths.splitDirectories("/a//b/")), ["/", "a", "b"]);
});

t.test("the environment, other processes and random numbers", async (t) => {
  const environment = moduleOf("System.Environment.Primitive");
  t.same(itemsOf(perform(environment.withArgs(listOf(["x"]), environment.getArgs))), ["x"]);
  t.same(itemsOf(perform(environment.getArgs)), process.argv.slice(2));
  t.same(perform(environment.lookupEnv("toString")), { tag: 0 });
  const script = listOf(["-e", "process.stdin.pipe(process.stdout); process.exitCode = 2"]);
  t.same(
    perform(
      moduleOf("System.Process.Primitive").readProcessWithExitCode(process.execPath, script, "in"),
    ),
    {
      _0: { tag: 1, _0: 2n },
      _1: { _0: "in", _1: "" },
    },
  );
  const draw = moduleOf("System.Random.Primitive")["randomRIO-Int"]({ _0: -1n, _1: 1n });
  t.same([...new Set(Array.from({ length: 200 }, () => perform(draw)))].sort(), [-1n, 0n, 1n]);
});

t.test("bytes", async (t) => {
  const { word8, toBytestring, "_<>_": join } = moduleOf("Data.Bytestring.Builder.Primitive");
  const bytes = toBytestring([0n, 200n, 49n, 65n].map(word8).reduce(join));
  t.equal(moduleOf("Data.Bytestring.Primitive").show(bytes), '"\\NUL\\200\\&1A"');
  t.equal(moduleOf("Data.Word8.Primitive")["_+_"](200n, 100n), 44n);
});
