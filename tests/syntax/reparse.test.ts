import assert from "node:assert/strict";
import fc from "fast-check";
import t from "tap";
import { KnownStatements } from "../../src/syntax/grammar/known-statements.ts";
import { parseModule } from "../../src/syntax/grammar/parse.ts";
import { Source } from "../../src/syntax/source.ts";

const PROGRAM = `module Test where
open import Lib using (a; b)
first : A → 𝔹
first x = x -- a comment
second : A →
  -- inside
         B
second x with f x in eq
... | yes p = "text"
... | no  p = local where
  local : A
  local = let y = x
              z = y
          in z
third : A
third = do
  let y = 1
  y
third = λ where
  .f → (a ,
    b)
private
  local : A
  local = {! hole !}
  one : A; one = a
  @0 erased : A
  erased = λ (@0 x) → x {- c -} y
  imports = a where import Other
module M (x : A) (let
  y : A
  y = x
  ) where
  data D : Set where
    c : D
    d : D →
      D
  local : A
  local = a
  z = a;
    w = b
      c
record R : Set where
  field
    c : D
last : A
last = a
end = b
`;
const PIECES = [
  ...["\n", "\n\n", " ", "  ", "\t", "\r", ";", "(", ")", "{", "}", "{-", "-}", "--", '"', "?"],
  ...["x", " b", " in ", " where", "where\n", "let\n", " do", " λ where", "import", "@", "𝔸"],
  ...["private\n", "private ", "\n  more", "{-# DISPLAY ", "module N where\n", "{!", "!}"],
];

const lineStarts = (text) => [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];

function edited(text, { place, kind, piece, count }) {
  const starts = lineStarts(text);
  const line = place % starts.length;
  const [start, end] = [starts[line], starts[line + count] ?? text.length];
  const lines = text.slice(start, end);
  const splice = (from, to, put) => text.slice(0, from) + put + text.slice(to);
  const at = place % text.length;
  switch (kind) {
    case "anywhere":
      return splice(at, at, piece);
    case "line-start":
      return splice(start, start, piece);
    case "line-end":
      return splice(end - 1, end - 1, piece);
    case "delete":
      return splice(at, at + count, "");
    case "delete-lines":
      return splice(start, end, "");
    case "repeat-lines":
      return splice(start, start, lines);
    case "indent":
      return splice(start, end, lines.replace(/^(?=.)/gm, "  "));
    case "outdent":
      return splice(start, end, lines.replace(/^ {2}/gm, ""));
    default:
      return PROGRAM;
  }
}

const EDIT = fc.record({
  place: fc.noBias(fc.nat(100_000)),
  kind: fc.constantFrom(
    ...["anywhere", "line-start", "line-end", "delete", "delete-lines", "repeat-lines"],
    ...["indent", "outdent", "reset"],
  ),
  piece: fc.constantFrom(...PIECES),
  count: fc.integer({ min: 1, max: 3 }),
});

const FIELDS = {
  signature: ["kind", "name", "attributes", "overlap", "type", "span"],
  clause: ["kind", "attributes", "lhs", "lhsNames", "steps", "rhs", "where", "span"],
};

/** As plain data, with all that was put off parsed. */
function forced(node) {
  if (typeof node !== "object" || node === null) return node;
  if (Array.isArray(node)) return node.map(forced);
  const fields = Object.hasOwn(FIELDS, node.kind) ? FIELDS[node.kind] : Object.keys(node);
  return Object.fromEntries(fields.map((field) => [field, forced(node[field])]));
}

const observed = ({ skimmed: _, source: __, tokens, holes, ...rest }) => ({
  ...forced(rest),
  holes: holes.map(({ from, to }) => [from, to]),
  tokens: tokens.map(({ kind, from, to, column }) => [kind, from, to, column]),
});

const skipped = ({ skimmed }) =>
  skimmed.filter(({ kind }) => kind === "known").map(({ text }) => text);

t.test("after any edits, parsing again agrees with parsing afresh", async (t) => {
  t.same(parseModule(new Source(PROGRAM)).diagnostics, [], "the program starts without a fault");
  let statements = 0;
  const agrees = fc.property(fc.array(EDIT, { minLength: 6, maxLength: 12 }), (edits) => {
    const known = new KnownStatements();
    let text = PROGRAM;
    parseModule(new Source(text), known);
    for (const edit of edits) {
      const source = new Source(edited(text, edit));
      const again = parseModule(source, known);
      assert.deepEqual(observed(again), observed(parseModule(source)));
      statements += skipped(again).length;
      // Nothing is skipped in a text with an error, so the next edit starts from one without.
      if (again.diagnostics.some(({ problem }) => problem.code === "ParseError"))
        parseModule(new Source(text), known);
      else text = source.text;
    }
  });
  fc.assert(agrees, { seed: 3, numRuns: Number(process.env.RELOAD_RUNS ?? 60) });
  t.ok(statements > 2000, `${statements} statements were skipped`);
});

t.test("a reload lexes only the statements around an edit", async (t) => {
  const known = new KnownStatements();
  const program = (body) =>
    `a : A\na = x\nb : A\nb = ${body}\ndata D : Set where\n  c : D\nd = ?\ne = y\n`;
  const after = (body) => skipped(parseModule(new Source(program(body)), known));
  t.same(after("x"), [], "the first load");
  t.same(after("f x"), ["a : A", "a = x", "b : A", "c : D"], "above and below an edit");
  t.same(after("f x\n  y"), ["a : A", "a = x", "b : A", "c : D"], "a new line that continues one");
  t.same(after("(x"), [], "a syntax error");
  t.same(after("(x)"), ["a : A", "a = x", "b : A", "c : D"], "and its repair");
});
