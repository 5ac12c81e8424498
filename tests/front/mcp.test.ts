import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import t from "tap";
import { CLI, workspace } from "../support/lacuna.ts";

const PROOF = `module Proof where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Lib.Cong

+-zero : ∀ n → n + 0 ≡ n
+-zero n = ?
`;

const FILES = {
  "root/Proof.agda": PROOF,
  "root/Lib/Cong.agda": `module Lib.Cong where
open import Agda.Builtin.Equality
-- congratulations : no declaration
postulate cong : {A B : Set} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
`,
  "root/count.mjs": `export function register(server, { lacuna, resolvePath }) {
  server.registerTool("count_goals", {}, async () => {
    const { goals } = await lacuna.load({ file: resolvePath("Proof.agda") });
    return { content: [{ type: "text", text: String(goals.length) }] };
  });
}`,
  "root-sibling/Secret.agda": "module Secret where\npostulate secret : Set\n",
};

async function connect(t, variables = {}) {
  const space = workspace(t, FILES);
  const client = new Client({ name: "test", version: "0" });
  const env = { ...space.env, AGDA_MCP_ROOT: "root", ...variables };
  await client.connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [CLI, "--mcp"],
      cwd: space.folder,
      env,
    }),
    { timeout: 200_000 },
  );
  t.teardown(() => client.close());
  // With the list, the client checks every result against its tool's output schema.
  const { tools } = await client.listTools();
  const call = async (name, input = {}) => {
    const result = await client.callTool({ name: `agda_${name}`, arguments: input });
    return { ...result.structuredContent, failed: result.isError, shown: result.content[0].text };
  };
  return { ...space, client, tools, call };
}

t.test("the SDK's client finishes a proof, with every tool", async (t) => {
  const { call: anyCall, tools, path, check } = await connect(t);
  const unused = new Set(tools.map(({ name }) => name));
  const call = (name, input) => (unused.delete(`agda_${name}`), anyCall(name, input));

  t.match(await call("metas"), { failed: true, shown: /agda_load first/ });
  t.same((await call("list_modules")).files, ["Lib/Cong.agda", "Proof.agda"]);
  t.match(await call("search_definitions", { query: "cong" }), {
    total: 1,
    matches: [{ name: "cong", file: "Lib/Cong.agda", line: 4 }],
  });
  t.match((await call("check_postulates", { file: "Lib/Cong.agda" })).shown, /postulate/);
  t.match(await call("verify", { file: "Lib/Cong.agda" }), {
    complete: true,
    shown: /rest on:\n +Lib.Cong.cong/,
  });

  const loaded = await call("load", { file: "Proof.agda" });
  t.match(loaded, { goals: [{ id: 0 }], shown: /\?0 : n \+ 0 ≡ n/ });
  t.equal((await call("goal_type", { goalId: 0 })).shown, "Goal: n + 0 ≡ n\nn : Nat");
  t.equal((await call("compute", { expr: "2 + 3" })).expression, "5");
  t.equal((await call("infer", { expr: "suc n", goalId: 0 })).type, "Nat");
  t.match((await call("helper_function", { goalId: 0, expr: "h n" })).signature, /^h : /);
  t.match((await call("why_in_scope", { name: "cong" })).explanation, "Lib.Cong");
  t.match((await call("show_module", { moduleName: "Lib.Cong" })).names, [{ name: "cong" }]);
  t.match((await call("search_about", { query: "_+_" })).names, [{ name: "+-zero" }]);
  t.same((await call("constraints")).constraints, []);
  t.match(await call("give", { goalId: 0, expr: "refl" }), { failed: true, shown: /UnequalTerms/ });
  t.match(await call("solve_all"), { failed: true, shown: /NoSolution/ });

  await call("case_split", { goalId: 0, variable: "n" });
  t.match(await call("restore", { state: loaded.state }), { goals: [{ id: 0 }] });
  const [base, step] = (await call("case_split", { goalId: 0, expr: "n" })).goals;
  t.equal((await call("elaborate", { goalId: base.id, expr: "refl" })).expression, "refl");
  const [rest] = (await call("refine", { goalId: step.id, expr: "cong suc" })).goals.slice(1);
  const given = await call("give", { goalId: rest.id, expr: "+-zero n" });
  const listed = await call("auto_list", { goalId: base.id, count: 1, milliseconds: 60_000 });
  t.match(listed, { answers: [{ skip: 0, text: "refl" }] });
  t.match(await call("auto", { goalId: base.id, milliseconds: 60_000 }), { shown: /All done/ });
  await call("restore", { state: given.state });
  t.same((await call("auto_all", { milliseconds: 60_000 })).goals, []);

  t.equal((await call("typecheck", { file: "Proof.agda" })).complete, false, "that is the disk's");
  t.match((await call("read_module")).text, "+-zero zero = refl");
  t.match((await call("session_status")).files, [{ file: "Proof.agda", saved: false }]);
  t.equal(readFileSync(path("root/Proof.agda"), "utf8"), PROOF);
  await call("save");
  t.match((await call("session_status")).files, [{ saved: true }]);
  t.equal(check("root/Proof.agda").status, 0);

  const cong = { line: 8, column: 18 };
  t.match((await call("hover", cong)).shown, /^Lib.Cong.cong : [^]*\ncongratulations/);
  t.match((await call("references", cong)).shown, /^Lib.Cong.agda:4.11: .*\nProof.agda:8.18: /);
  t.match((await call("complete", { ...cong, column: 21 })).shown, /^cong : /);
  t.match(await call("rename", { ...cong, name: "suc" }), {
    failed: true,
    shown: /RenameConflict/,
  });
  t.match(await call("rename", { ...cong, name: "ap" }), { files: { length: 2 }, written: false });
  await call("import_suggestions", { ...cong, name: "Bool", add: "Agda.Builtin.Bool" });
  const renaming = { ...cong, line: 9, name: "ap", write: true };
  t.match(await call("rename", renaming), { failed: true, shown: /not saved/ });
  t.match((await call("unused_imports", { remove: true })).unused, [{ name: "Agda.Builtin.Bool" }]);
  await call("rename", { ...renaming, line: 8 });
  t.match((await call("read_module")).text, "= ap suc");
  t.equal(check("root/Proof.agda").status, 0);
  t.same([...unused], []);
});

t.test("paths stay inside the root", async (t) => {
  const { call, path } = await connect(t);
  symlinkSync(path("root-sibling"), path("root/Out"));
  symlinkSync(path("root-sibling/Secret.agda"), path("root/Secret.agda"));
  symlinkSync(path("root-sibling/New.agda"), path("root/New.agda"));
  symlinkSync(path("root/Lib"), path("root/Inside"));
  const refused = { failed: true, shown: /does not stay inside the root/ };
  const outside = ["../root-sibling/Secret.agda", path("root-sibling/Secret.agda")];
  for (const file of [...outside, "Out/Secret.agda", "Out/No/New.agda", "Secret.agda", "New.agda"])
    for (const tool of ["load", "typecheck", "read_module", "save"])
      t.match(await call(tool, { file }), refused, `${tool} ${file}`);
  t.match(await call("list_modules", { folder: "Out" }), refused);
  t.same((await call("list_modules")).files, ["Lib/Cong.agda", "Proof.agda"]);
  t.equal((await call("search_definitions", { query: "secret" })).total, 0);
  t.match((await call("read_module", { file: "Inside/Cong.agda" })).text, "postulate cong");

  await call("load", { file: "Proof.agda" });
  rmSync(path("root/Proof.agda"));
  symlinkSync(path("root-sibling/Proof.agda"), path("root/Proof.agda"));
  t.match(await call("save", { force: true }), refused, "a link that is made after the load");
  t.notOk(existsSync(path("root-sibling/Proof.agda")));
});

t.test("a load tells its progress, and an extension adds a tool", async (t) => {
  const { client } = await connect(t, { AGDA_MCP_EXTENSION_MODULES: "count.mjs" });
  const heard = [];
  const load = { name: "agda_load", arguments: { file: "Proof.agda" } };
  await client.callTool(load, undefined, { onprogress: ({ message }) => heard.push(message) });
  t.ok(heard.includes("Checking Lib.Cong"));
  t.match(await client.callTool({ name: "count_goals" }), { content: [{ text: "1" }] });
});

t.test("it ends with its input, and explains a bad setting", async (t) => {
  const { run } = workspace(t, FILES);
  const call = { name: "agda_typecheck", arguments: { file: "root/Lib/Cong.agda" } };
  const input = `${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params: call })}\n`;
  t.match(run(["--mcp"], { input }), { status: 0, output: /"complete":true/ });
  t.match(run(["--mcp"], { AGDA_MCP_ROOT: "none" }), { status: 71, errors: /AGDA_MCP_ROOT/ });
  t.match(run(["--mcp"], { AGDA_MCP_EXTENSION_MODULES: "none.mjs" }), {
    status: 71,
    errors: /none\.mjs/,
  });
});
