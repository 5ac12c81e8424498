// A function that is defined under a lock is closed over its context. It takes the hidden variables
// as squashed arguments, so that whoever calls it knows that it does not use them.
import { demand } from "../../core/eval/evaluate.ts";
import { enterAll, telescopeOf } from "../../core/eval/read-back.ts";
import { isHidden, squashedUnlessCrisp, UNLOCKED } from "../../core/syntax/cohesion.ts";
import type { Checker } from "./checker.ts";
import { continuousInCrisp } from "../../unify/metas/usable.ts";
import type { Span } from "../../syntax/span.ts";
import { asVariable } from "../../core/syntax/values.ts";
import type { Context, Value } from "../../core/syntax/model.ts";
import { type Environment, refine, withUsage } from "./environment.ts";
import { abandon } from "./recovery.ts";

/** `env` over new variables, with those that its lock hides squashed. Terms mean the same in both. */
export function withHiddenSquashed(env: Environment): Environment {
  const { lock } = env.usage;
  if (!lock) return env;
  const hidden = env.context
    .variables()
    .map(
      ({ binder: { info } }, at) =>
        info.cohesion === "continuous" && isHidden(lock, info.cohesion, at),
    );
  if (!hidden.includes(true)) return env;
  const prefix = env.context.prefix(hidden.indexOf(true));
  const telescope = telescopeOf(env.context, prefix.depth).map((entry, i) =>
    hidden[prefix.depth + i] ? squashedUnlessCrisp(entry) : entry,
  );
  const context = enterAll(prefix, telescope);
  return refine(env, { context, prefix, images: context.env, originals: context.env });
}

/** The place of a crisp definition. The variables that its own type generalises are not hidden. */
export function inCrispDefinition(locked: Environment): Environment {
  const env = withHiddenSquashed(locked);
  const count = env.usage.lock?.count ?? 0;
  return withUsage(env, { ...env.usage, lock: { ...UNLOCKED, count } });
}

/** Requires a type of `context` that no one has written to have only crisp variables in crisp positions. */
export function requireCohesive(
  checker: Checker,
  env: Environment,
  context: Context,
  type: Value,
  span: Span,
): void {
  const culprit = continuousInCrisp(checker.store, context, type);
  if (!culprit) return;
  const text = asVariable(demand(culprit))?.binder.name ?? "_";
  abandon(env, span, { code: "VariableIsOfUnusableCohesion", text });
}
