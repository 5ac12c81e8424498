// Terms to values. Nothing here unfolds a definition or looks at the solution of a variable.
import { refuse } from "../language/fault.ts";
import {
  type Call,
  type Con,
  Constant,
  type Elimination,
  type Env,
  type Head,
  type Lam,
  type Level,
  type Numeral,
  type Pi,
  type Sort,
  STRICTEST,
  type Term,
  type Universe,
  type Value,
} from "../language/model.ts";

/** The part of `env` below the level `scope`. */
export function below(env: Env, scope: number): Env {
  if (scope === 0) return null;
  let rest = env;
  while (rest !== null && rest.level >= scope) rest = rest.next;
  return rest;
}

export function bind(env: Env, level: number, value: Value): Env {
  return { level, value, next: below(env, level) };
}

/** Binds the level after the last. */
export function push(env: Env, value: Value): Env {
  return { level: env === null ? 0 : env.level + 1, value, next: env };
}

export function lookup(env: Env, level: number): Value {
  let rest = env;
  while (rest !== null && rest.level > level) rest = rest.next;
  return rest !== null && rest.level === level ? rest.value : refuse("a variable is not bound");
}

export function call(constant: Constant, spine: readonly Elimination[], base: Call | null): Call {
  return { tag: "call", constant, spine, base, next: null, epoch: -1, twin: null, twinEpoch: -1 };
}

export function con(owner: Constant, index: number, args: readonly Value[]): Con {
  return { tag: "con", owner, index, args };
}

export function sort(universe: Universe, size: Value): Sort {
  return { tag: "sort", universe, size };
}

export function level(
  constant: bigint,
  atoms: readonly Value[] = [],
  offsets: readonly bigint[] = [],
): Level {
  return { tag: "level", constant, atoms, offsets };
}

export function numeral(value: bigint): Numeral {
  return { tag: "numeral", value };
}

/** The value of a term, to be computed when it is needed. */
export function delay(outer: Env, term: Term): Value {
  if (term.tag === "var") return lookup(outer, term.level);
  if (term.tag === "constant") return term.constant.call;
  if (term.tag === "atom") return term.atom;
  const env = below(outer, term.scope);
  const { memo } = term;
  if (memo === null) return { tag: "thunk", env, term, value: null };
  if (memo.value === null || memo.env !== env) {
    memo.env = env;
    memo.value = { tag: "thunk", env, term, value: null };
  }
  return memo.value;
}

function delayAll(env: Env, terms: readonly Term[]): Value[] {
  const values = new Array<Value>(terms.length);
  for (let i = 0; i < terms.length; i++) values[i] = delay(env, terms[i]);
  return values;
}

export function demand(value: Value): Head {
  if (value.tag !== "thunk") return value;
  return (value.value ??= build(value.env, value.term));
}

export function evaluate(env: Env, term: Term): Head {
  return term.memo === null || term.tag === "pi" ? build(env, term) : demand(delay(env, term));
}

function build(env: Env, term: Term): Head {
  switch (term.tag) {
    case "var":
      return demand(lookup(env, term.level));
    case "constant":
      return term.constant.call;
    case "app":
      return eliminate(evaluate(env, term.head), delayAll(env, term.args));
    case "project":
      return eliminate(evaluate(env, term.head), [term.field]);
    case "con":
      return con(term.owner, term.index, delayAll(env, term.args));
    case "lam":
      return { tag: "lam", env: below(env, term.scope), term };
    case "pi":
      return { tag: "pi", env: below(env, term.scope), term, domain: delay(env, term.domain) };
    case "sort":
      return sort(term.universe, delay(env, term.size));
    case "level":
      return level(term.constant, delayAll(env, term.atoms), term.offsets);
    case "atom":
      return term.atom;
  }
}

/** The body of a lambda or the codomain of a function type, at an argument. */
export function open({ env, term }: Lam | Pi, argument: Value): Head {
  return evaluate(bind(env, term.level, argument), term.body);
}

function extended(
  spine: readonly Elimination[],
  more: readonly Elimination[],
  from: number,
): readonly Elimination[] {
  if (spine.length === 0 && from === 0) return more;
  const whole = new Array<Elimination>(spine.length + more.length - from);
  for (let i = 0; i < spine.length; i++) whole[i] = spine[i];
  for (let i = from; i < more.length; i++) whole[spine.length + i - from] = more[i];
  return whole;
}

/**
 * Heads an irrelevant field of a constructor, which must not compute: `seal true` equals
 * `seal false`, so their fields would be equal too. It has no type, so it only equals itself.
 */
const SOME_WITNESS = new Constant("an irrelevant field", STRICTEST, 0, () => ({
  kind: "omitted",
  fault: "refused",
  reason: "it does not compute",
}));

/** Applies and projects a value, by the part of `spine` that starts at `from`. */
export function eliminate(value: Value, spine: readonly Elimination[], from = 0): Head {
  let head = demand(value);
  for (let i = from; i < spine.length; i++) {
    if (head.tag === "call") return call(head.constant, extended(head.spine, spine, i), head);
    if (head.tag === "rigid") {
      return { tag: "rigid", variable: head.variable, spine: extended(head.spine, spine, i) };
    }
    const next = spine[i];
    if (head.tag === "lam" && next.tag !== "field") head = open(head, next);
    else if (head.tag === "con" && next.tag === "field" && next.record === head.owner) {
      if (next.irrelevant) head = call(SOME_WITNESS, [head, next], null);
      else head = demand(head.args[next.index] ?? refuse("a record lacks a field"));
    } else refuse("a value is applied or projected against its type");
  }
  return head;
}

/** A spine that is known to hold no projection. */
export function argumentsOf(spine: readonly Elimination[]): Value[] {
  return spine.map((each) => (each.tag === "field" ? refuse("a type is projected") : each));
}
