// Splits a variable into a constructor. Clauses, coverage and the case-split command all use it.
import { isNowhereOne } from "../core/cubical/interval.ts";
import { operationsOf } from "../core/cubical/operations.ts";
import type { Machine } from "../core/eval/machine.ts";
import { asRecordType, constructorType } from "../core/eval/typing.ts";
import { constructorOf } from "../core/syntax/definitions.ts";
import { isPathConstructor } from "../core/syntax/higher.ts";
import type { Blocker, Call, Context, Global, Value, Variable } from "../core/syntax/model.ts";
import type { Conversion } from "../unify/conversion.ts";
import { blockersIn } from "../unify/metas/comparer.ts";
import { IndexUnifier, type Unification } from "./index-unification.ts";
import { PatternProblem } from "./pattern-problem.ts";

/** A type whose values are built by constructors that can be seen from here. */
export interface Inductive {
  readonly type: Call;
  readonly constructors: readonly Global[];
}

/** Null also for a type whose constructors are hidden or not yet checked: it need not be empty. */
export function asInductive(machine: Machine, value: Value): Inductive | null {
  const type = machine.whnf(value);
  if (type.tag !== "call") return null;
  const { definition } = type.global;
  if (definition.kind === "data") {
    const { constructors } = definition;
    return constructors && machine.sees(type.global) ? { type, constructors } : null;
  }
  const record = asRecordType(machine, type);
  return record && { type, constructors: [record.con] };
}

/**
 * Matches `variable`, of the type `type`, with a constructor. Whatever the outcome, variables may
 * have been solved, so the caller undoes it unless it is `unified`. `prepare` sees the new
 * variables before any is solved.
 */
export function splitVariable(
  problem: PatternProblem,
  variable: Variable,
  type: Call,
  constructor: Global,
  prepare?: (args: readonly Variable[]) => void,
): Unification {
  const { machine } = problem;
  const signature = constructorType(machine, constructor, type);
  const { args, result } = problem.openConstructor(constructor, signature, variable.binder.info);
  prepare?.(args);
  const target = machine.whnf(result);
  const unification = new IndexUnifier(problem).unifyInstances(type, target, variable.binder.info);
  if (unification.outcome !== "unified") return unification;
  const count = constructorOf(constructor).parameterCount;
  const parameters = isPathConstructor(constructor)
    ? { args: type.args.slice(0, count), infos: type.infos.slice(0, count) }
    : undefined;
  problem.match(variable, { con: constructor, args, parameters });
  return unification;
}

/** For each constructor, how splitting `variable` with it would end. Changes nothing. */
export function trySplits(
  problem: PatternProblem,
  variable: Variable,
  { type, constructors }: Inductive,
): Unification["outcome"][] {
  return constructors.map((constructor) =>
    problem.machine.trail.speculate(
      () => splitVariable(problem, variable, type, constructor).outcome,
    ),
  );
}

/** Whether the indices that `constructor` gives the type of `variable` rule out all of `rivals`. */
export function excludes(
  problem: PatternProblem,
  variable: Variable,
  rivals: Inductive,
  constructor: Global,
): boolean {
  return problem.machine.trail.speculate(() => {
    const { outcome } = splitVariable(problem, variable, rivals.type, constructor);
    if (outcome !== "unified") return outcome !== "stuck";
    const outcomes = trySplits(problem, problem.fresh(variable.binder, variable.type), rivals);
    return outcomes.every((each) => each === "conflict" || each === "cycle");
  });
}

/** Whether no constructor can build a value of the variable's type, nor of one of its fields. */
export function isEmpty(
  problem: PatternProblem,
  variable: Variable,
  seen: readonly Global[] = [],
): boolean {
  const { machine } = problem;
  const inductive = asInductive(machine, variable.type);
  if (!inductive) return machine.cubical !== null && isEmptyFace(machine, variable.type);
  const { type, constructors } = inductive;
  const { definition } = type.global;
  if (definition.kind !== "record") {
    return constructors.every((constructor) => {
      const [outcome] = trySplits(problem, variable, { type, constructors: [constructor] });
      return outcome === "conflict" || outcome === "cycle";
    });
  }
  if (!definition.eta || (definition.recursive && seen.includes(type.global))) return false;
  const signature = constructorType(machine, constructors[0], type);
  const { args } = problem.openConstructor(constructors[0], signature);
  return args.some((field) => isEmpty(problem, field, [...seen, type.global]));
}

function isEmptyFace(machine: Machine, type: Value): boolean {
  const isOne = operationsOf(machine).asCall(machine.whnf(type), "ISONE", 1);
  return !!isOne && isNowhereOne(machine, isOne.args[0]);
}

/** Whether a type of `context` is empty. If that cannot be told, gives the metas that might help. */
export function checkEmpty(
  conversion: Conversion,
  context: Context,
  binder: Variable["binder"],
  type: Value,
): boolean | readonly Blocker[] {
  const problem = new PatternProblem(conversion, context);
  const { machine } = conversion;
  const variable = problem.fresh(binder, type);
  if (isEmpty(problem, variable)) return true;
  const inductive = asInductive(machine, type);
  const outcomes = inductive ? trySplits(problem, variable, inductive) : [];
  const blockers = blockersIn(machine, machine.whnf(type));
  const undecided = outcomes.includes("stuck") && !outcomes.includes("unified");
  return blockers.length > 0 || undecided ? blockers : false;
}

export function isIndexed({ type }: Inductive): boolean {
  const { definition } = type.global;
  return definition.kind === "data" && definition.indexCount > 0;
}
