// Conditions on a left-hand side that can only be checked once its context is known.
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { delay } from "../../core/eval/evaluate.ts";
import type { Global, Term, Value, Variable } from "../../core/syntax/model.ts";
import type { PatternProblem } from "../../patterns/pattern-problem.ts";
import type { Expr } from "../../scope/names/abstract.ts";
import { forEachNode } from "../../scope/names/tree.ts";
import type { Span } from "../../syntax/span.ts";
import { existsAtRunTime } from "../../unify/metas/usable.ts";
import { isLarge, sortOf } from "../../unify/sorts/sorts.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";

/**
 * Without K, matching on an indexed family transports the right-hand side along equations. Its
 * type must then exist at run time. An erased
 * variable that the match has `recovered` is known there at one end of the equation only.
 */
export function requireTransport(
  checker: Checker,
  env: Environment,
  all: readonly Value[],
  recovered: readonly Variable[],
  span: Span,
): void {
  const erased = (variable: Variable) =>
    variable.binder.info.erased || (checker.options.cubical && recovered.includes(variable));
  for (const type of env.usage.erased ? [] : all) {
    if (!existsAtRunTime(checker.store, type, erased))
      abandon(env, span, { code: "UnusableAtModality", type });
  }
}

/** For Cubical Agda to transport it, it must be small too. */
export function requireSmall(checker: Checker, env: Environment, type: Value, span: Span): void {
  const sort = sortOf(checker.conversion, type);
  if (sort.tag === "blocked") return;
  if (sort.tag === "sort" ? isLarge(sort) : env.mode.isLastResort)
    abandon(env, span, { code: "CannotGenerateHCompClause", type });
  if (sort.tag === "sort") return;
  const again = (env: Environment) => requireSmall(checker, env, type, span);
  checker.later(env, span, { kind: "check", type }, [sort.meta], again);
}

/** The types of the run-time arguments that mention a variable which unification has equated. */
export function transportedTypes(problem: PatternProblem, roots: readonly Variable[]): Value[] {
  const { machine } = problem;
  if (!machine.options.erasure || !machine.options.cubicalCompatible) return [];
  const forced = problem.solved().filter((variable) => !problem.shapes.has(variable));
  const equated = new Set(forced.flatMap(({ value }) => [...freeVariables(machine, value)]));
  const kept = problem.leaves(roots).filter(({ binder }) => !binder.info.erased);
  return kept
    .map(({ type }) => type)
    .filter((type) => [...freeVariables(machine, type)].some((each) => equated.has(each)));
}

/**
 * A variable that exists at run time may be solved only by a term that does. That term takes its
 * place wherever it is passed, also unseen, as the parameter of a module.
 */
export function requireRunTimeSolutions(
  problem: PatternProblem,
  env: Environment,
  span: Span | null,
): void {
  const { machine, conversion, shapes, recoverable } = problem;
  if (!machine.options.erasure || !span) return;
  const erased = (variable: Variable) => variable.binder.info.erased && !recoverable.has(variable);
  for (const variable of problem.solved()) {
    if (variable.binder.info.erased || shapes.has(variable)) continue;
    if (existsAtRunTime(conversion.store, variable.value, erased)) continue;
    const equation = { left: variable.value, right: variable.solution ?? variable.value };
    abandon(env, span, { code: "SplitError.UnificationStuck", type: variable.type, equation });
  }
}

/** A dot pattern only repeats a value, and defines nothing. */
export function refuseDefinitionsIn(env: Environment, dot: Expr): void {
  forEachNode(dot, (node) => {
    if (node.kind === "pattern-lambda") {
      abandon(env, node.span, { code: "NotAllowedInDotPatterns.PatternLambdas" });
    }
    if (node.kind === "let" && "body" in node) {
      abandon(env, node.span, { code: "NotAllowedInDotPatterns.LetExpressions" });
    }
  });
}

/**
 * A pattern lambda exists at run time even if it is written in a type. A `let` around it may there
 * have named an erased value, which its clauses, and those that continue them, must not use.
 */
export function requireRunTimeBody(
  checker: Checker,
  env: Environment,
  { definition }: Global,
  body: Term,
  span: Span,
): void {
  if (!checker.options.erasure || env.usage.erased) return;
  if (definition.kind !== "function" || definition.origin.kind === "declared") return;
  const value = delay(env.context.env, body);
  const erased = env.context.variables().filter(({ binder }) => binder.info.erased);
  const isUsed = (variable: Variable) =>
    !existsAtRunTime(checker.store, value, (each) => each === variable);
  const used = erased.find(isUsed);
  if (used) abandon(env, span, { code: "VariableIsErased", text: used.binder.name });
}
