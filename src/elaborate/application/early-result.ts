// Compares the result type of an application with the expected type before the arguments are
// checked, so that the expected type can guide them.
import { walk } from "../../core/analysis/free-variables.ts";
import { codomain } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { type Head, type Value, Variable } from "../../core/syntax/model.ts";
import { contextOf } from "../../core/syntax/values.ts";
import type { Span } from "../../syntax/span.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import type { Guard } from "../../unify/metas/store.ts";
import { isSizeFormer } from "../../unify/sizes/views.ts";
import type { Checker } from "../state/checker.ts";
import { type Environment, inMode } from "../state/environment.ts";
import { Abandon } from "../state/recovery.ts";

/** Whether a value mentions any of `variables`, which belong to no context. */
function mentionsAny(machine: Machine, root: Value, variables: readonly Variable[]): boolean {
  let found = false;
  const closed = (value: Value) =>
    (value.tag === "thunk" || (value.tag === "flex" && value.args.length === 0)) &&
    contextOf(value.env) !== null;
  walk(
    machine,
    root,
    (part) => !(found ||= part.tag === "rigid" && variables.includes(part.variable)),
    { skip: closed },
  );
  return found;
}

/** The result of a function after `count` visible arguments, if it needs none of them. */
function independentResult(machine: Machine, type: Value, count: number): Value | null {
  const variables: Variable[] = [];
  let result = type;
  while (variables.length < count) {
    const pi = machine.whnf(result);
    if (pi.tag !== "pi" || pi.binder.info.hiding !== "visible") return null;
    const variable = new Variable(pi.binder, pi.domain);
    variables.push(variable);
    result = codomain(pi, variable.value);
  }
  return mentionsAny(machine, result, variables) ? null : result;
}

/** Whether no further arguments will be inserted after a result with this head. */
function isRigid(machine: Machine, head: Head): boolean {
  if (head.tag === "pi") return head.binder.info.hiding === "visible";
  if (head.tag !== "call" || isSizeFormer(machine, head.global)) return false;
  const { kind } = head.global.definition;
  return kind === "data" || kind === "record" || kind === "postulate";
}

/** Whether both are instances of one definition that unfolds to a rigid type, and `expected` has no meta. */
function isSameAbbreviation(machine: Machine, result: Head, expected: Value): boolean {
  const wanted = machine.forceInline(expected);
  if (result.tag !== "call" || wanted.tag !== "call" || result.global !== wanted.global)
    return false;
  return isRigid(machine, machine.whnf(result)) && blockersIn(machine, wanted).length === 0;
}

/**
 * Requires what `type` gives after `count` visible arguments to be usable at `expected`. Null, with
 * nothing changed, if that is better left until they have been checked.
 */
export function checkResultEarly(
  checker: Checker,
  env: Environment,
  span: Span,
  type: Value,
  count: number,
  expected: Value,
  isComposition: boolean,
): Guard | null {
  const { machine, options } = checker;
  const result = independentResult(machine, type, count);
  if (!result) return null;
  // As in Agda, a definition is not unfolded for this: what is inferred can depend on the order.
  const head = machine.forceInline(result);
  // The sides of a composition are checked on faces, where they cannot tell its type.
  if (isRigid(machine, head) || (isComposition && head.tag === "flex"))
    return compareResult(checker, env, span, result, expected);
  if (options.lossyUnification || !isSameAbbreviation(machine, head, expected)) return null;
  // If `is-equiv ?f = is-equiv f` leaves nothing postponed, it has the solution that any order would
  // find. An argument might find that only part by part, through all that `f` is passed to.
  try {
    const compare = () => {
      const guard = compareResult(
        checker,
        inMode(env, { ...env.mode, isTrial: true }),
        span,
        result,
        expected,
      );
      return guard?.pending === 0 ? guard : null;
    };
    return machine.trail.attempt(compare, Boolean);
  } catch (error) {
    if (error instanceof Abandon) return null;
    throw error;
  }
}

function compareResult(
  checker: Checker,
  env: Environment,
  span: Span,
  result: Value,
  expected: Value,
): Guard | null {
  let isDone = false;
  const guard = checker.require(env, checker.site(env, span, result, expected), () => {
    const outcome = checker.conversion.typesUnlessExpanding(result, expected, "at-most");
    isDone = outcome !== null;
    return outcome ?? true;
  });
  return isDone ? guard : null;
}
