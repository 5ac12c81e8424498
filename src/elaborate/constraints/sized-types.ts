// The places where sized types ask more of the elaborator than conversion does.
import { delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { applyToVariables, openPis } from "../../core/eval/typing.ts";
import type { Blocker, Meta, Term, Value } from "../../core/syntax/model.ts";
import { UNTYPED } from "../../core/syntax/terms.ts";
import type { Span } from "../../syntax/span.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import { openMeta } from "../../unify/metas/expand.ts";
import type { SolvingMode } from "../../unify/metas/solver.ts";
import { hasSizeBelow, requireBelow } from "../../unify/sizes/sizes.ts";
import { guessSizes } from "../../unify/sizes/solver.ts";
import { asSizeType } from "../../unify/sizes/views.ts";
import { insertHidden } from "../application/arguments.ts";
import { Application } from "../application/heads.ts";
import type { Checker, Typed } from "../state/checker.ts";
import { type Environment, inMode } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";

/** Whatever solves a meta of the type `Size< i`, unification included, must be below `i`. */
function requireBounds(
  checker: Checker,
  env: Environment,
  first: number,
  isExempt?: (meta: Meta) => boolean,
): void {
  const { machine, store, conversion } = checker;
  // Requiring a bound may wake work that makes more metas, so the list can grow.
  for (let i = first; i < store.metas.length; i++) {
    const meta = store.metas[i];
    const opened = meta.kind === "plain" && !store.bounded.has(meta) && openMeta(machine, meta);
    const bound = opened && asSizeType(machine, opened.type)?.bound;
    if (!opened || !bound || isExempt?.(meta)) continue;
    store.bounded.add(meta);
    machine.trail.record(() => store.bounded.delete(meta));
    const { context } = opened;
    const size = applyToVariables(meta.flex, context.variables(meta.context.depth));
    const place = { ...env, context };
    const site = checker.site(place, meta.span, UNTYPED, UNTYPED);
    checker.require(place, site, () => requireBelow(conversion, size, bound));
  }
}

/** Solves the size metas from position `first` on; with `byDefault`, the unbounded ones too. */
export function solveSizesSince(
  checker: Checker,
  env: Environment,
  first: number,
  byDefault: boolean,
): void {
  const { machine, store, conversion } = checker;
  if (!machine.builtins.has("SIZE") || first >= store.metas.length) return;
  const oldest = store.metas[first].id;
  // A guess may wake postponed work, whose metas need their bounds before the next guess.
  do {
    store.drain(env.mode);
    requireBounds(checker, env, first);
  } while (guessSizes(conversion, byDefault, (meta) => meta.id >= oldest));
}

/**
 * Solves the size metas from position `first` on that inequalities mention: a variable could not
 * take their place. The `free` ones may yet become variables, which their own types would bound.
 */
export function solveConstrainedSizes(
  checker: Checker,
  env: Environment,
  first: number,
  free: readonly Meta[],
): void {
  const { machine, store, conversion } = checker;
  if (!machine.builtins.has("SIZE") || first >= store.metas.length) return;
  const oldest = store.metas[first].id;
  const constrained = new Set<Blocker>();
  const collect = () => {
    for (const { subject, blockers } of store.openConstraints())
      if (subject.kind === "size") blockers.forEach((blocker) => constrained.add(blocker));
  };
  const isExempt = (meta: Meta) => !meta.solution && free.includes(meta) && !constrained.has(meta);
  do {
    store.drain(env.mode);
    collect();
    requireBounds(checker, env, first, isExempt);
    collect();
  } while (guessSizes(conversion, true, (meta) => meta.id >= oldest && constrained.has(meta)));
}

/** Solves every size meta, also those that postponed work has made since its block ended. */
export function solveAllSizes(checker: Checker, mode: SolvingMode): void {
  const { machine, store, output, conversion } = checker;
  if (!machine.builtins.has("SIZE")) return;
  const postponedAt = store.constraints.map(({ site }) => output.places.get(site)).find(Boolean);
  if (postponedAt) return solveSizesSince(checker, inMode(postponedAt, mode), 0, true);
  do store.drain(mode);
  while (guessSizes(conversion, true, () => true));
}

/** Whether this is `Size< i`, and nothing here shows that there is such a size. */
export function mayLackSizes(machine: Machine, env: Environment, type: Value): boolean {
  const bound = asSizeType(machine, type)?.bound;
  return !!bound && !hasSizeBelow(machine, env.context, bound);
}

/** Checks a function against `{j : Size< i} → ...` without the lambda that would bind `j`. */
export function passOverSizes(
  checker: Checker,
  env: Environment,
  span: Span,
  typed: Typed,
  expected: Value,
): Term {
  const { machine } = checker;
  const hiddenCount = (type: Value) => {
    const { variables } = openPis(machine, type);
    const visible = variables.findIndex(({ binder }) => binder.info.hiding === "visible");
    return visible < 0 ? variables.length : visible;
  };
  const application = new Application(typed.term, typed.type);
  insertHidden(checker, env, application, span, hiddenCount(typed.type) - hiddenCount(expected));
  return checker.coerce(env, span, application.typed(), expected);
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
  } else if (bound) abandon(env, span, { code: "EmptyTypeOfSizes", type });
}

/** The solver knows sizes that are variables or constants, and not functions of parameters. */
export function checkPostulatedSize(
  machine: Machine,
  env: Environment,
  span: Span,
  type: Term,
): void {
  const { context } = env;
  if (context.depth > 0 && asSizeType(machine, delay(context.env, type))) {
    abandon(env, span, { code: "PostulatedSizeInModule" });
  }
}
