// The places where sized types ask more of the elaborator than conversion does.
import { delay } from "../core/evaluate.ts";
import type { Term, Value } from "../core/model.ts";
import type { Span } from "../syntax/span.ts";
import { blockersIn } from "../unify/comparer.ts";
import { solveSizes } from "../unify/size-solver.ts";
import { asSizeType } from "../unify/size-views.ts";
import { hasSizeBelow } from "../unify/sizes.ts";
import type { Checker } from "./checker.ts";
import type { Environment } from "./environment.ts";

/** Solves the size metas from position `first` on; with `byDefault`, the unbounded ones too. */
export function solveSizesSince(checker: Checker, first: number, byDefault: boolean): void {
  const oldest = checker.store.metas.at(first);
  if (oldest) solveSizes(checker.conversion, byDefault, (meta) => meta.id >= oldest.id);
}

/** A lambda may bind a variable of the type `Size< i` only where that type is not empty. */
export function requireSomeSize(checker: Checker, env: Environment, span: Span, type: Value): void {
  const { machine } = checker;
  if (!machine.builtins.has("SIZELT")) return;
  const bound = asSizeType(machine, type)?.bound;
  if (bound && hasSizeBelow(machine, env.context, bound)) return;
  const blocker = machine.blockerOf(machine.whnf(type));
  const blockers = bound ? blockersIn(machine, bound) : blocker ? [blocker] : [];
  if (blockers.length > 0) {
    const again = () => requireSomeSize(checker, env, span, type);
    checker.later(env, span, { kind: "inhabited", type }, blockers, again);
  } else if (bound) checker.fail(env, span, { code: "EmptyTypeOfSizes", type });
}

/** The solver knows sizes that are variables or constants, and not functions of parameters. */
export function checkPostulatedSize(
  checker: Checker,
  env: Environment,
  span: Span,
  type: Term,
): void {
  const { context } = env;
  if (context.depth > 0 && asSizeType(checker.machine, delay(context.env, type))) {
    checker.fail(env, span, { code: "PostulatedSizeInModule" });
  }
}
