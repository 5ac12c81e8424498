// Laws of the printer, the evaluator, interface files and case trees, on seeded random programs.
import assert from "node:assert/strict";
import fc from "fast-check";
import t from "tap";
import { workspace } from "../support/lacuna.ts";

const RUNS = { seed: 20_240_229, numRuns: 40 };

const BASE = `module Base where
open import Agda.Builtin.Bool public
open import Agda.Builtin.Equality public
open import Agda.Builtin.List public
open import Agda.Builtin.Nat public
infix 0 if_then_else_
infixr 5 _++_
infix 9 _!
record Pair : Set where
  constructor ⟨_,_⟩
  field left : Nat
        right : Bool
open Pair public
if_then_else_ : {A : Set} → Bool → A → A → A
if true then a else b = a
if false then a else b = b
_++_ : List Nat → List Nat → List Nat
[] ++ ys = ys
(x ∷ xs) ++ ys = x ∷ xs ++ ys
map : (Nat → Nat) → List Nat → List Nat
map f [] = []
map f (x ∷ xs) = f x ∷ map f xs
sum : List Nat → Nat
sum [] = 0
sum (x ∷ xs) = x + sum xs
apply : (Nat → Nat) → Nat → Nat
apply f = f
postulate
  _! : Nat → Nat
  Shown : (A : Set) → A → Set
`;

const CONTEXT = "(x y : Nat) (b : Bool) (xs : List Nat) (p : Pair) (f : Nat → Nat)";
const TYPES = { nat: "Nat", bool: "Bool", list: "List Nat", pair: "Pair", fun: "Nat → Nat" };

/** Well-typed expressions by type, fully bracketed. Binders reuse names, to provoke capture. */
const expressions = fc.letrec((tie) => {
  const form = (text) => {
    const parts = text.split(/\$(\w+)/).map((part, i) => (i % 2 ? tie(part) : fc.constant(part)));
    return fc.tuple(...parts).map((words) => `(${words.join("")})`);
  };
  const kind = (leaves, forms) =>
    fc.oneof(
      { maxDepth: 4, depthIdentifier: "term" },
      fc.constantFrom(...leaves),
      ...forms.map(form),
    );
  return {
    name: fc.constantFrom("x", "y"),
    nat: kind(
      ["x", "y", "0", "2", "zero"],
      [
        "suc $nat",
        "$nat + $nat",
        "$nat - $nat",
        "2 * $nat",
        "$nat !",
        "sum $list",
        "left $pair",
        "apply $fun $nat",
        "if $bool then $nat else $nat",
        "let $name = $nat in $nat",
      ],
    ),
    bool: kind(["b", "true", "false"], ["$nat == $nat", "$nat < $nat", "$pair .right"]),
    list: kind(["xs", "([] {A = Nat})"], ["$nat ∷ $list", "$list ++ $list", "map $fun $list"]),
    pair: kind(["p"], ["⟨ $nat , $bool ⟩", "if $bool then $pair else $pair"]),
    fun: kind(["f", "suc"], ["λ ($name : Nat) → $nat", "$nat +_", "_+ $nat", "apply $fun"]),
  };
});

const typed = fc.oneof(
  ...Object.entries(TYPES).map(([key, type]) => expressions[key].map((term) => ({ type, term }))),
);

const { serve, write } = workspace(t, { "Base.agda": BASE });
const server = serve();

async function load(body, name = "Test") {
  const text = `module ${name} where\nopen import Base\n${body}\n`;
  const state = await server.request("load", { file: `${name}.agda`, text });
  assert.deepEqual(
    state.diagnostics.filter(({ severity }) => severity === "error"),
    [],
    text,
  );
  assert.deepEqual(state.metas, [], text);
  return { ...state, text };
}

const inContext = (body) => `module _ ${CONTEXT} where\n${body.replace(/^/gm, "  ")}`;

/** Requires both to have the type, and to be equal by definition. */
const requireEqual = (type, left, right, before = "") =>
  load(before + inContext(`same : _≡_ {A = ${type}} (${left}) (${right})\nsame = refl`));

const normalize = async (expression, goal) =>
  (await server.request("normalize", { expression, goal })).expression;

const holds = (name, arbitrary, law) =>
  t.test(name, (t) => t.resolves(fc.assert(fc.asyncProperty(arbitrary, law), RUNS)));

holds("a printed term checks back to an equal term", typed, async ({ type, term }) => {
  const written = `Shown (${type}) ${term}`;
  const { goals } = await load(inContext(`goal : ${written}\ngoal = ?`));
  await requireEqual("Set", written, goals[0].type);
});

holds("normalisation is idempotent and keeps the type", typed, async ({ type, term }) => {
  await load(inContext("goal : Set\ngoal = ?"));
  const annotated = (text) => `(λ (it : ${type}) → it) (${text})`;
  const normal = await normalize(annotated(term), 0);
  assert.equal(await normalize(annotated(normal), 0), normal);
  await requireEqual(type, term, normal);
});

holds("a term is equal after a trip through an interface file", typed, async ({ type, term }) => {
  const { text } = await load(inContext(`stored : ${type}\nstored = ${term}`), "Stored");
  const before = await normalize("stored");
  write("Stored.agda", text);
  await requireEqual(type, "stored x y b xs p f", term, "open import Stored\n");
  assert.equal(await normalize("stored"), before);
});

/** A value or pattern is a constructor followed by its arguments; null is a variable. */
const shapes = (leaves) =>
  fc.letrec((tie) => {
    const data = (...constructors) =>
      fc.oneof(
        { maxDepth: 3 },
        ...[...leaves, ...constructors].map((shape) =>
          shape ? fc.tuple(fc.constant(shape[0]), ...shape.slice(1).map(tie)) : fc.constant(null),
        ),
      );
    return {
      nat: data(["zero"], ["suc", "nat"]),
      bool: data(["true"], ["false"]),
      list: data(["[]"], ["_∷_", "nat", "list"]),
    };
  });
const row = ({ nat, bool, list }) => fc.tuple(nat, bool, list, nat);
const show = (shape) => (shape ? `(${[shape[0], ...shape.slice(1).map(show)].join(" ")})` : "_");
const fits = (pattern, value) =>
  !pattern ||
  (pattern[0] === value[0] && pattern.slice(1).every((part, i) => fits(part, value[i + 1])));

/** The value that is `pattern` where that has a constructor, so that clauses are often hit. */
const filled = (pattern, value) => (pattern && !fits(pattern, value) ? closed(pattern) : value);
const closed = ([name, ...args]) => [
  name,
  ...args.map((arg, i) => (arg ? closed(arg) : [name === "_∷_" && i === 1 ? "[]" : "zero"])),
];

holds(
  "case trees agree with first-match on the clauses",
  fc.tuple(
    fc.array(row(shapes([null, null])), { minLength: 1, maxLength: 6 }),
    fc.array(row(shapes([])), { minLength: 3, maxLength: 3 }),
  ),
  async ([given, values]) => {
    const clauses = [...given, [null, null, null, null]];
    const calls = clauses.flatMap((patterns) =>
      values.map((args) => args.map((value, i) => filled(patterns[i], value))),
    );
    const first = (args) =>
      clauses.findIndex((patterns) => patterns.every((each, i) => fits(each, args[i])));
    const lines = clauses.map((patterns, i) => `g ${patterns.map(show).join(" ")} = ${i}`);
    await load(`g : Nat → Bool → List Nat → Nat → Nat\n${lines.join("\n")}`);
    const list = (items) => [...items, "[]"].join(" ∷ ");
    assert.equal(
      await normalize(list(calls.map((args) => `g ${args.map(show).join(" ")}`))),
      list(calls.map(first)),
    );
  },
);
