// The solution rule of index unification: `x = t` is dropped, and `x` stands for `t` from then on.
import { freeVariables } from "../core/analysis/free-variables.ts";
import { apply, codomain, delay } from "../core/eval/evaluate.ts";
import type { Machine } from "../core/eval/machine.ts";
import { Normalizer } from "../core/eval/read-back.ts";
import { constructorOf, etaRecordOf } from "../core/syntax/definitions.ts";
import { Context, type Rigid, type Value, Variable } from "../core/syntax/model.ts";
import { UNTYPED } from "../core/syntax/terms.ts";
import { asVariable, envOf } from "../core/syntax/values.ts";
import { UNRESTRICTED, modalityFault } from "../syntax/modality.ts";
import { ANY_SORT } from "../unify/metas/comparer.ts";
import { respectsBinders } from "../unify/metas/usable.ts";
import { buildsProof } from "../unify/sorts/sorts.ts";
import type { PatternProblem } from "./pattern-problem.ts";

/** The normal form of a value, over the same variables. */
export function normalized(machine: Machine, value: Value): Value {
  const free = [...freeVariables(machine, value)];
  const reader = new Normalizer(machine, Context.EMPTY);
  for (const variable of free) reader.bind(variable);
  return delay(envOf(free.map((variable) => variable.value)), reader.read(value));
}

/** The application of a free variable of which `value : type` may be an eta expansion. */
export function neutralInside(machine: Machine, value: Value, type: Value): Rigid | null {
  const head = machine.whnf(value);
  if (head.tag === "rigid") return head;
  if (head.tag === "con" && etaRecordOf(head.global)) {
    const first = (found: Rigid | null, arg: Value) =>
      found ?? neutralInside(machine, arg, UNTYPED);
    return head.args.reduce(first, null);
  }
  const pi = machine.whnf(type);
  const binder = pi.tag === "pi" ? pi.binder : head.tag === "lam" ? head.binder : null;
  if (!binder) return null;
  const bound = new Variable(binder, pi.tag === "pi" ? pi.domain : UNTYPED);
  const result = pi.tag === "pi" ? codomain(pi, bound.value) : UNTYPED;
  const inner = neutralInside(machine, apply(head, bound.value, binder.info), result);
  return inner?.variable === bound ? null : inner;
}

/**
 * The variable that `side : type` is, up to eta. It must have that very type: `λ y → f y` is not
 * `f` if `f` ignores its argument, and a variable of sizes below `i` cannot stand for any size.
 */
function variableBehind({ machine, conversion }: PatternProblem, side: Value, type: Value) {
  const head = machine.whnf(side);
  const bare = asVariable(head);
  if (bare && !machine.options.sizedTypes) return bare;
  if (bare) return conversion.decide(bare.type, type, ANY_SORT) === false ? null : bare;
  // A record is taken apart instead.
  if (machine.whnf(type).tag !== "pi") return null;
  const variable = neutralInside(machine, head, type)?.variable;
  const isExpansion =
    variable &&
    conversion.convertible(variable.type, type, ANY_SORT) &&
    conversion.convertible(variable.value, head, type);
  return isExpansion ? variable : null;
}

/** Solves a side that is a `flexible` variable with the other one. Both have the type `type`. */
export function solveEither(
  problem: PatternProblem,
  flexible: (variable: Variable) => boolean,
  sides: readonly [Value, Value],
  type: Value,
): boolean {
  const [left, right] = sides.map((side) => variableBehind(problem, side, type));
  if (left === right) return false;
  const options: [Variable, Value][] = [];
  if (left && flexible(left)) options.push([left, right?.value ?? sides[1]]);
  if (right && flexible(right)) options.push([right, left?.value ?? sides[0]]);
  if (left && right && solvesFirst(problem, right, left)) options.reverse();
  return (
    options.some(([variable, value]) => solve(problem, variable, value, false)) ||
    options.some(([variable, value]) => solve(problem, variable, value, true))
  );
}

/** The more usable variable stays, and so does a module's parameter. */
function solvesFirst(problem: PatternProblem, one: Variable, other: Variable): boolean {
  const key = (variable: Variable) => [
    variable.binder.info.relevance,
    Number(variable.binder.info.cohesion !== "crisp"),
    Number(problem.age(variable) >= problem.outer.depth),
    problem.willingness.get(variable) ?? 0,
    problem.age(variable),
  ];
  const [mine, theirs] = [key(one), key(other)];
  const at = mine.findIndex((part, i) => part !== theirs[i]);
  return mine[at] > theirs[at];
}

/**
 * The variables must stay a telescope, so neither the solution nor the type of anything in it may
 * mention `variable`. It may do so in a part that computes away; with `unfoldsTypes`, in a type too.
 */
function solve(problem: PatternProblem, variable: Variable, folded: Value, unfoldsTypes: boolean) {
  const { machine } = problem;
  const unfolded = new Map<Variable, Value>();
  const typeOf = (each: Variable): Value => {
    if (!unfoldsTypes) return problem.typeOf(each);
    const type = unfolded.get(each) ?? normalized(machine, each.type);
    unfolded.set(each, type);
    return type;
  };
  const isCircular = (value: Value): boolean => {
    const needed = freeVariables(machine, value);
    for (const each of needed) {
      if (each === variable) return true;
      for (const next of freeVariables(machine, typeOf(each))) needed.add(next);
    }
    return false;
  };
  const occurs = isCircular(folded);
  const value = occurs ? normalized(machine, folded) : folded;
  if (occurs && isCircular(value)) return false;
  // A function cannot be built from one that needs more of its arguments.
  const isFunction = machine.whnf(value).tag === "lam";
  if (isFunction && !respectsBinders(problem.conversion.store, value)) return false;
  for (const [each, type] of unfolded) problem.retype(each, type);
  // The variable of an equation is no argument, and nothing can be read off it.
  if (!variable.binder.info.erased && problem.age(variable) >= 0) markRecoverable(problem, value);
  machine.assignVariable(variable, value);
  return true;
}

/** Marks the variables that can be read off `value` at run time. */
function markRecoverable(problem: PatternProblem, value: Value): void {
  const { machine, recoverable } = problem;
  if (!machine.options.erasure) return;
  const head = machine.whnf(value);
  const variable = asVariable(head);
  if (variable && !recoverable.has(variable)) {
    recoverable.add(variable);
    machine.trail.record(() => recoverable.delete(variable));
  } else if (head.tag === "con" && !buildsProof(machine, head.global)) {
    const { infos } = constructorOf(head.global);
    head.args.forEach(
      (arg, i) => !modalityFault(infos[i], UNRESTRICTED) && markRecoverable(problem, arg),
    );
  }
}
