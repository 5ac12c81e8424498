// Each protocol shows the boundary of a goal.
import { pathToFileURL } from "node:url";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import t from "tap";
import { CLI, workspace } from "../support/lacuna.ts";
import { CAPABLE, startLsp } from "../support/lsp.ts";

const TEXT = `{-# OPTIONS --cubical #-}
open import Agda.Builtin.Cubical.Path
sym : {A : Set} {x y : A} → x ≡ y → y ≡ x
sym {x = x} {y} p i = ?
`;
const space = workspace(t, { "Test.agda": TEXT });
const options = { cwd: space.folder, env: space.env };

t.test("IOTCM", async (t) => {
  const input = ['Cmd_load "Test.agda" []', 'Cmd_goal_type_context_infer AsIs 0 noRange "p i"']
    .map((command) => `IOTCM "Test.agda" None Direct (${command})\n`)
    .join("");
  const { output } = space.run(["--interaction"], { input });
  t.match(output, '"*All Goals*"');
  t.match(
    output.replace(/ ?—+ ?/g, "-"),
    String.raw`Goal: A\n-Boundary (wanted)-\ni = i0 ⊢ y\ni = i1 ⊢ x\nHave: A\n-Boundary (actual)-\ni = i0 ⊢ x\ni = i1 ⊢ y\n-`,
  );
  t.match(
    space.run(["--interaction-json"], { input }).output,
    '"boundary":["i = i0 ⊢ y","i = i1 ⊢ x"]',
  );
});

t.test("the language server", async (t) => {
  const uri = (name) => pathToFileURL(space.path(name)).href;
  const start = { capabilities: CAPABLE, rootUri: uri("") };
  const lsp = await startLsp([process.execPath, CLI], options, start);
  t.teardown(() => lsp.exit());
  await lsp.write(uri("Test.agda"), TEXT);
  const { contents } = await lsp.at("hover", uri("Test.agda"), "?");
  t.match(contents.value, "?0 : A\ni = i0 ⊢ y\ni = i1 ⊢ x\n---");
});

t.test("MCP", async (t) => {
  const client = new Client({ name: "test", version: "0" });
  const server = { command: process.execPath, args: [CLI, "--mcp"], ...options };
  await client.connect(new StdioClientTransport(server), { timeout: 200_000 });
  t.teardown(() => client.close());
  const shown = async (name, input) =>
    (await client.callTool({ name: `agda_${name}`, arguments: input })).content[0].text;
  await shown("load", { file: "Test.agda" });
  t.match(await shown("goal_type", { goalId: 0 }), "Goal: A\n  i = i0 ⊢ y\n  i = i1 ⊢ x\n");
  t.equal(await shown("infer", { goalId: 0, expr: "p i" }), "A\n  i = i0 ⊢ x\n  i = i1 ⊢ y");
});
