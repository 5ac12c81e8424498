// The clauses of a function as values: their patterns, left-hand sides and bodies.
import { constructed } from "../syntax/higher.ts";
import {
  type Clause,
  Context,
  type Global,
  type Pattern,
  type Value,
  type ValueEnv,
} from "../syntax/model.ts";
import { UNKNOWN } from "../syntax/terms.ts";
import { valuesOf } from "../syntax/values.ts";
import { applySpine, delay } from "./evaluate.ts";
import { enterAll } from "./read-back.ts";

/** The values that patterns stand for, where `env` has one for each variable of their clause. */
export function patternValues(patterns: readonly Pattern[], env: ValueEnv): Value[] {
  const variables = valuesOf(env);
  const valueOf = (pattern: Pattern): Value => {
    if (pattern.tag === "var") return variables[pattern.level];
    if (pattern.tag === "dot") return delay(env, pattern.term);
    if (pattern.tag !== "con") return pattern;
    const { global, args, parameters } = pattern;
    const given = parameters && {
      ...parameters,
      args: parameters.args.map((term) => delay(env, term)),
    };
    return constructed(global, given ?? null, args.map(valueOf));
  };
  return patterns.map(valueOf);
}

interface OpenClause {
  readonly context: Context;
  /** The patterns as values. */
  readonly args: readonly Value[];
  readonly body: Value | null;
}

/** A clause over new variables. */
export function openClause(clause: Clause): OpenClause {
  const context = enterAll(Context.EMPTY, clause.telescope);
  return {
    context,
    args: patternValues(clause.patterns, context.env),
    body: clause.body && delay(context.env, clause.body),
  };
}

function undotted(pattern: Pattern): Pattern {
  if (pattern.tag === "con") return { ...pattern, args: pattern.args.map(undotted) };
  return pattern.tag === "dot" ? { ...pattern, term: UNKNOWN } : pattern;
}

/** A clause as a user would write it: what unification determines is left as `_`. */
export function withoutDots(clause: Clause): Clause {
  return { ...clause, patterns: clause.patterns.map(undotted) };
}

/** The left-hand side of an opened clause of `global`, as a call. */
export function leftHandSide(global: Global, clause: Clause, { args }: OpenClause): Value {
  return applySpine(global.call, args, clause.infos);
}
