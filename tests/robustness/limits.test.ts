// Large inputs: below a limit they load, and past it they are refused.
import t from "tap";
import { LIMITS } from "../../src/project/limits.ts";
import { refusalCode } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

const HEADER = "open import Agda.Builtin.List\nopen import Agda.Builtin.Nat\n";
const repeat = (count, piece) => Array.from({ length: count }, (_, i) => piece(i)).join("");
const data = (count) => `data D : Set where\n${repeat(count, (i) => `  c${i} : D\n`)}`;

const server = workspace(t).serve();
const load = (body) => server.request("load", { file: "Test.agda", text: HEADER + body });

t.test("large programs load", async (t) => {
  const programs = {
    "a list of 20,000 elements": `xs : List Nat\nxs = ${repeat(20_000, (i) => `${i} ∷ `)}[]\n`,
    "1,000 constructors": `${data(1000)}f : D → Nat\n${repeat(1000, (i) => `f c${i} = ${i}\n`)}`,
    "5,000 clauses": `${data(100)}f : D → D → Nat\n${repeat(5000, (i) => `f c${Math.floor(i / 100)} c${i % 100} = ${i}\n`)}f _ _ = 0\n`,
    "5,000 literals": `open import Agda.Builtin.String\nf : String → Nat\n${repeat(5000, (i) => `f "${i}" = ${i}\n`)}f _ = 0\n`,
    "brackets 10,000 deep": `n : Nat\nn = ${"suc (".repeat(10_000)}0${")".repeat(10_000)}\n`,
  };
  for (const [name, body] of Object.entries(programs))
    t.same((await load(body)).diagnostics, [], name);
  const { goals } = await load(repeat(2000, (i) => `h${i} : Nat\nh${i} = ?\n`));
  t.equal(goals.length, 2000);
  t.equal((await server.request("give", { goal: 1000, expression: "h0" })).goals.length, 1999);
});

t.test("a file that is too large or too deep is refused", async (t) => {
  t.equal(await load("-".repeat(LIMITS.fileBytes)).catch(refusalCode), "LimitExceeded");
  t.equal(
    await load(`n = ${"(".repeat(LIMITS.bracketDepth + 1)}`).catch(refusalCode),
    "LimitExceeded",
  );
});

t.test("a normal form that is too large to show is refused", async (t) => {
  await load(`data Tree : Set where
  leaf : Tree
  node : Tree → Tree → Tree
full : Nat → Tree
full zero = leaf
full (suc n) = let t = full n in node t t
`);
  const normalize = (expression) => server.request("normalize", { expression });
  t.equal(await normalize("full 60").catch(refusalCode), "LimitExceeded");
  t.same(await normalize("full 1"), { expression: "node leaf leaf" });
});

t.test("a request that is too long is refused, and the next is answered", async (t) => {
  const input = `"${"x".repeat(LIMITS.requestBytes)}"\n{"jsonrpc":"2.0","id":1,"method":"version"}\n`;
  const replies = workspace(t)
    .run(["--rpc"], { input })
    .output.match(/.+/g)
    .map((line) => JSON.parse(line));
  t.match(replies, [{ error: { code: -32600, message: /at most/ } }, { id: 1, result: {} }]);
});
