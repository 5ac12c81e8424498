// A case that no clause covers: whether it is impossible, and the clause that it lacks.
import { telescopeOf } from "../core/eval/read-back.ts";
import { FIELD_INFO } from "../core/eval/typing.ts";
import { type Clause, type Context, type Value, Variable } from "../core/syntax/model.ts";
import type { Path } from "./layout.ts";
import { PatternContext } from "./pattern-context.ts";
import type { PatternProblem } from "./pattern-problem.ts";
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
  return { clause, context, prefix, type: settled.value(type) };
}

interface Found {
  readonly variable: Variable;
  readonly path: Path;
}

/** The first variable of a case whose type is empty. With `any`, the forced ones count too. */
export function findEmpty(
  problem: PatternProblem,
  spine: CaseSpine,
  among: "unsolved" | "any",
): Found | null {
  const search = (variable: Variable, path: Path): Found | null => {
    const shape = problem.shapes.get(variable);
    if (!shape) {
      if (variable.solution && among === "unsolved") return null;
      const subject = variable.solution ? problem.fresh(variable.binder, variable.type) : variable;
      return isEmpty(problem, subject) ? { variable, path } : null;
    }
    if (!("con" in shape)) return null;
    for (const [index, arg] of shape.args.entries()) {
      const found = search(arg, { parent: path, head: shape.con, index });
      if (found) return found;
    }
    return null;
  };
  for (const [position, each] of spine.entries()) {
    const found = each instanceof Variable && search(each, position);
    if (found) return found;
  }
  return null;
}
