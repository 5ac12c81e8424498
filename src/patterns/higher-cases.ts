// What the cases of a function need under `--cubical`: a boundary to check wherever a path or a path
// constructor is applied to a variable, and a motive wherever a higher inductive type is split.
import { mentions } from "../core/analysis/free-variables.ts";
import { pathVariables } from "../core/cubical/motive.ts";
import { patternValues } from "../core/eval/clause.ts";
import { applySpine, delay } from "../core/eval/evaluate.ts";
import { quote } from "../core/eval/read-back.ts";
import { FIELD_INFO } from "../core/eval/typing.ts";
import { constructorOf } from "../core/syntax/definitions.ts";
import { isHigher } from "../core/syntax/higher.ts";
import {
  type Clause,
  type Context,
  type Global,
  type Motive,
  type Pattern,
  type Value,
  Variable,
} from "../core/syntax/model.ts";
import { varLevel } from "../core/syntax/numbers.ts";
import { binder } from "../core/syntax/terms.ts";
import { asVariable, call, envOf } from "../core/syntax/values.ts";
import { PATH_ARGUMENT } from "../syntax/arg-info.ts";
import { sortOf } from "../unify/sorts/sorts.ts";
import { describeCase } from "./missing-case.ts";
import { PatternContext } from "./pattern-context.ts";
import type { PatternProblem } from "./pattern-problem.ts";
import type { CaseSpine, Row } from "./rows.ts";

/** A case, and the right-hand side that the tree gives it. The values live in `context`. */
export interface Cube {
  readonly clause: Clause;
  readonly context: Context;
  readonly left: Value;
  readonly right: Value;
  readonly type: Value;
  /** At each end of each of these, `left` computes to something else, and `right` must do so too. */
  readonly points: readonly Variable[];
}

/** Whether a clause could have a boundary in some case, or fall short of the cases that have one. */
export function isHigherClause({ patterns, infos }: Clause): boolean {
  const matchesHigher = (pattern: Pattern): boolean =>
    pattern.tag === "con" &&
    (isHigher(constructorOf(pattern.global).owner) || pattern.args.some(matchesHigher));
  return infos.includes(PATH_ARGUMENT) || patterns.some(matchesHigher);
}

/** The cube of the case `global spine : type`, which `row` matches. Null if it has no dimension. */
export function cubeOf(
  problem: PatternProblem,
  global: Global,
  spine: CaseSpine,
  type: Value,
  { clause, caught }: Row,
): Cube | null {
  if (!clause.body) return null;
  const names = new Map(
    caught.map((value, level) => [
      asVariable(problem.machine.force(value)),
      clause.telescope[level].binder.name,
    ]),
  );
  const rename = (each: Variable) => binder(names.get(each) ?? each.binder.name, each.binder.info);
  const roots = spine.filter((each) => each instanceof Variable);
  const settled = new PatternContext(problem, roots.slice(problem.outer.depth), rename);
  const { context } = settled;
  const patterns = spine.map((each) => settled.pattern(each));
  const infos = spine.map((each) => (each instanceof Variable ? each.binder.info : FIELD_INFO));
  // Beyond the clause's patterns, the type of its body has seen to the ends.
  const levels = pathVariables(patterns, infos.slice(0, clause.patterns.length));
  if (levels.length === 0) return null;
  const args = patternValues(patterns, context.env);
  const body = delay(envOf(caught.map((value) => settled.value(value))), clause.body);
  const variables = context.variables();
  return {
    clause,
    context,
    left: call(global, args, infos),
    right:
      args.length > clause.patterns.length
        ? applySpine(body, args, infos, clause.patterns.length)
        : body,
    type: settled.value(type),
    points: levels.map((level) => variables[level]),
  };
}

/** Whether a type has transport and composition. One whose sort is not known yet is taken to. */
function isFibrant({ conversion }: PatternProblem, type: Value): boolean {
  const sort = sortOf(conversion, type);
  return sort.tag !== "sort" || sort.kind === "Set";
}

/** The motive for splitting `variable` in the case `spine : type`, or else the type that has no transport. */
export function motiveOf(
  problem: PatternProblem,
  spine: CaseSpine,
  type: Value,
  variable: Variable,
): Motive | Value {
  const { machine } = problem;
  const { clause, context, type: result, levelOf } = describeCase(problem, spine, type, null);
  if (!isFibrant(problem, result)) return type;
  const split = levelOf(variable);
  const variables = context.variables();
  const moving = [variables[split]];
  for (const later of variables.slice(split + 1)) {
    if (isFibrant(problem, later.type)) moving.push(later);
    else if (moving.some((each) => mentions(machine, later.type, each))) return later.type;
  }
  const carried = moving.slice(1).map((each) => varLevel(variables.indexOf(each)));
  return { clause: { ...clause, body: quote(context, result) }, split, carried };
}
