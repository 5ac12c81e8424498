// Compares the result type of an application with the expected type before the arguments are
// checked, so that the expected type can guide them.
import { walk } from "../../core/analysis/free-variables.ts";
import { codomain } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { type Value, Variable } from "../../core/syntax/model.ts";
import { contextOf } from "../../core/syntax/values.ts";
import type { Span } from "../../syntax/span.ts";
import type { Guard } from "../../unify/metas/store.ts";
import { isSizeFormer } from "../../unify/sizes/views.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";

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

/** The result of a function after `count` visible arguments, if it is rigid and needs none of them. */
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
  if (mentionsAny(machine, result, variables)) return null;
  // As in Agda, a definition is not unfolded for this: what is inferred can depend on the order.
  const head = machine.forceInline(result);
  if (head.tag === "pi") return head.binder.info.hiding === "visible" ? result : null;
  if (head.tag !== "call" || isSizeFormer(machine, head.global)) return null;
  const { kind } = head.global.definition;
  return kind === "data" || kind === "record" || kind === "postulate" ? result : null;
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
): Guard | null {
  const { machine, conversion } = checker;
  const result = independentResult(machine, type, count);
  if (!result) return null;
  let isDone = false;
  const guard = checker.require(env, checker.site(env, span, result, expected), () => {
    const outcome = conversion.typesUnlessExpanding(result, expected, "at-most");
    isDone = outcome !== null;
    return outcome ?? true;
  });
  return isDone ? guard : null;
}
