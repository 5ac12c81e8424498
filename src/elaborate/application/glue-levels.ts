// `Glue A T e` is in the universe of `T`, whatever that of `A`. Where its face is `i0`, `glue` and `unglue`
// make `A` a retract of it. With `Set` for `A` and `Set` for the universe that is Girard's paradox, so
// `glue` needs the level of `A` to be at most that of `T`.
import { patternValues } from "../../core/eval/clause.ts";
import { delay } from "../../core/eval/evaluate.ts";
import { levelMax } from "../../core/syntax/level.ts";
import type { Global, Value } from "../../core/syntax/model.ts";
import type { Span } from "../../syntax/span.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";
import type { Application } from "./heads.ts";

/**
 * The positions of two levels among the arguments of the definition in hand, if it may take their order
 * for granted. Each use of it must then show that order.
 */
function assumable(
  { machine, block, store }: Checker,
  { clause, owner }: Environment,
  levels: readonly Value[],
): number[] | null {
  // Instances and macros are used without being applied.
  if (clause?.global.name !== owner.name || owner.name.isInstance || owner.name.kind === "macro")
    return null;
  // The term could reach another definition of the block, or a header, as the solution of a meta.
  const isOther = ({ name, definition }: Global) =>
    name !== owner.name &&
    !(definition.kind === "function" && definition.origin.kind !== "declared");
  if (store.hasHeaderMetas || [...block.members.keys()].some(isOther)) return null;
  if (block.mentioned.has(clause.global)) return null;
  const args = patternValues(clause.patterns, clause.context.env);
  const positions = levels.map((level) => args.indexOf(machine.whnf(level)));
  const earlier = clause.global.entry.attributes.orderedLevels ?? positions;
  return positions.every((at, i) => at >= 0 && at === earlier[i]) ? positions : null;
}

/** Requires the order of levels that the head of a finished application takes for granted, if any. */
export function requireOrderedLevels(
  checker: Checker,
  env: Environment,
  { assuming, args }: Application,
  span: Span,
): void {
  const positions = assuming?.entry.attributes.orderedLevels;
  if (!assuming || !positions) return;
  if (positions.some((at) => at >= args.length))
    abandon(env, span, { code: "DefinitionAssumesLevels", name: assuming.name });
  const [bottom, top] = positions.map((at) => delay(env.context.env, args[at]));
  requireGlueLevels(checker, env, bottom, top, span);
}

/** `bottom` and `top` are the levels that `glue` is applied at. */
export function requireGlueLevels(
  checker: Checker,
  env: Environment,
  bottom: Value,
  top: Value,
  span: Span,
): void {
  const { machine, conversion } = checker;
  if (!checker.options.universeCheck) return;
  const level = checker.builtin(env, span, "LEVEL").call;
  if (conversion.convertible(levelMax(bottom, top), top, level)) return;
  const blockers = blockersIn(machine, bottom, top);
  if (blockers.length > 0)
    return checker.later(
      env,
      span,
      { kind: "at-most", left: bottom, right: top },
      blockers,
      (now) => requireGlueLevels(checker, now, bottom, top, span),
    );
  const orderedLevels = assumable(checker, env, [bottom, top]);
  if (!orderedLevels) return abandon(env, span, { code: "GlueLowersLevel", bottom, top });
  const global = checker.global(env.owner.name);
  checker.update(global, { attributes: { ...global.entry.attributes, orderedLevels } });
}
