import t from "tap";
import { PRELUDE, refusalCode } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

const server = workspace(t).serve();

/** What is added after `body`, when asked at its first line. */
async function added(body) {
  await server.request("load", { file: "Test.agda", text: `${PRELUDE}${body}\n` });
  const position = { line: PRELUDE.split("\n").length, column: 1 };
  const outcome = await server.request("add-clauses", { position }).catch(refusalCode);
  if (typeof outcome === "string") return outcome;
  t.same(outcome.diagnostics, [], "nothing is missing afterwards");
  return (await server.request("text", {})).text.slice(PRELUDE.length + body.length).trim();
}

t.test("missing clauses are added below the others", async (t) => {
  t.equal(
    await added("f : Nat → Bool → Nat\nf zero true = 0 -- note"),
    "f zero false = ?\nf (suc n) x = ?",
  );
  t.equal(await added("f : ∀ n → Vec Nat n → Nat\nf _ nil = 0"), "f _ (x :: x₁) = ?");
  t.equal(await added("f : Bool → Nat\nf b with b\n... | true = 0"), "f b | false = ?");
  t.equal(await added("f : Nat"), "f = ?");
  t.equal(await added("f : Nat\nf = 0"), "Interaction.NothingMissing");
});
