import { readFileSync } from "node:fs";
import t from "tap";
import { generatedFiles } from "../../scripts/protocol-files.ts";
import { workspace } from "../support/lacuna.ts";

t.test("the OpenRPC document and the docs are those of the schemas", async (t) => {
  for (const [path, text] of await generatedFiles())
    t.ok(readFileSync(path, "utf8") === text, `${path} is up to date (npm run protocol)`);
});

const MODULE = `module M where
open import Agda.Builtin.Nat
open import Agda.Builtin.Equality
id : {A : Set} → A → A
id 𝕩 = 𝕩 -- same
postulate P : Set
a : id 2 ≡ ?
a = refl
b : P
b = {! keep !}
c : 3 ≡ ?
c = refl
d : id 1 ≡ 1
d = ?
`;

t.test("methods on the whole file", async (t) => {
  const server = workspace(t, { "M.agda": MODULE }).serve();
  const loaded = await server.request("load", { file: "M.agda" });
  t.same(await server.request("goals", {}), loaded);
  const lastType = async (params) => (await server.request("goals", params)).goals.at(-1).type;
  t.equal(await lastType({ rewrite: "normalized" }), "1 ≡ 1");
  t.match(await lastType({ showImplicit: true }), /id \{(A = )?Nat\} 1/);

  const { tokens, names } = await server.request("highlight", {});
  const slice = ([from, to]) => [...MODULE].slice(from, to).join("");
  t.equal(slice(tokens.comment), "-- same", "offsets count code points");
  const variable = names.find(({ name }) => name === "𝕩");
  t.same([variable.kind, slice(variable.uses.slice(2))], ["bound", "𝕩"]);
  t.equal(variable.declared, variable.uses[0]);
  t.match(names.find(({ name }) => name.endsWith(".refl")).imported.file, /Equality\.agda$/);

  const solved = await server.request("solve-all", { rewrite: "normalized" });
  t.same(
    solved.edits.map(({ range, text }) => [range.start.line, text]),
    [
      [7, "2"],
      [11, "3"],
    ],
  );
  await t.rejects(server.request("solve-all", {}), /Nothing determines/);
  const searched = await server.request("auto-all", {});
  t.match(searched, { goals: [{ id: 1, content: "keep" }], edits: [{ text: "refl" }] });
  await t.rejects(server.request("auto-all", {}), /no solution/);
});
