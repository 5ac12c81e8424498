// A case that no clause covers: whether it is impossible, and the clause that it lacks.
import { telescopeOf } from "../core/eval/read-back.ts";
import { FIELD_INFO } from "../core/eval/typing.ts";
import { type Clause, type Context, type Value, Variable } from "../core/syntax/model.ts";
import type { VarLevel } from "../core/syntax/numbers.ts";
import { PatternContext } from "./pattern-context.ts";
import type { PatternProblem } from "./pattern-problem.ts";
import { findPosition, type Position } from "./positions.ts";
import type { CaseSpine } from "./rows.ts";
import { isEmpty } from "./split.ts";

export interface MissingCase {
  /** Without a body. */
  readonly clause: Clause;
  /** Its variables, and the type of its right-hand side among them. */
  readonly context: Context;
  readonly type: Value;
  /** The start of the context around the function that no split has touched. */
  readonly prefix: Context;
  /** Where a variable of the problem is in `context`. */
  levelOf(variable: Variable): VarLevel;
}

/** The case `spine : type` of `problem`, with an absurd pattern for the variable `absurd`. */
export function describeCase(
  problem: PatternProblem,
  spine: CaseSpine,
  type: Value,
  absurd: Variable | null,
): MissingCase {
  const roots = spine.filter((each) => each instanceof Variable);
  const settled = new PatternContext(problem, roots.slice(problem.outer.depth));
  const { context, prefix } = settled;
  const marked = new Set(absurd && [absurd]);
  const clause = {
    telescope: telescopeOf(context),
    patterns: spine.map((each) => settled.pattern(each, marked)),
    infos: spine.map((each) => (each instanceof Variable ? each.binder.info : FIELD_INFO)),
    body: null,
    span: null,
  };
  return {
    clause,
    context,
    prefix,
    type: settled.value(type),
    levelOf: (variable) => settled.levelOf(variable),
  };
}

/** The first variable of a case whose type is empty. With `any`, the forced ones count too. */
export function findEmpty(
  problem: PatternProblem,
  spine: CaseSpine,
  among: "unsolved" | "any",
): Position | null {
  return findPosition(problem, spine, (variable) => {
    if (!variable.solution) return isEmpty(problem, variable);
    return among === "any" && isEmpty(problem, problem.fresh(variable.binder, variable.type));
  });
}
