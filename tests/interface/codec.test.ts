import fc from "fast-check";
import t from "tap";
import {
  decodeEntry,
  decodeFacts,
  encodeEntry,
  encodeFacts,
} from "../../src/interface/definition-codec.ts";
import { delay } from "../../src/core/eval/evaluate.ts";
import { Context, Global, Meta } from "../../src/core/syntax/model.ts";
import { Signature } from "../../src/core/eval/signature.ts";
import * as build from "../../src/core/syntax/terms.ts";
import { RUN_TIME } from "../../src/core/syntax/usage.ts";
import { QName } from "../../src/scope/names/names.ts";
import { ARG_INFOS, VISIBLE } from "../../src/syntax/arg-info.ts";

const signature = new Signature(() => undefined);
const names = ["a", "b", "c"].map((key) => new QName("M", key, key, "function", null, null, null));
const globals = names.map((name) => signature.global(name));

const stored = (data) => JSON.parse(JSON.stringify(data));
const encode = (entry) => stored(encodeEntry(entry, (name) => names.indexOf(name)));
const decode = (data) => decodeEntry(data, (number) => names[number], signature);
const postulate = (type) => ({
  type,
  info: VISIBLE,
  definition: { kind: "postulate" },
  attributes: {},
});

function solved(solution) {
  const meta = new Meta(0, "plain", Context.EMPTY, build.UNKNOWN, RUN_TIME, { from: 0, to: 0 }, "");
  meta.solution = solution;
  return meta.term;
}

/** Text that is the same for two things that differ only in metas and sharing. */
function meaning(thing) {
  return JSON.stringify(thing, function replace(key, value) {
    if (value?.tag === "meta") return replace(key, value.meta.solution);
    if (value?.tag === "shared") return replace(key, value.body);
    if (value instanceof Global) return value.name.key;
    if (value instanceof QName) return value.key;
    if (typeof value === "number" || typeof value === "bigint")
      return Object.is(value, -0) ? "-0" : `${value}`;
    return value;
  });
}

const global = fc.constantFrom(...globals);
const info = fc.constantFrom(...ARG_INFOS);
const word = fc.constantFrom("_", "x", "𝔸", '"\\');
const binder = fc.tuple(word, info, fc.option(word)).map((parts) => build.binder(...parts));
const literalOf = (kind, values) => values.map((value) => ({ tag: "literal", kind, value }));
const literal = fc.oneof(
  literalOf("string", fc.string({ unit: "binary" })),
  literalOf("float", fc.double()),
  literalOf("word", fc.bigInt(0n, 2n ** 64n - 1n)),
  literalOf("name", fc.constantFrom(...names)),
);

const { term } = fc.letrec((tie) => {
  const inner = tie("term");
  const several = fc.array(inner, { minLength: 1, maxLength: 3 });
  const from = (make, ...parts) => fc.tuple(...parts).map((args) => make(...args));
  const twice = (arg) => build.conTerm(globals[0], [arg, arg]);
  return {
    term: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        fc.nat(100_000).map(build.varTerm),
        fc.bigInt({ min: 0n }).map(build.natLiteral),
        global.map((each) => each.term),
        literal,
      ),
      from(
        (head, args, i) =>
          build.appTerm(
            head,
            args,
            args.map(() => i),
          ),
        inner,
        several,
        info,
      ),
      from(build.conTerm, global, several),
      from(build.lamTerm, binder, inner),
      from(build.piTerm, binder, inner, inner, fc.option(inner)),
      from(build.sortTerm, fc.constantFrom("Set", "Propω", "LevelUniv"), inner),
      from(
        (n, atoms) =>
          build.levelOf(
            n,
            atoms,
            atoms.map((_, i) => i),
          ),
        fc.nat(99),
        several,
      ),
      from(build.shiftTerm, fc.nat(9), several, inner),
      inner.map((each) => twice(solved(each))),
      inner.map((each) => twice(build.sharedTerm(each))),
    ),
  };
});

const { pattern } = fc.letrec((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(fc.nat(9), fc.boolean()).map(([level, absurd]) => ({ tag: "var", level, absurd })),
    term.map((term) => ({ tag: "dot", term })),
    global.map((each) => each.field),
    literal,
    fc
      .tuple(global, fc.array(tie("pattern"), { maxLength: 2 }))
      .map(([global, args]) => ({ tag: "con", global, args })),
  ),
}));

const clause = fc
  .tuple(binder, term, fc.array(pattern, { maxLength: 3 }), fc.option(term))
  .map(([bound, type, patterns, body]) => ({
    telescope: [build.binding(bound, type)],
    patterns,
    infos: patterns.map(() => VISIBLE),
    body,
    span: null,
  }));

const holds = (t, property) =>
  t.equal(fc.check(property, { seed: 1, numRuns: 200 }).counterexample, null);

t.test("a term means the same after a round trip", async (t) => {
  holds(
    t,
    fc.property(
      term,
      (type) => meaning(decode(encode(postulate(type)))) === meaning(postulate(type)),
    ),
  );
});

t.test("so do a function's clauses and attributes, and a module's facts", async (t) => {
  holds(
    t,
    fc.property(clause, (each) => {
      const origin = { kind: "lambda", captured: 2 };
      const definition = {
        kind: "function",
        origin,
        clauses: [each],
        complete: true,
        reduces: false,
        primitive: null,
      };
      const attributes = { inline: true, polarities: ["++"], abstractIn: names[1], unfolds: names };
      const entry = decode(encode({ ...postulate(build.UNKNOWN), definition, attributes }));
      const facts = {
        builtins: [{ builtin: "NATURAL", name: names[0] }],
        rewriteRules: [{ head: names[1], rule: names[2] }],
        foreign: [{ backend: "GHC", name: null, text: "import X" }],
      };
      const data = stored(encodeFacts(facts, (name) => names.indexOf(name)));
      const parts = ({ origin, clauses, complete, reduces }) => [
        origin,
        clauses,
        complete,
        reduces,
      ];
      return (
        meaning([parts(entry.definition), entry.attributes]) ===
          meaning([parts(definition), attributes]) &&
        meaning(decodeFacts(data, (number) => names[number], signature)) === meaning(facts)
      );
    }),
  );
});

t.test("a solution that is used twice is stored once and evaluated once", async (t) => {
  let type = globals[0].term;
  for (let i = 0; i < 100; i++) {
    const half = solved(type);
    type = build.conTerm(globals[1], [half, half]);
  }
  const data = encode(postulate(type));
  t.ok(JSON.stringify(data).length < 1000);
  const [left, right] = decode(data).type.args;
  t.ok(delay(null, left) === delay(null, right));
});
