// Where a metaprogram runs, and what the names and metas that it mentions mean there.
import type { BuiltinName } from "../../../core/syntax/builtins.ts";
import type { Global, Meta, Value } from "../../../core/syntax/model.ts";
import type { QName } from "../../../scope/names/names.ts";
import type { Span } from "../../../syntax/span.ts";
import type { Checker } from "../../state/checker.ts";
import type { Environment } from "../../state/environment.ts";
import type { Fault } from "../../state/problems.ts";
import { abandon, Abandon } from "../../state/recovery.ts";
import { sharedArguments } from "../../state/unscoped-names.ts";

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

/** What `global` is given without its being written here, if that is certain to fit its type. */
export function unwrittenArguments({ checker, env }: MacroSite, global: Global): readonly Value[] {
  return sharedArguments(checker, env, global) ?? [];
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
