// Functions that the checker makes itself: pattern lambdas, absurd lambdas and delayed terms.
import { delay } from "../../core/eval/evaluate.ts";
import { quote, telescopeOf } from "../../core/eval/read-back.ts";
import type { FunctionOrigin, Global, Term, Value } from "../../core/syntax/model.ts";
import { appTerm, lastVariables, piOver } from "../../core/syntax/terms.ts";
import { atCompileTime } from "../../core/syntax/usage.ts";
import type { Expr, LhsItem, Rhs, WrittenClause } from "../../scope/names/abstract.ts";
import { argInfo } from "../../syntax/arg-info.ts";
import type { Span } from "../../syntax/span.ts";
import { unblocked } from "../../unify/metas/expand.ts";
import type { Checker } from "../state/checker.ts";
import { withHiddenSquashed } from "../state/crisp-context.ts";
import { type Environment, withUsage } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";

/** Declares a function, without clauses yet, whose type applied to the context is `type`. */
export function declareAuxiliary(
  checker: Checker,
  env: Environment,
  origin: FunctionOrigin,
  type: Value,
  span: Span,
): Global {
  const { context, owner, usage } = env;
  // What stands in the signature of an abstract or opaque definition is not hidden with its body.
  const visible = checker.machine.currentVisibility;
  const abstractIn = visible.abstractIn && owner.attributes.abstractIn;
  const unfolds = visible.unfolds && owner.attributes.unfolds;
  const { unchecked } = owner.attributes;
  const global = checker.declare(checker.auxiliaryName(env, origin.kind, span), {
    type: piOver(telescopeOf(context), quote(context, type)),
    info: argInfo("visible", usage),
    definition: {
      kind: "function",
      origin,
      clauses: [],
      tree: null,
      complete: false,
      reduces: true,
      primitive: null,
    },
    attributes: {
      ...(abstractIn && { abstractIn }),
      ...(unfolds && { unfolds }),
      ...(unchecked && { unchecked }),
    },
  });
  checker.block.join({ global, modifiers: owner.modifiers, env, type, span });
  return global;
}

function lift(
  checker: Checker,
  outer: Environment,
  kind: "lambda" | "absurd-lambda" | "sharp",
  clauses: readonly WrittenClause[],
  given: Value,
  span: Span,
  erased = false,
): Term {
  const usage = atCompileTime(outer.usage, erased || outer.hardErased);
  const env = withHiddenSquashed(withUsage(outer, usage));
  const { context } = env;
  const type = context === outer.context ? given : delay(context.env, quote(outer.context, given));
  const global = declareAuxiliary(checker, env, { kind, captured: context.depth }, type, span);
  checker.rules.checkFunction(checker, env, global, type, clauses, span);
  const infos = context.variables().map(({ binder }) => binder.info);
  return appTerm(global.term, lastVariables(context.depth), infos);
}

function clauseOf(item: LhsItem, rhs: Rhs, span: Span): WrittenClause {
  return { ellipsis: false, items: [item], rhs, catchAll: false, lhsSpan: span, span };
}

/** `Γ ⊢ λ { clauses } ⇐ type`: a new function of the type `Γ → type`, applied to the variables of Γ. */
export function checkMatchingLambda(
  checker: Checker,
  env: Environment,
  expr: Expr & { readonly kind: "pattern-lambda" | "absurd-lambda" },
  type: Value,
): Term {
  const { span } = expr;
  const blocker = checker.machine.blockerOf(unblocked(checker.store, type));
  if (blocker) {
    return checker.postpone(env, span, type, [blocker], (env) => checker.check(env, expr, type));
  }
  return checker.postponing(env, span, type, (env) => {
    if (expr.kind === "pattern-lambda") {
      if (expr.erased && !env.usage.erased) abandon(env, span, { code: "LambdaIsErased" });
      return lift(checker, env, "lambda", expr.clauses, type, span, expr.erased);
    }
    const body = { kind: "absurd", span } as const;
    const argument = { hiding: expr.hiding, label: null, body, span };
    const clause = clauseOf({ kind: "argument", argument }, { kind: "absurd" }, span);
    return lift(checker, env, "absurd-lambda", [clause], type, span);
  });
}

/** `♯ expr` at the type `∞ A`: a function of its own, which unfolds only under `♭`. */
export function delayExpression(
  checker: Checker,
  env: Environment,
  expr: Expr,
  type: Value,
  span: Span,
): Term {
  const names = [checker.builtin(env, span, "FLAT").name];
  const clause = clauseOf({ kind: "projection", names, span }, { kind: "expr", expr }, span);
  return checker.postponing(env, span, type, (env) =>
    lift(checker, env, "sharp", [clause], type, span),
  );
}
