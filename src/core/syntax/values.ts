// Builders for values. Each variant is made in one place, so the engine sees stable shapes.
import type { ArgInfo } from "../../syntax/arg-info.ts";
import {
  type Call,
  type Con,
  Context,
  type Flex,
  type Global,
  type Head,
  type Literal,
  type Meta,
  type Rigid,
  type Sort,
  type SortKind,
  type Term,
  type Thunk,
  type Value,
  type ValueEnv,
  type Variable,
} from "./model.ts";
import { LEVEL_ZERO } from "./terms.ts";

type Infos = readonly ArgInfo[];

export function thunk(env: ValueEnv, term: Term): Thunk {
  return { tag: "thunk", env, term, value: null };
}

export function rigid(variable: Variable, args: readonly Value[], infos: Infos): Rigid {
  return { tag: "rigid", variable, args, infos };
}

export function flex(meta: Meta, env: ValueEnv, args: readonly Value[], infos: Infos): Flex {
  return { tag: "flex", meta, env, args, infos, next: null, epoch: -1 };
}

export function call(
  global: Global,
  args: readonly Value[],
  infos: Infos,
  base: Call | null = null,
): Call {
  return {
    tag: "call",
    global,
    args,
    infos,
    base,
    next: null,
    epoch: -1,
    blocker: null,
    holder: null,
    streak: 0,
  };
}

/** The number of steps after which a loop over a lazy structure detaches what it holds. */
export const LONG_WALK = 2048;

/**
 * The same value, but whatever is computed from it is not cached in the original. The start of a
 * long list is usually still held, or at least not yet collected, and would keep all the rest alive.
 */
export function detached(value: Value): Value {
  if (value.tag === "thunk") return thunk(value.env, value.term);
  if (value.tag !== "call" || value.next !== null || value.args.length === 0) return value;
  return call(value.global, value.args, value.infos, value.base);
}

export function con(global: Global, args: readonly Value[]): Con {
  return { tag: "con", global, args };
}

export function sort(kind: SortKind, level: Value): Sort {
  return { tag: "sort", kind, level };
}

export const SET_ZERO = sort("Set", LEVEL_ZERO);

export function extendEnv(env: ValueEnv, value: Value): ValueEnv {
  return { value, next: env };
}

/** An environment from values listed outermost first. */
export function envOf(values: readonly Value[], base: ValueEnv = null): ValueEnv {
  let env = base;
  for (const value of values) env = { value, next: env };
  return env;
}

/** The values of an environment, outermost first. */
export function valuesOf(env: ValueEnv): Value[] {
  const values: Value[] = [];
  for (let rest = env; rest; rest = rest.next) values.push(rest.value);
  return values.reverse();
}

export function dropEnv(env: ValueEnv, count: number): ValueEnv {
  let rest = env;
  for (let i = 0; i < count && rest; i++) rest = rest.next;
  return rest;
}

/** The context whose variables `env` maps to themselves, if it is that context's own. */
export function contextOf(env: ValueEnv): Context | null {
  if (env === null) return Context.EMPTY;
  if (env.value.tag !== "rigid") return null;
  const context = env.value.variable.context;
  return context !== null && context.env === env ? context : null;
}

/** The variable that a value is, if it is just that. */
export function asVariable(value: Head): Variable | null {
  return value.tag === "rigid" && value.args.length === 0 ? value.variable : null;
}

/** Floats are equal when their bits are, except that there is only one NaN. */
export function sameLiteral(left: Literal, right: Literal): boolean {
  if (left.kind === "meta" && right.kind === "meta") return left.value.id === right.value.id;
  return left.kind === right.kind && Object.is(left.value, right.value);
}

/** Whether two instances of a meta are given the very same values. */
export function sameArguments(one: Flex, other: Flex): boolean {
  if (one.args.length !== other.args.length) return false;
  for (let i = 0; i < one.args.length; i++) if (one.args[i] !== other.args[i]) return false;
  let [mine, theirs] = [one.env, other.env];
  for (; mine !== theirs; mine = mine.next, theirs = theirs.next) {
    if (mine === null || theirs === null || mine.value !== theirs.value) return false;
  }
  return true;
}
