import { delay } from "../../core/eval/evaluate.ts";
import type { Term, Value } from "../../core/syntax/model.ts";
import { appTerm, binder, LEVEL_ZERO, piTerm } from "../../core/syntax/terms.ts";
import { HIDDEN, VISIBLE } from "../../syntax/arg-info.ts";
import type { Span } from "../../syntax/span.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";

/** `TC ⊤` */
export function actionType(checker: Checker, env: Environment, span: Span): Term {
  const [monad, unit] = (["AGDATCM", "UNIT"] as const).map(
    (name) => checker.builtin(env, span, name).term,
  );
  return appTerm(monad, [LEVEL_ZERO, unit], [HIDDEN, VISIBLE]);
}

/** `Term → TC ⊤` */
export function tacticType(checker: Checker, env: Environment, span: Span): Value {
  const term = checker.builtin(env, span, "AGDATERM").term;
  return delay(null, piTerm(binder("_", VISIBLE), term, actionType(checker, env, span)));
}
