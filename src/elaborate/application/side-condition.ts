// The side conditions of `transp`, `hcomp` and their like, as an application is built.
import { delay } from "../../core/eval/evaluate.ts";
import type { Value } from "../../core/syntax/model.ts";
import type { Span } from "../../syntax/span.ts";
import { conditionOf, meetsCondition } from "../../unify/cubical/conditions.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";
import { requireGlueLevels } from "./glue-levels.ts";
import type { Application } from "./heads.ts";

/**
 * Checks the condition if the last argument that it is about has just been given. That argument, whose
 * type is `type`, waits behind a guard until the condition is known to hold.
 */
export function requireSideCondition(
  checker: Checker,
  env: Environment,
  { constrained, args }: Application,
  type: Value,
  span: Span,
): void {
  const condition = constrained && conditionOf(constrained);
  if (!condition || args.length !== condition.arity) return;
  const values = args.map((arg) => delay(env.context.env, arg));
  const guard = checker.require(env, checker.innerSite(env, span, "side-condition"), () =>
    meetsCondition(checker.conversion, condition, values),
  );
  if (constrained === checker.machine.builtins.get("prim^glue"))
    requireGlueLevels(checker, env, values[0], values[1], span);
  args[args.length - 1] = checker.guarded(env, span, guard, args[args.length - 1], type);
}

export function requireFullyApplied(
  env: Environment,
  { constrained, args }: Application,
  span: Span,
): void {
  if (constrained && args.length < (conditionOf(constrained)?.arity ?? 0))
    abandon(env, span, { code: "CubicalPrimitiveNotFullyApplied", name: constrained.name });
}
