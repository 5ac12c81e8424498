import { applySpine, delay } from "./evaluate.ts";
import { type Clause, Context, type Global, type Pattern, type Value } from "./model.ts";
import { enterAll } from "./read-back.ts";
import { UNKNOWN } from "./terms.ts";
import { con, valuesOf } from "./values.ts";

/** The value that a pattern stands for, given one for each variable of its clause. */
export function patternValue(pattern: Pattern, context: Context, variables: Value[]): Value {
  switch (pattern.tag) {
    case "var":
      return variables[pattern.level];
    case "dot":
      return delay(context.env, pattern.term);
    case "con":
      return con(
        pattern.global,
        pattern.args.map((arg) => patternValue(arg, context, variables)),
      );
    default:
      return pattern;
  }
}

export interface OpenClause {
  readonly context: Context;
  /** The patterns as values. */
  readonly args: readonly Value[];
  readonly body: Value | null;
}

/** A clause over new variables. */
export function openClause(clause: Clause): OpenClause {
  const context = enterAll(Context.EMPTY, clause.telescope);
  const variables = valuesOf(context.env);
  return {
    context,
    args: clause.patterns.map((pattern) => patternValue(pattern, context, variables)),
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
