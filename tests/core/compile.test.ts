// Compiled case trees against the interpreter.
import fc from "fast-check";
import t from "tap";
import { unary } from "../../bench/programs.ts";
import { programOf } from "../../src/core/eval/compile.ts";
import { applySpine } from "../../src/core/eval/evaluate.ts";
import { Context, Meta, Variable } from "../../src/core/syntax/model.ts";
import { binder, UNKNOWN, UNTYPED } from "../../src/core/syntax/terms.ts";
import { con } from "../../src/core/syntax/values.ts";
import { VISIBLE } from "../../src/syntax/arg-info.ts";
import { sessions } from "../support/in-process.ts";
import { workspace } from "../support/lacuna.ts";

/** Values of `Machine.hotAfter`. */
const INTERPRETED = Infinity;
const COMPILED = 0;

const BASICS = `open import Agda.Builtin.Char
data T : Set where
  leaf : T
  one  : T → T
  two  : T → T → T
  wide : T → T → T → T
  char : Char → T
record Pair : Set where
  constructor _,_
  field left right : T
open Pair
twice : (T → T) → T → T
twice f x = f (f x)
swap : Pair → Pair
swap p .left = p .right
swap p .right = p .left
join : Pair → T
join (leaf , y) = y
join (x , y) = two x y
drain : T → T → T
drain (one a) k = drain a k
drain (two a b) k = drain a (drain b k)
drain (wide a b c) k = drain a (drain b (drain c k))
drain _ k = k
copy : T → T
copy (one a) = one (copy a)
copy a = a
`;

/** Loads definitions after the basics, and gives the means to compute with them. */
function loaded(t, text) {
  const { reports, elaboration } = sessions(t).start()(BASICS + text);
  const errors = reports.filter(({ severity }) => severity !== "warning");
  if (errors.length > 0) throw new Error(`${errors[0].message}\n${text}`);
  const { globals, checker } = elaboration.checked;
  const { machine } = checker;
  const named = (text) => globals.find(({ name }) => name.text === text);
  const apply = (name, ...args) =>
    applySpine(
      named(name).call,
      args,
      args.map(() => VISIBLE),
    );
  const make = (name, ...args) => con(named(name), args);
  const chain = (length) => {
    let value = make("leaf");
    for (let i = 0; i < length; i++) value = make("one", value);
    return value;
  };
  const prelude = chain(40_000);
  /** The same value, but one that takes a long run to reach. */
  const late = (value) => apply("drain", prelude, value);
  const start = (hotAfter) => {
    machine.hotAfter = hotAfter;
    machine.invalidate();
    machine.watch({ patience: 1e9, allows: () => true });
  };
  const stepsOf = (work) => {
    const before = machine.unfoldings;
    work();
    return machine.unfoldings - before;
  };
  return { machine, named, apply, make, chain, late, start, stepsOf };
}

/** Each pattern with the variables that it binds, all of which are smaller than it. */
const PATTERNS = [
  ["leaf", []],
  ["(one (one a))", ["a"]],
  ["(one a)", ["a"]],
  ["(two leaf b)", ["b"]],
  ["(two a b)", ["a", "b"]],
  ["(wide a b c)", ["a", "b", "c"]],
  ["(char 'x')", []],
];

function bodies(index, smaller, others, depth) {
  const atom = fc.constantFrom(...smaller, ...others, "leaf", "(char 'x')", "(char 'y')");
  if (depth === 0) return atom;
  const part = bodies(index, smaller, others, depth - 1);
  const form = (count, text) =>
    fc.array(part, { minLength: count, maxLength: count }).map((parts) => `(${text(...parts)})`);
  const recursive = smaller.map((name) => form(1, (x) => `f${index} ${name} ${x}`));
  return fc.oneof(
    atom,
    form(1, (x) => `one ${x}`),
    form(2, (x, y) => `two ${x} ${y}`),
    form(3, (x, y, z) => `wide ${x} ${y} ${z}`),
    form(2, (x, y) => `twice (λ v → two v ${x}) ${y}`),
    form(2, (x, y) => `join (swap (${x} , ${y}))`),
    form(1, (x) => `let v = ${x} in two v v`),
    ...Array.from({ length: index }, (_, i) => form(2, (x, y) => `f${i} ${x} ${y}`)),
    ...recursive,
    ...recursive.flatMap((each) => [
      each.map((x) => `(one ${x})`),
      fc.tuple(part, each).map(([x, y]) => `(one (two ${x} ${y}))`),
      fc.tuple(part, each).map(([x, y]) => `(wide ${x} ${x} ${y})`),
    ]),
  );
}

function functions(index) {
  const clauses = PATTERNS.map(([pattern, smaller]) =>
    fc
      .constantFrom(["y", ["y"]], ["y", ["y"]], ["(one y)", ["y"]], ["leaf", []])
      .chain(([second, others]) =>
        bodies(index, smaller, others, 2).map(
          (body) => `f${index} ${pattern} ${second} = ${body}\n`,
        ),
      ),
  );
  return fc
    .tuple(fc.tuple(...clauses), bodies(index, [], ["x", "y"], 1))
    .map(([all, last]) => `f${index} : T → T → T\n${all.join("")}f${index} x y = ${last}\n`);
}

const { tree: inputs } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 5, depthSize: "large" },
    fc.constantFrom(["leaf"], ["leaf"], ["leaf"], ["variable"], ["meta"]),
    fc.tuple(fc.constant("ones"), fc.nat(9), tie("tree")),
    fc.tuple(fc.constantFrom("one", "copy"), tie("tree")),
    fc.tuple(fc.constant("two"), tie("tree"), tie("tree")),
    fc.tuple(fc.constant("wide"), tie("tree"), tie("tree"), tie("tree")),
  ),
}));

const TOO_LARGE = new Error("the normal form is too large to compare");

/** A normal form as text, with what each stuck call waits for. With `folded`, the calls on the way too. */
function show(machine, start, folded) {
  let room = 3000;
  const visit = (value) => {
    if (--room < 0) throw TOO_LARGE;
    const written = machine.force(value);
    const head = machine.whnf(value);
    const name = head.global?.name.text ?? head.value ?? head.tag;
    const args = (head.args ?? []).map((arg) => ` ${visit(arg)}`).join("");
    const from = folded && written.tag === "call" ? `${written.global.name.text} = ` : "";
    return `(${from}${name}${args}${machine.blockerOf(head) ? " blocked" : ""})`;
  };
  return visit(start);
}

t.test("random programs compute the same on closed terms, variables and metas", async (t) => {
  const seen = { compared: 0, blocked: 0, open: 0, compiled: 0 };
  const programs = fc.tuple(functions(0), functions(1), functions(2));
  const calls = fc.array(fc.tuple(fc.nat(2), inputs, inputs), { minLength: 12, maxLength: 12 });
  const property = fc.property(programs, calls, (program, calls) => {
    const { machine, named, apply, make, chain, late, start, stepsOf } = loaded(
      t,
      program.join(""),
    );
    const run = ([index, ...args], hotAfter, isLong) => {
      start(hotAfter);
      const variable = new Variable(binder("x", VISIBLE), UNTYPED);
      const meta = new Meta(0, "plain", Context.EMPTY, UNTYPED, null, null, "");
      const build = ([kind, ...parts]) => {
        if (kind === "variable") return variable.value;
        if (kind === "meta") return meta.flex;
        if (kind === "copy") return apply(kind, build(parts[0]));
        if (kind !== "ones") return make(kind, ...parts.map(build));
        return build(parts[0] === 0 ? parts[1] : ["one", ["ones", parts[0] - 1, parts[1]]]);
      };
      const value = apply(`f${index}`, ...args.map(build));
      const forms = [];
      const look = () => {
        if (isLong) machine.whnf(late(apply("drain", value, value)));
        forms.push(show(machine, value, !isLong));
      };
      const steps = stepsOf(() => {
        look();
        [meta.solution, meta.value] = [UNKNOWN, chain(3)];
        look();
      });
      return { forms, steps };
    };
    for (const each of calls) {
      let expected;
      try {
        if (!machine.withinFuel(20_000, () => !!(expected = run(each, INTERPRETED, false))))
          continue;
      } catch (error) {
        if (error !== TOO_LARGE) throw error;
        continue;
      }
      const same = (found, wanted) => {
        const [mine, theirs] = [found, wanted].map((each) => JSON.stringify(each));
        if (mine !== theirs) throw new Error(`compiled ${mine}\ninterpreted ${theirs}`);
      };
      // A short run makes the very same steps, so it shares the same work and prints the same.
      same(run(each, COMPILED, false), expected);
      same(run(each, COMPILED, true).forms, run(each, INTERPRETED, true).forms);
      seen.compared++;
      if (expected.forms[0].includes("blocked")) seen.blocked++;
      if (expected.forms[1].includes("rigid")) seen.open++;
      if (named(`f${each[0]}`).compiled.code && named("drain").compiled.code) seen.compiled++;
    }
  });
  fc.assert(property, { numRuns: 25 });
  t.ok(seen.compared > 100 && seen.blocked > 10 && seen.open > 10, JSON.stringify(seen));
  t.equal(seen.compiled, seen.compared);
});

t.test("a long run counts each step, and computes a shared value once", async (t) => {
  const { machine, apply, make, chain, late, start, stepsOf } = loaded(
    t,
    `walk : T → T → T
walk (one a) x = walk a x
walk _ (one x) = x
walk _ x = x
`,
  );
  start(COMPILED);
  const shared = apply("drain", chain(1000), chain(1));
  const walk = () => apply("walk", chain(5000), shared);
  const both = apply("drain", make("two", walk(), walk()), make("leaf"));
  const steps = stepsOf(() => machine.whnf(late(both)));
  t.equal(steps, 40_001 + 2 * 5001 + 1001 + 3);
});

t.test("working ahead at most doubles the work that was asked for", async (t) => {
  const { machine, apply, chain, late, start, stepsOf } = loaded(
    t,
    `skip : T → T → T
skip (one n) (one a) = skip n a
skip _ _ = leaf
`,
  );
  const whole = chain(5000);
  for (const length of [0, 1, 2, 5, 100]) {
    const [interpreted, compiled] = [INTERPRETED, COMPILED].map((mode) => {
      start(mode);
      return stepsOf(() => machine.whnf(late(apply("skip", chain(length), apply("copy", whole)))));
    });
    t.ok(compiled >= interpreted && compiled <= interpreted + length, `${length}`);
  }
});

t.test("an endless loop is ended as in the interpreter", async (t) => {
  const { machine, apply, make, start, stepsOf } = loaded(
    t,
    `{-# TERMINATING #-}
spin : T → T
spin x = spin x
`,
  );
  const stop = new Error("stop");
  const ends = {
    fuel: (work) => t.notOk(machine.withinFuel(100_000, () => !!work())),
    meter: (work) => {
      let left = 100_000;
      const meter = (steps) => {
        if ((left -= steps) < 0) throw stop;
      };
      t.throws(() => machine.metered(meter, work), stop);
    },
    watchdog: (work) => {
      let left = 5;
      machine.watch({ patience: 20_000, allows: () => --left > 0 });
      t.equal(work().blocker.name.text, "spin");
    },
  };
  const spin = () => machine.whnf(apply("spin", make("leaf")));
  for (const [name, end] of Object.entries(ends)) {
    const [interpreted, compiled] = [INTERPRETED, COMPILED].map((mode) => {
      start(mode);
      return stepsOf(() => end(spin));
    });
    t.equal(compiled, interpreted, name);
  }
  start(COMPILED);
  let left = 5;
  machine.checkpoint = () => {
    if (--left === 0) throw stop;
  };
  t.throws(spin, stop, "cancelling");
});

t.test("clauses of several lengths are left to the interpreter", async (t) => {
  const { machine, named, apply, chain, start } = loaded(
    t,
    `record Triple : Set where
  field
    first : T
    rest : Pair
open Triple
from : T → Triple
from x .first = x
from x .rest .left = one x
from x .rest .right = one (one x)
second : T → T
second x = from x .rest .left
`,
  );
  start(COMPILED);
  t.equal(show(machine, apply("second", chain(0))), "(one (leaf))");
  t.equal(named("from").compiled.code, null);
  t.type(named("second").compiled.code, "function");
});

t.test("no text of a program is in its code", async (t) => {
  const { named } = loaded(
    t,
    `open import Agda.Builtin.String
data MARKED : Set where
  MARK : String → MARKED → MARKED
\`MARK\` : String → MARKED → MARKED
\`MARK\` "MARK\\"); throw 1; //" (MARK MARKx MARKy) = MARK "\${MARK}" (\`MARK\` MARKx MARKy)
\`MARK\` MARKx MARKy = MARKy
`,
  );
  const global = named("`MARK`");
  const { text, constants } = programOf(global, { ...global.definition, arity: 2 });
  t.notMatch(text, /MARK/);
  t.ok(constants.includes(named("MARK")));
});

t.test("where no code may be made, the interpreter goes on", async (t) => {
  const [good, bad] = [unary(16), unary(16).replace("≡ true", "≡ false")];
  const { run } = workspace(t, { "Good.agda": good, "Bad.agda": bad });
  const strict = { NODE_OPTIONS: "--disallow-code-generation-from-strings" };
  t.equal(run(["Good.agda"], strict).status, 0);
  t.match(run(["Bad.agda"], strict), { status: 42, output: /UnequalTerms/ });
});
