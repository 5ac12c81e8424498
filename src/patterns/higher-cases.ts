// What the cases of a function need under `--cubical`: a boundary to check wherever a path or a path
// constructor is applied to a variable, and a motive wherever a value may be a composition.
import { freeVariables, mentions } from "../core/analysis/free-variables.ts";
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
  type Head,
  type Motive,
  type Pattern,
  type SortKind,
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

/** The kind of a type's sort. One that is not known yet is taken to have transport, as only `Set` does. */
function sortKind({ conversion }: PatternProblem, type: Value): SortKind {
  const sort = sortOf(conversion, type);
  return sort.tag === "sort" ? sort.kind : "Set";
}

/** The indices of `type`, if they are distinct variables that its parameters do not depend on. */
function freeIndices({ machine }: PatternProblem, type: Head): Variable[] {
  if (type.tag !== "call" || type.global.definition.kind !== "data") return [];
  const { parameterCount } = type.global.definition;
  const given = type.args.slice(parameterCount);
  const indices = new Set(given.flatMap((index) => asVariable(machine.whnf(index)) ?? []));
  const fixed = new Set(
    type.args.slice(0, parameterCount).flatMap((each) => [...freeVariables(machine, each)]),
  );
  for (const each of fixed) for (const next of freeVariables(machine, each.type)) fixed.add(next);
  return indices.size < given.length || [...indices].some((each) => fixed.has(each))
    ? []
    : [...indices];
}

/** A type that would have to be transported, and cannot be. */
export interface Immovable {
  readonly immovable: Value;
  readonly isProof: boolean;
}

/** The motive for splitting `variable` in the case `spine : type`. */
export function motiveOf(
  problem: PatternProblem,
  spine: CaseSpine,
  type: Value,
  variable: Variable,
): Motive | Immovable {
  const { machine } = problem;
  const { clause, context, type: result, levelOf } = describeCase(problem, spine, type, null);
  if (sortKind(problem, result) !== "Set") return { immovable: type, isProof: false };
  const split = levelOf(variable);
  const variables = context.variables();
  const levelIn = (each: Variable) => varLevel(variables.indexOf(each));
  const motiveWith = (indices: readonly Variable[]): Motive | Immovable => {
    const carried: Variable[] = [];
    const follows = (each: Variable, moving: readonly Variable[]) =>
      moving.some((other) => mentions(machine, each.type, other));
    for (const [level, each] of variables.entries()) {
      if (level === split || indices.includes(each)) continue;
      const kind = level > split || indices.length > 0 ? sortKind(problem, each.type) : "Set";
      const depends = follows(each, [variables[split], ...indices, ...carried]);
      if (kind === "Set" && (depends || level > split)) carried.push(each);
      else if (depends || (kind === "Prop" && level > split))
        return { immovable: each.type, isProof: kind === "Prop" };
    }
    return {
      clause: { ...clause, body: quote(context, result) },
      split,
      indices: indices.map(levelIn),
      carried: carried.map(levelIn),
    };
  };
  const motive = motiveWith(freeIndices(problem, machine.whnf(variables[split].type)));
  return "immovable" in motive ? motiveWith([]) : motive;
}
