// A hidden argument that is written out, and is an end of a later hidden path that is not. Agda does not
// always hold an inferred path to such an end, so libraries have wrong ones. To take the path at the
// wrong type would be unsound. The path decides instead, and what is written serves where it does not.
import { blockersIn } from "../../unify/metas/comparer.ts";
import { codomain, delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { asPathType } from "../../core/eval/typing.ts";
import { type Pi, type Term, type Value, Variable } from "../../core/syntax/model.ts";
import type { Span } from "../../syntax/span.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";

/** Whether the argument of `pi` is an end of a hidden path, in the run of hidden arguments after it. */
export function isEndOfHiddenPath(machine: Machine, pi: Pi): boolean {
  const end = new Variable(pi.binder, pi.domain);
  for (
    let rest = codomain(pi, end.value);
    rest.tag === "pi" && rest.binder.info.hiding === "hidden";
  ) {
    const path = asPathType(machine, machine.whnf(rest.domain));
    if (path?.ends.some((each) => machine.force(each) === end.value)) return true;
    rest = codomain(rest, new Variable(rest.binder, rest.domain).value);
  }
  return false;
}

/** A meta to pass in the place of `written`, which has the type `type`. */
export function inferredEnd(
  checker: Checker,
  env: Environment,
  written: Term,
  type: Value,
  span: Span,
): Term {
  const { machine, conversion } = checker;
  const meta = checker.newMeta(env, "plain", type, span);
  const value = delay(env.context.env, written);
  const compare = (now: Environment): void => {
    const blockers = now.mode.isLastResort ? [] : blockersIn(machine, meta.flex);
    if (blockers.length > 0)
      return checker.later(now, span, { kind: "check", type }, blockers, compare);
    const agrees = machine.trail.attempt(() => conversion.terms(value, meta.flex, type), Boolean);
    if (!agrees)
      checker.output.report("warning", env, span, {
        code: "WrongEndOfInferredPath",
        written: value,
        inferred: meta.flex,
      });
  };
  compare(env);
  return meta.term;
}
