// Where the typing rules hand over to reflection.
import type { Meta, Value } from "../../core/model.ts";
import type { Declaration, Expr } from "../../scope/abstract.ts";
import type { Target } from "../arguments.ts";
import type { Checker, Operand, Typed } from "../checker.ts";
import type { Environment } from "../environment.ts";

/** An application of a macro, of `quoteTerm` or of `unquote`. */
export function applyReflective(
  checker: Checker,
  env: Environment,
  head: Expr,
  _operands: readonly Operand[],
  _target: Target,
): Typed {
  return checker.fail(env, head.span, { code: "Unsupported", feature: "reflection" });
}

export function runTactic(checker: Checker, env: Environment, _tactic: Value, meta: Meta): void {
  checker.fail(env, meta.span, { code: "Unsupported", feature: "tactic arguments" });
}

export function checkUnquoteDeclaration(
  checker: Checker,
  env: Environment,
  declaration: Declaration & { readonly kind: "unquote" },
): void {
  checker.fail(env, declaration.span, { code: "Unsupported", feature: "unquoting declarations" });
}
