// Whether the clauses before a clause leave anything of a case for it.
import { patternValues } from "../../../core/eval/clause.ts";
import { project } from "../../../core/eval/evaluate.ts";
import type { Machine } from "../../../core/eval/machine.ts";
import { etaRecordOf } from "../../../core/syntax/definitions.ts";
import type { Pattern, Value, Variable } from "../../../core/syntax/model.ts";
import { asVariable, sameLiteral } from "../../../core/syntax/values.ts";
import type { ClauseSite } from "../../../elaborate/state/environment.ts";
import type { PatternProblem } from "../../../patterns/pattern-problem.ts";
import { asInductive, isEmpty, splitVariable } from "../../../patterns/split.ts";
import type { GoalPlace } from "../../goal/place.ts";

/** The variables to split before the patterns are sure to match; null if they need not. */
function obstacles(
  machine: Machine,
  patterns: readonly Pattern[],
  values: readonly Value[],
): Variable[] | null {
  const found: Variable[] = [];
  const matches = (pattern: Pattern, subject: Value | undefined): boolean => {
    if (pattern.tag === "var" || pattern.tag === "dot") return true;
    if (pattern.tag === "field" || !subject) return pattern === subject;
    const value = machine.constructorForm(machine.whnf(subject));
    if (pattern.tag === "literal") return value.tag === "literal" && sameLiteral(pattern, value);
    const parts =
      value.tag === "con"
        ? value.global === pattern.global && value.args
        : etaRecordOf(pattern.global)?.fields.map((field) => project(value, field));
    if (parts) return pattern.args.every((arg, i) => matches(arg, parts[i]));
    const variable = asVariable(value);
    if (variable) found.push(variable);
    return variable !== null;
  };
  return patterns.every((pattern, i) => matches(pattern, values[i])) ? found : null;
}

/** For the patterns of `site`, as far as `problem` has split their variables. */
export function isCovered(
  problem: PatternProblem,
  { global, patterns, context }: ClauseSite,
): boolean {
  const { machine } = problem;
  const clauses = global.definition.kind === "function" ? global.definition.clauses : [];
  const earlier = clauses.slice(
    0,
    Math.max(
      0,
      clauses.findIndex((clause) => clause.patterns === patterns),
    ),
  );
  const values = patternValues(patterns, context.env);
  const covered = (): boolean => {
    const rows = earlier
      .map((clause) => obstacles(machine, clause.patterns, values))
      .filter((row) => row !== null);
    if (rows.some((row) => row.length === 0)) return true;
    const variable = rows.at(0)?.[0];
    const inductive = variable && asInductive(machine, variable.type);
    if (!inductive) return false;
    return inductive.constructors.every((constructor) =>
      machine.trail.speculate(() => {
        const { outcome } = splitVariable(problem, variable, inductive.type, constructor);
        return outcome === "unified" ? covered() : outcome !== "stuck";
      }),
    );
  };
  return covered();
}

/** Whether the case has a variable of an empty type, so that it needs no clause. */
export function isImpossible(problem: PatternProblem): boolean {
  const variables = problem.leaves(problem.outer.variables());
  return (
    problem.machine.options.inferAbsurdClauses &&
    variables.some((variable) => isEmpty(problem, variable))
  );
}

/**
 * Whether a later clause is for exactly this case, and the goal is all that this clause has to say
 * about it. A new clause would only make that one unreachable.
 */
export function isRepeatedBelow({ machine, goal }: GoalPlace, site: ClauseSite): boolean {
  const { global, patterns, context, source } = site;
  if (source?.rhs.kind !== "expr" || source.rhs.expr !== goal.hole) return false;
  const isExactly = (pattern: Pattern, subject: Value): boolean => {
    if (pattern.tag === "dot") return true;
    if (pattern.tag === "field") return pattern === subject;
    const value = machine.constructorForm(machine.force(subject));
    if (pattern.tag === "var") return asVariable(value) !== null;
    if (pattern.tag === "literal") return value.tag === "literal" && sameLiteral(pattern, value);
    return (
      value.tag === "con" &&
      value.global === pattern.global &&
      pattern.args.every((arg, i) => isExactly(arg, value.args[i]))
    );
  };
  const clauses = global.definition.kind === "function" ? global.definition.clauses : [];
  const values = patternValues(patterns, context.env);
  return clauses
    .slice(clauses.findIndex((clause) => clause.patterns === patterns) + 1)
    .some(
      (later) =>
        later.patterns.length === values.length &&
        later.patterns.every((each, i) => isExactly(each, values[i])),
    );
}
