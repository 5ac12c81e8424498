// `Glue A T e` is in the universe of `T`, whatever that of `A`. Where its face is `i0`, `glue` and `unglue`
// make `A` a retract of it. With `Set` for `A` and `Set` for the universe that is Girard's paradox, so
// `glue` needs the level of `A` to be at most that of `T`.
import { levelMax } from "../../core/syntax/level.ts";
import type { Global, Value } from "../../core/syntax/model.ts";
import { asVariable } from "../../core/syntax/values.ts";
import type { Span } from "../../syntax/span.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";

/**
 * Whether the definition in hand may take the order of two level variables for granted. Some levels do
 * fit, and it says nothing of others as long as it is private and nothing uses it.
 */
function mayAssume(
  { machine, block, store }: Checker,
  env: Environment,
  levels: readonly Value[],
): boolean {
  const { clause, owner } = env;
  if (clause?.global.name !== owner.name || owner.name.isInstance || !owner.modifiers.private)
    return false;
  // The term could reach another definition of the block, or a header, as the solution of a meta.
  if (store.hasHeaderMetas) return false;
  const isOther = ({ name, definition }: Global) =>
    name !== owner.name &&
    !(definition.kind === "function" && definition.origin.kind !== "declared");
  if (block.mentioned.has(clause.global) || [...block.members.keys()].some(isOther)) return false;
  return levels.every((level) => {
    const home = asVariable(machine.whnf(level))?.context;
    return !!home && clause.context.startsWith(home);
  });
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
  if (!mayAssume(checker, env, [bottom, top]))
    abandon(env, span, { code: "GlueLowersLevel", bottom, top });
  const global = checker.global(env.owner.name);
  checker.update(global, { attributes: { ...global.entry.attributes, assumesLevels: true } });
}
