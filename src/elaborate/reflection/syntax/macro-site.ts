// Where a metaprogram runs, and what the names and metas that it mentions mean there.
import type { BuiltinName } from "../../../core/syntax/builtins.ts";
import type { Global, Meta, Value } from "../../../core/syntax/model.ts";
import type { QName } from "../../../scope/names/names.ts";
import type { Span } from "../../../syntax/span.ts";
import type { Checker } from "../../state/checker.ts";
import { type Environment, frameFor } from "../../state/environment.ts";
import type { Fault } from "../../state/problems.ts";
import { abandon, Abandon } from "../../state/recovery.ts";

export interface MacroSite {
  readonly checker: Checker;
  readonly env: Environment;
  /** Of the macro call. Reflected terms have no places of their own. */
  readonly span: Span;
}

export function fail({ env, span }: MacroSite, fault: Fault): never {
  return abandon(env, span, fault);
}

export function builtin({ checker, env, span }: MacroSite, name: BuiltinName): Global {
  return checker.builtin(env, span, name);
}

/** What a quoted name stands for. A fresh name stands for nothing until it is declared. */
export function lookUp(place: MacroSite, name: QName): Global {
  const global = place.checker.global(name);
  if (global.definition.kind !== "invalid") return global;
  if (place.checker.recovery.failed.has(global)) throw new Abandon(null);
  return fail(place, { code: "Unquote.UnboundName", name });
}

/**
 * The leading arguments of `global` that go unwritten here, being the parameters of the modules
 * around both. Null if its type does not start with them: the checker's own functions and those
 * under a clause that has refined the parameters, which only reflection can name from outside.
 */
export function sharedArguments(
  { checker, env }: MacroSite,
  global: Global,
): readonly Value[] | null {
  const { name, definition } = global;
  const frame = frameFor(env, name);
  if (!frame || frame.args.length === 0) return [];
  if (definition.kind === "function" && definition.origin.kind !== "declared") return null;
  for (let module = name.parent; module && module !== frame.module; module = module.parent) {
    const section = checker.global(module).definition;
    if (section.kind === "section" && section.refined) return null;
  }
  return frame.args;
}

/** False for a meta of another module, or of work that was undone: nothing would ever solve it. */
export function isLive({ store, output }: Checker, meta: Meta): boolean {
  return meta.solution !== null || store.metas.lastIndexOf(meta) >= 0 || output.open.includes(meta);
}

/** Fails unless a metaprogram may still put this meta into a term. */
export function requireCurrent(place: MacroSite, meta: Meta): void {
  const { checker } = place;
  if (checker.quotedMetas.has(meta) && isLive(checker, meta)) return;
  fail(place, { code: "Unquote.StaleMeta", id: meta.id });
}
