import { spawn } from "node:child_process";
import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import t from "tap";
import { METHODS } from "../../protocol/methods.ts";
import { applied, refusalCode } from "../support/editing.ts";
import { CLI, ROOT, workspace } from "../support/lacuna.ts";

const TEXT = `module Test where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
double : Nat → Nat
double n = n + n
one : Nat
one = ?
fact : ∀ {m} n → suc m + double n ≡ 0
fact n = let k = n * 2 in {! draft !}
`;
const file = "Test.agda";

t.test("a bad line gets its error, and the server goes on to the end of input", async (t) => {
  const request = (id, method, params?) => JSON.stringify({ jsonrpc: "2.0", id, method, params });
  const input = [
    "{ not json",
    "null",
    "[]",
    '{"id": 1}',
    "",
    request(2, "no-such-method"),
    request(3, "toString"),
    request(4, "give", { goal: "first" }),
    request(5, "text"),
    request(undefined, "load", { file, text: TEXT }),
    `[${request(6, "text")}, 7]`,
    request(8, "give", { goal: 9, expression: "1" }),
  ].join("\n");
  const { status, output, errors } = workspace(t).run(["--rpc"], { input });
  const replies = output.match(/.+/g).flatMap((line) => JSON.parse(line));
  t.same([status, errors], [0, ""]);
  t.same(
    replies.map(({ id, error, result }) => [id, error?.code ?? result.text]),
    [
      [null, -32700],
      [null, -32600],
      [null, -32600],
      [1, -32600],
      [2, -32601],
      [3, -32601],
      [4, -32602],
      [5, 1],
      [6, TEXT],
      [null, -32600],
      [8, 1],
    ],
  );
});

t.test("goals are shown with their context, as far evaluated as asked", async (t) => {
  const server = workspace(t).serve();
  const { goals, diagnostics } = await server.request("load", { file, text: TEXT });
  t.same(diagnostics, []);
  t.match(goals[1], { id: 1, content: "draft", range: { start: { line: 9, column: 27 } } });
  const type = async (rewrite) => (await server.request("goal-type", { goal: 1, rewrite })).type;
  t.equal(await type("as-is"), "suc m + double n ≡ 0");
  t.equal(await type(undefined), "suc (m + double n) ≡ 0");
  t.equal(await type("normalized"), "suc (m + (n + n)) ≡ 0");
  t.same((await server.request("goal-type", { goal: 1 })).context, [
    { name: "m", type: "Nat", inScope: false },
    { name: "n", type: "Nat", inScope: true },
    { name: "k", type: "Nat", inScope: true, value: "n * 2" },
  ]);
  t.same(await server.request("normalize", { expression: "double k", goal: 1 }), {
    expression: "n * 2 + n * 2",
  });
  t.same(await server.request("normalize", { expression: "one + double 21" }), {
    expression: "?0 + 42",
  });
  t.same(await server.request("infer", { expression: "double" }), { type: "Nat → Nat" });
  t.equal(await server.request("normalize", { expression: "k" }).catch(refusalCode), "NotInScope");
});

t.test("unsolved metas are listed, and are no diagnostics", async (t) => {
  const text = TEXT.replace("one = ?", "one = _");
  const { metas, diagnostics } = await workspace(t).serve().request("load", { file, text });
  t.match(metas, [{ type: "Nat", range: { start: { line: 7, column: 7 } } }]);
  t.same(diagnostics, []);
});

t.test("a forced give may loop, and is reported, but may not be ill-typed", async (t) => {
  const server = workspace(t).serve();
  await server.request("load", { file, text: TEXT });
  const give = (expression) => server.request("give", { goal: 0, expression, force: true });
  t.equal(await give("double").catch(refusalCode), "UnequalTerms");
  t.match((await give("one")).diagnostics, [{ severity: "error", code: "TerminationIssue" }]);
});

t.test("goals keep their ids, and restore goes back and forth", async (t) => {
  const server = workspace(t).serve();
  const ids = ({ goals }) => goals.map(({ id }) => id);
  const first = await server.request("load", { file, text: TEXT });
  const second = await server.request("refine", { goal: 0, expression: "_+_" });
  t.same(ids(second), [2, 3, 1]);
  const back = await server.request("restore", { state: first.state });
  t.same(back.goals, first.goals);
  t.equal(applied(applied(TEXT, second.edits), back.edits), TEXT);
  t.same(ids(await server.request("restore", { state: second.state })), [2, 3, 1]);
  t.equal(
    await server.request("restore", { state: 99 }).catch(refusalCode),
    "Interaction.NoSuchState",
  );
});

t.test("released states are gone, and kept ones are not", async (t) => {
  const server = workspace(t).serve();
  const first = await server.request("load", { file, text: TEXT });
  const second = await server.request("refine", { goal: 0, expression: "suc" });
  await server.request("give", { goal: 2, expression: "0" });
  await server.request("release", { keep: [second.state] });
  t.equal(await server.request("restore", first).catch(refusalCode), "Interaction.NoSuchState");
  t.same((await server.request("restore", second)).goals, second.goals);
});

t.test("only save writes, and it keeps the encoding and the permissions", async (t) => {
  const original = `\uFEFF${TEXT.replaceAll("\n", "\r\n")}`;
  const { serve, path, write } = workspace(t, { [file]: original });
  const onDisk = () => readFileSync(path(file), "utf8");
  chmodSync(path(file), 0o640);
  const server = serve();
  await server.request("load", { file });
  await server.request("give", { goal: 0, expression: "1" });
  t.equal(onDisk(), original);
  await server.request("save", {});
  t.equal(onDisk(), original.replace("?", "1"));
  t.equal(statSync(path(file)).mode & 0o777, 0o640);

  write(file, "-- written by another program");
  t.equal(await server.request("save", {}).catch(refusalCode), "CannotWriteFile");
  t.equal(onDisk(), "-- written by another program");
  await server.request("save", { force: true });
  t.equal(onDisk(), original.replace("?", "1"));
});

t.test("a request that overruns is stopped, and unsaved text survives", async (t) => {
  const server = workspace(t).serve();
  const text = `${TEXT}{-# TERMINATING #-}\nspin : Nat → Nat\nspin n = spin n\n`;
  await server.request("load", { file, text });
  await server.request("give", { goal: 0, expression: "suc ?" });
  await t.rejects(server.request("normalize", { expression: "spin 0", timeout: 200 }), { code: 2 });
  t.match((await server.request("give", { goal: 2, expression: "0" })).goals, [{ id: 1 }]);
  t.equal((await server.request("text", {})).text, text.replace("?", "suc 0"));
});

t.test(
  "cancel stops a request that is running or waiting, and progress is told on demand",
  async (t) => {
    const text = `${TEXT}{-# TERMINATING #-}\nspin : Nat → Nat\nspin n = spin n\n`;
    const input = [
      { id: 1, method: "load", params: { file, text, progress: true } },
      { id: 2, method: "normalize", params: { expression: "spin 0" } },
      { id: 3, method: "give", params: { goal: 0, expression: "1" } },
      { id: 4, method: "text" },
      { method: "cancel", params: { id: 3 } },
      { method: "cancel", params: { id: 99 } },
    ].map((request) => `${JSON.stringify({ jsonrpc: "2.0", ...request })}\n`);
    const { folder, env } = workspace(t);
    const server = spawn(process.execPath, [CLI, "--rpc"], { cwd: folder, env });
    server.stdin.write(input.join(""));
    const seen = [];
    for await (const line of createInterface({ input: server.stdout })) {
      const { id, params, error, result } = JSON.parse(line);
      seen.push(params?.module ?? [id, error?.code ?? result.text]);
      if (id === 1) server.stdin.end('{"jsonrpc":"2.0","method":"cancel","params":{"id":2}}');
    }
    t.same(seen, ["Test", [1, undefined], [2, 3], [3, 3], [4, text]]);
  },
);

t.test("several files are open at once, and a changed import is noticed", async (t) => {
  const user = "module User where\nopen import Part\nuse : Set₁\nuse = ?\n";
  const { serve, write } = workspace(t, { "Part.agda": "module Part where\nA = Set\n" });
  const server = serve();
  await server.request("load", { file: "User.agda", text: user });
  await server.request("load", { file, text: TEXT });
  const giveB = () => server.request("give", { file: "User.agda", goal: 0, expression: "B" });
  t.equal(await giveB().catch(refusalCode), "NotInScope");
  write("Part.agda", "module Part where\nB = Set\n");
  await server.request("load", { file: "User.agda", text: user });
  t.same((await giveB()).goals, []);
  await server.request("close", {});
  t.equal((await server.request("text", {})).text, TEXT);

  write("Part.agda", "module Part where\nB = missing\n");
  const { goals, diagnostics } = await server.request("load", { file: "User.agda", text: user });
  t.equal(goals.length, 1);
  t.match(diagnostics, [{ code: "NotInScope", file: /Part\.agda$/ }, { code: "ImportFailed" }]);
});

t.test("a load that cannot begin is refused", async (t) => {
  const server = workspace(t).serve();
  const load = (params) => server.request("load", { file, ...params }).catch(refusalCode);
  t.equal(await load({}), "CannotReadFile");
  t.equal(await load({ text: TEXT, flags: ["--nonsense"] }), "OptionError");
});

t.test("the package has a JSON Schema of every method", async (t) => {
  const schema = JSON.parse(readFileSync(join(ROOT, "dist/protocol.schema.json"), "utf8"));
  t.same(Object.keys(schema), Object.keys(METHODS));
  t.same(schema.give.params.required, ["goal", "expression"]);
});

t.test("a time limit also stops a looping macro and an endless instance search", async (t) => {
  const server = workspace(t).serve();
  const text = `{-# OPTIONS --instance-search-depth=100000000 #-}
open import Agda.Builtin.Reflection
open import Agda.Builtin.Unit
{-# TERMINATING #-}
again : TC ⊤
again = bindTC (returnTC tt) λ _ → again
macro
  forever : Term → TC ⊤
  forever _ = again
postulate
  Endless : Set
  instance deeper : {{Endless}} → Endless
  found : {{Endless}} → ⊤
goal : ⊤
goal = ?
`;
  await server.request("load", { file, text });
  for (const expression of ["forever", "found"]) {
    await t.rejects(server.request("give", { goal: 0, expression, timeout: 200 }), { code: 2 });
    t.equal((await server.request("text", {})).text, text);
  }
  t.same((await server.request("give", { goal: 0, expression: "tt" })).goals, []);
});
