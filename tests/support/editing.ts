// Plays actions on a real server, and holds each to the protocol's promises.
import assert from "node:assert/strict";
import { workspace } from "./lacuna.ts";

export const PRELUDE = `module Test where
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
data ⊥ : Set where
data Vec (A : Set) : Nat → Set where
  nil : Vec A 0
  _::_ : ∀ {n} → A → Vec A n → Vec A (suc n)
`;

/** Applies edits as a client would, knowing only lines and columns. */
export function applied(text, edits) {
  const lines = text.split(/(?<=\n)/).map((line) => [...line]);
  const offset = ({ line, column }) =>
    [...lines.slice(0, line - 1).flat(), ...(lines[line - 1] ?? []).slice(0, column - 1)].join("")
      .length;
  return edits
    .toReversed()
    .reduce(
      (all, { range, text }) =>
        all.slice(0, offset(range.start)) + text + all.slice(offset(range.end)),
      text,
    );
}

export const essence = ({ goals, diagnostics }) => ({
  goals: goals.map(({ range, type, content }) => [range, type.replace(/\?\d+/g, "?"), content]),
  diagnostics: diagnostics.map(({ code, range }) => [code, range]),
});

/** The code of the first diagnostic of a refusal. Any other failure is passed on. */
export function refusalCode(error) {
  if (error.code !== 1) throw error;
  return error.data.diagnostics[0].code;
}

/**
 * Gives a function that loads `PRELUDE` and `body`, acts on one goal, and returns what has become
 * of the body, or `refused CODE`.
 */
function editor(t) {
  const space = workspace(t);
  const [server, witness] = [space.serve(), space.serve()];
  return async (body, method, input, { index = 0, flags = [] } = {}) => {
    const load = (client, text) => client.request("load", { file: "Test.agda", text, flags });
    const before = await load(server, PRELUDE + body);
    assert(before.goals[index], `no goal: ${JSON.stringify(before.diagnostics)}`);
    const params = { goal: before.goals[index].id, expression: input, variables: input };
    const outcome = await server.request(method, params).catch(refusalCode);
    const { text } = await server.request("text", {});
    if (typeof outcome === "string") {
      assert.equal(text, PRELUDE + body, "a refusal changes nothing");
      return `refused ${outcome}`;
    }
    assert.equal(applied(PRELUDE + body, outcome.edits), text, "the edits rebuild the text");
    assert.deepEqual(essence(outcome), essence(await load(witness, text)), "a fresh load agrees");
    return text.slice(PRELUDE.length);
  };
}

/**
 * Gives a function that makes a test of rows. A row has declarations that stay as they are, clauses
 * with a goal, the input, and the clauses or the refusal afterwards.
 */
export function tables(t) {
  const edit = editor(t);
  return (name, method, rows, options = {}) =>
    t.test(name, async (t) => {
      for (const [fixed, clauses, input, expected] of rows) {
        const result = await edit(`${fixed}\n${clauses}\n`, method, input, options);
        t.equal(
          result.replace(`${fixed}\n`, "").replace(/\n$/, ""),
          expected,
          `${clauses} ← ${input}`,
        );
      }
    });
}
