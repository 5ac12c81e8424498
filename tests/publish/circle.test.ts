// examples/Circle.agda, worked through as its reader would.
import { readFileSync } from "node:fs";
import t from "tap";
import { withExamples } from "../support/lacuna.ts";

const FILE = "examples/Circle.agda";

/** The faces that the comments just above a line state. */
function statedAbove(lines, line) {
  const above = lines.slice(0, line - 1);
  const first = above.findLastIndex((text) => !/^ *-- .* ⊢ /.test(text)) + 1;
  return above.slice(first).map((text) => text.replace(/^ *-- /, ""));
}

t.test("the loop space of the circle is ℤ, hole by hole", async (t) => {
  const { serve, path, write, check } = withExamples(t);
  const read = () => readFileSync(path(FILE), "utf8");
  const lines = read().split("\n");
  const server = serve();
  let state = await server.request("load", { file: FILE });
  t.ok(state.goals.length >= 8);
  while (state.goals.length > 0) {
    const [{ id: goal, content, range }] = state.goals;
    t.same([state.diagnostics, state.metas], [[], []]);
    const { boundary = [] } = await server.request("goal-type", { goal });
    const shown = boundary.map(({ face, value }) => `${face} ⊢ ${value}`);
    t.same(shown, statedAbove(lines, range.start.line), content);
    state = await server.request("give", { goal, expression: content });
  }
  for (const [expression, value] of [
    ["winding (turns (pos 25) ∙ turns (negsuc 4))", "pos 20"],
    ["transp (λ i → loops-are-integers i) i0 (sym loop ∙ sym loop)", "negsuc 1"],
  ])
    t.equal((await server.request("normalize", { expression })).expression, value);
  await server.request("save", {});
  t.match(check(FILE), { status: 0, codes: { length: 0 } });

  write(FILE, read().replace("loop (i ∨ ~ j)", "loop (i ∨ j)"));
  t.same(check(FILE).codes, ["UnequalTerms"], "a square that turns the wrong way is refused");
});
