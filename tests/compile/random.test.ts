// Random closed terms have the same value when compiled as `normalize` gives them.
// `SEED=n` tries others.
import t from "tap";
import { programs, usingKit } from "./support.ts";

const COUNT = 150;
const DEPTH = 4;

let state = Number(process.env.SEED ?? 20);
const below = (bound) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * bound);
const pick = (items) => items[below(items.length)];

const [NAT, BOOL, INT, TEXT, LIST] = ["Nat", "Bool", "Int", "String", "(List Nat)"];
const [MAYBE, PAIR, FUNCTION] = ["(Maybe Nat)", "(Nat × Bool)", "(Nat → Nat)"];
const [TREE, STREAM, LATER] = ["(Tree Nat)", "(Stream Nat)", "(∞ Nat)"];

/** In a form, `e(type, …)` is a term under new variables, which are given as `[name, type]`. */
const LEAVES = {
  [NAT]: () => pick(["zero", `${below(9)}`, `${below(9)}`, "18446744073709551617"]),
  [BOOL]: () => pick(["true", "false"]),
  [INT]: () => `(${pick(["pos", "negsuc"])} ${below(3)})`,
  [TEXT]: () => pick(['""', '"a"', '"λ𝔸"']),
  [LIST]: () => pick(["[]", "(downFrom 4)"]),
  [MAYBE]: () => "nothing",
  [PAIR]: () => "(2 , true)",
  [FUNCTION]: () => pick(["suc", "(_* 3)"]),
  [TREE]: () => "leaf",
  [STREAM]: () => "(iterate suc 1)",
  [LATER]: () => "(♯ 6)",
};

const small = (e) => `(mod-helper 0 4 ${e(NAT)} 4)`;
const matching = (e, type, result, ...clauses) =>
  `case_of_ {${type}} {${result}} ${e(type)} (λ { ${clauses.map(([pattern, ...bound]) => `${pattern} → ${e(result, ...bound)}`).join(" ; ")} })`;

const FORMS = {
  [NAT]: [
    (e) => `${e(NAT)} ${pick(["+", "-", "*"])} ${e(NAT)}`,
    (e) => `suc ${e(NAT)}`,
    (e) => `${pick(["div", "mod"])}-helper ${small(e)} ${small(e)} ${e(NAT)} ${small(e)}`,
    (e, x) => `let ${x} = ${small(e)} in ${pick(["div", "mod"])}-helper 0 ${x} ${e(NAT)} ${x}`,
    (e) => `the ${FUNCTION} ${e(FUNCTION)} ${e(NAT)}`,
    (e) => `length {Nat} ${e(LIST)}`,
    (e) => `fst (the ${PAIR} ${e(PAIR)})`,
    (e) => `head (tail (the ${STREAM} ${e(STREAM)}))`,
    (e) => `♭ (the ${LATER} ${e(LATER)})`,
    (e) => `steps (≤-refl ${small(e)})`,
  ],
  [BOOL]: [
    (e) => `${e(NAT)} ${pick(["==", "<"])} ${e(NAT)}`,
    (e) => `even ${small(e)}`,
    (e) => `primStringEquality ${e(TEXT)} ${e(TEXT)}`,
  ],
  [INT]: [(e) => `${pick(["pos", "negsuc"])} ${e(NAT)}`],
  [TEXT]: [(e) => `primShowInteger ${e(INT)}`, (e) => `primStringAppend ${e(TEXT)} ${e(TEXT)}`],
  [LIST]: [
    (e) => `${e(NAT)} ∷ ${e(LIST)}`,
    (e) => `map {Nat} {Nat} ${e(FUNCTION)} ${e(LIST)}`,
    (e, x) => `filter {Nat} (λ ${x} → ${e(BOOL, [x, NAT])}) ${e(LIST)}`,
    (e) => `flatten {Nat} ${e(TREE)} ${e(LIST)}`,
    (e) => `take {Nat} 3 ${e(STREAM)}`,
    (e) => `map primCharToNat (primStringToList ${e(TEXT)})`,
  ],
  [MAYBE]: [(e) => `just ${e(NAT)}`],
  [PAIR]: [(e) => `${e(NAT)} , ${e(BOOL)}`],
  [FUNCTION]: [(e, x) => `λ ${x} → ${e(NAT, [x, NAT])}`, (e) => `_+_ ${e(NAT)}`],
  [TREE]: [(e) => `tip ${e(NAT)}`, (e) => `node ${e(TREE)} ${e(NAT)} ${e(TREE)}`],
  [STREAM]: [
    (e) => `iterate {Nat} ${e(FUNCTION)} ${e(NAT)}`,
    (e) => `λ { .head → ${e(NAT)} ; .tail → ${e(STREAM)} }`,
  ],
  [LATER]: [(e) => `♯ ${e(NAT)}`],
};

/** Forms of any type `r`, some of which go through another type `a`. */
const eliminations = (r, a) => [
  (e) => `if_then_else_ {${r}} ${e(BOOL)} ${e(r)} ${e(r)}`,
  (e, x) => `let ${x} = the ${a} ${e(a)} in ${e(r, [x, a])}`,
  (e, x) => `the (${a} → ${r}) (λ ${x} → ${e(r, [x, a])}) ${e(a)}`,
  (e, x) => `primForce {A = Nat} {B = λ _ → ${r}} ${e(NAT)} (λ ${x} → ${e(r, [x, NAT])})`,
  (e, x, y) =>
    `foldr {Nat} {${r}} (λ ${x} ${y} → ${e(r, [x, NAT], [y, r])}) ${e(r)} (take 2 (iterate suc ${e(NAT)}))`,
  (e, x) => matching(e, NAT, r, ["1"], [`(suc (suc ${x}))`, [x, NAT]], ["_"]),
  (e, x) => matching(e, INT, r, [`(negsuc ${x})`, [x, NAT]], [`(pos ${x})`, [x, NAT]]),
  (e, x, y) => matching(e, LIST, r, [`(${x} ∷ _ ∷ ${y})`, [x, NAT], [y, LIST]], [y, [y, LIST]]),
  (e, x) => matching(e, MAYBE, r, [`(just ${x})`, [x, NAT]], ["nothing"]),
  (e, x) => matching(e, PAIR, r, [`(${x} , true)`, [x, NAT]], [x, [x, PAIR]]),
  (e, x, y) =>
    matching(
      e,
      TREE,
      r,
      [`(node ${y} ${x} _)`, [x, NAT], [y, TREE]],
      [`(tip ${x})`, [x, NAT]],
      ["leaf"],
    ),
  (e) => matching(e, TEXT, r, ['"a"'], ["_"]),
];

let variables = 0;

function termOf(type, scope, depth) {
  const fitting = scope.filter(([, its]) => its === type);
  if (fitting.length > 0 && below(depth === 0 ? 1 : 4) === 0) return pick(fitting)[0];
  if (depth === 0) return LEAVES[type]();
  const e = (inner, ...bound) => termOf(inner, [...scope, ...bound], depth - 1);
  const form = pick(below(2) ? FORMS[type] : eliminations(type, pick(Object.keys(FORMS))));
  return `(${form(e, `v${variables++}`, `v${variables++}`)})`;
}

const OBSERVED = {
  [NAT]: String,
  [BOOL]: String,
  [TEXT]: (text) => `"${text}"`,
  [LIST]: (items) => [...items, "[]"].join(" ∷ "),
};

t.test(`${COUNT} terms`, async (t) => {
  const terms = Array.from({ length: COUNT }, (_, i) => {
    const type = pick(Object.keys(OBSERVED));
    return { name: `term${i}`, type, text: termOf(type, [], DEPTH) };
  });
  const source = usingKit(
    terms.map(({ name, type, text }) => `${name} : ${type}\n${name} = ${text}`).join("\n"),
  );
  const space = programs(t, { "Terms.agda": source });
  const compiled = space.load("Terms");
  const client = space.serve();
  await client.request("load", { file: "Terms.agda" });
  const values = new Set();
  for (const { name, type, text } of terms) {
    const { expression } = await client.request("normalize", { expression: name });
    t.equal(OBSERVED[type](compiled[name]), expression.replace(/\s+/g, " "), name, { text });
    values.add(expression);
  }
  t.ok(values.size > COUNT / 5, "the terms have many different values");
});
