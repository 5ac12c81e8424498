// The type of a function of which nothing is known but the arguments that it is given.
import { delay } from "../../core/eval/evaluate.ts";
import { telescopeOf } from "../../core/eval/read-back.ts";
import { type Binder, type Value, Variable } from "../../core/syntax/model.ts";
import { piOver } from "../../core/syntax/terms.ts";
import type { Span } from "../../syntax/span.ts";
import type { Checker } from "../state/checker.ts";
import { bindOpened, type Environment } from "../state/environment.ts";

/** Each domain, and the result, is a meta that may depend on the arguments before it. */
export function unknownFunctionType(
  checker: Checker,
  env: Environment,
  span: Span,
  binders: readonly Binder[],
): Value {
  let inner = env;
  for (const binder of binders) {
    const domain = checker.newTypeMeta(inner, span).flex;
    inner = bindOpened(inner, null, new Variable(binder, domain));
  }
  const telescope = telescopeOf(inner.context, env.context.depth);
  return delay(env.context.env, piOver(telescope, checker.newTypeMeta(inner, span).term));
}
