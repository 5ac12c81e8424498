// The rows of the tutorial's tables: a goal, an input, a key of the Emacs mode, and the result.
import { refusalCode } from "../support/editing.ts";

/** The request that a key of the Emacs mode sends. */
const KEYS = {
  "C-c C-,": () => ["goal-type", {}],
  "C-c C-SPC": (expression) => ["give", { expression }],
  "C-c C-r": (expression) => ["refine", { expression }],
  "C-c C-c": (variables) => ["case-split", { variables }],
  "C-c C-a": () => ["auto", {}],
  "C-c C-n": (expression) => ["normalize", { expression }],
};

/** The result is the answer, the code of the refusal, or a line of the new text. */
export async function runStep(t, server, row) {
  const [, goal, input, key, result] = row
    .split("|")
    .map((cell) => cell.replaceAll("`", "").trim());
  const [method, params] = KEYS[key](input);
  const answer = await server
    .request(method, { goal: Number(goal), ...params })
    .then(({ type, expression }) => type ?? expression)
    .catch((error) => `refused: ${refusalCode(error)}`);
  if (answer) return t.equal(answer, result);
  t.ok((await server.request("text", {})).text.split("\n").includes(result), result);
  await server.request("save", {});
}
