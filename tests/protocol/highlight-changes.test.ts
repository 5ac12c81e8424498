import assert from "node:assert/strict";
import fc from "fast-check";
import t from "tap";
import { answerer } from "../../src/front/rpc/methods.ts";
import { Session } from "../../src/session/session.ts";
import { sessions } from "../support/in-process.ts";

const PROGRAM = `{- a 𝕔omment
   of two lines -}
data 𝔹 : Set where
  yes no : 𝔹
record Box : Set where
  field inside : 𝔹
not : 𝔹 → 𝔹
not yes = no
not no = yes
{-# INLINE not #-}
same : 𝔹 → 𝔹
same yes′ = yes′ where
  other = not yes′
last : Box → 𝔹
last x = same (Box.inside x)
`;
const PIECES = [
  "",
  " ",
  "\n",
  "′",
  "x",
  "-- ",
  "{-",
  "-}",
  " not",
  "\nopen Box\n",
  "\nyes′ = no\n",
];

/** A client that keeps what is said of each code point, and moves that with its edits. */
function client(t) {
  const { host, path } = sessions(t);
  const answer = answerer(new Session(host, ["--no-libraries"], []), "2.8.0");
  const request = (method, params) => answer({ method, params }).result;
  const state = { text: [], cells: [], base: undefined };
  const edit = (from, to, put) => {
    const { text, cells, base } = state;
    text.splice(from, to - from, ...put);
    cells.splice(from, to - from, ...[...put].map(() => ["lost"]));
    if (!base) return;
    base.before = Math.min(base.before, from);
    base.after = Math.min(base.after, text.length - from - [...put].length);
  };
  const ask = () => {
    request("load", { file: path("Test.agda"), text: state.text.join("") });
    return request("highlight-changes", { base: state.base && { ...state.base } });
  };
  const apply = (change) => {
    paint(state.cells, change);
    state.base = { id: change.id, before: state.text.length, after: state.text.length };
    return state.text.slice(change.from, change.to).join("");
  };
  edit(0, 0, PROGRAM);
  return { state, request, edit, ask, apply };
}

function paint(cells, { from, to, tokens, names }) {
  for (let at = from; at < to; at++) cells[at] = [];
  const add = (ends, what) => {
    for (let i = 0; i < ends.length; i += 2)
      for (let at = ends[i]; at < ends[i + 1]; at++) cells[at].push(what);
  };
  for (const [kind, ends] of Object.entries(tokens)) add(ends, kind);
  for (const { id, name, kind, uses, declared } of names) {
    add(uses, { id, name, kind });
    if (declared !== undefined) add([declared, declared + 1], { id, name, declares: kind });
  }
  return cells;
}

/** With the ids numbered in the order in which they are met. */
function canonical(cells) {
  const ids = [];
  const number = (id) => (ids.includes(id) ? ids.indexOf(id) : ids.push(id) - 1);
  const text = (what) => JSON.stringify({ ...what, id: 0 });
  return cells.map((cell) =>
    cell
      .toSorted((one, other) => text(one).localeCompare(text(other)))
      .map((what) => (what.name ? { ...what, id: number(what.id) } : what)),
  );
}

t.test("the changes leave a client with the colours of `highlight`", async (t) => {
  const { state, request, edit, ask, apply } = client(t);
  const STEP = fc.record({
    place: fc.noBias(fc.nat(10_000)),
    length: fc.constantFrom(0, 0, 1, 4, 20),
    piece: fc.constantFrom(...PIECES),
    isDropped: fc.constantFrom(false, false, true),
  });
  let partial = 0;
  const agrees = fc.property(fc.array(STEP, { minLength: 3, maxLength: 6 }), (steps) => {
    edit(0, state.text.length, PROGRAM);
    apply(ask());
    for (const { place, length, piece, isDropped } of steps) {
      const from = place % (state.text.length + 1);
      edit(from, Math.min(from + length, state.text.length), piece);
      const change = ask();
      if (isDropped) continue;
      apply(change);
      if (change.to - change.from < state.text.length / 2) partial++;
      const { tokens, names } = request("highlight", {});
      const whole = { from: 0, to: state.text.length, tokens };
      const expected = paint([], { ...whole, names: names.map((name, id) => ({ ...name, id })) });
      assert.deepEqual(canonical(state.cells), canonical(expected));
    }
  });
  fc.assert(agrees, { seed: 1, numRuns: Number(process.env.RELOAD_RUNS ?? 40) });
  t.ok(partial > 20, `${partial} replies were for less than half of the text`);
});

t.test("only what has changed is sent", async (t) => {
  const { state, edit, ask, apply } = client(t);
  const insert = (before, put) => {
    const at = [...state.text.join("").split(before)[0]].length;
    edit(at, at, put);
    return apply(ask());
  };
  t.equal(apply(ask()), PROGRAM, "without a base");
  t.equal(apply(ask()), "", "without an edit");
  t.equal(insert("no\nnot no", "not "), "not ", "an edit that affects nothing else");
  t.equal(insert("other =", "-- "), "-- other = not yes′", "one that does");
  state.base.id = "forgotten";
  t.equal(apply(ask()), state.text.join(""), "with an unknown base");
});
