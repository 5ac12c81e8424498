// Scopes functions. One that is known from an earlier load is only declared, and the rest is put
// off until somebody looks inside it.
import { NO_ATTRIBUTES } from "../../syntax/grammar/binders.ts";
import { spanning } from "../../syntax/span.ts";
import { type FunctionItem, type Item, NO_CHECKS } from "../blocks/items.ts";
import { FunctionScoper } from "../expressions/clauses.ts";
import type { History } from "../names/history.ts";
import type { QName } from "../names/names.ts";
import type { Scope } from "../names/scope.ts";
import type { Body } from "./body.ts";
import { isSugar, surroundingsOf } from "./tracking.ts";
import type * as A from "../names/abstract.ts";

/** `scope` is given if the frame has moved on since the function's place. */
export function scopeFunction(
  body: Body,
  item: FunctionItem,
  name: QName,
  scope?: Scope,
): A.Declaration {
  const { cx, frame } = body;
  cx.owner = name.key;
  const span = spanning(item.span, item.clauses.at(-1)?.clause.span ?? item.span);
  const { isPrivate } = item.signature.setting;
  const scoper = new FunctionScoper(cx, frame, scope, name.text, isPrivate, item.broken);
  const clauses = scoper.clauses(item.clauses);
  if (clauses.length === 0) return body.emit({ kind: "invalid", names: [name] }, span, scope);
  if (scoper.broken) cx.modifiers = { ...cx.modifiers, coverageCheck: false };
  return body.emit({ kind: "function", name, clauses }, span, scope);
}

/** The function of a block that holds nothing else, if no attribute or pragma speaks of it. */
export function plainFunction(block: Item): FunctionItem | null {
  if (block.kind !== "mutual" || block.items.length !== 2) return null;
  const item = block.items[1];
  if (item.kind !== "function" || item.signature !== block.items[0]) return null;
  const { setting, declaration, checks, span } = item.signature;
  const isPlain =
    block.span.from === span.from &&
    setting === item.setting &&
    setting.kind === "function" &&
    setting.opaque === null &&
    declaration.attributes === NO_ATTRIBUTES &&
    block.checks === NO_CHECKS &&
    checks === NO_CHECKS &&
    item.checks === NO_CHECKS;
  return isPlain ? item : null;
}

/** Null unless all its statements have versions. */
function statementsOf({ signature, clauses, broken }: FunctionItem): string | null {
  const { version } = signature.declaration;
  if (broken || !version || clauses.some(({ clause }) => !clause.version)) return null;
  return (
    version +
    clauses.map(({ clause, catchAll }) => (catchAll ? "!" : " ") + clause.version).join("")
  );
}

/** Scopes `block`, whose `plainFunction` is `item`. */
export function scopePlainFunction(
  body: Body,
  history: History,
  block: Item,
  item: FunctionItem,
): A.Declaration {
  const { cx, frame } = body;
  const { modifiers, inErasedModule } = cx;
  const { declaration, setting, span } = item.signature;
  const before = frame.scope;
  const name = body.create(declaration.name, "function", setting.isInstance);
  if (isSugar(name.text)) history.note(name.key);
  history.reach(span.from, surroundingsOf(body, item));
  history.declare(name);
  const { quiet } = history.known;
  const statements = statementsOf(item);
  const extent = item.clauses.at(-1)?.clause.span ?? item.span;
  const whole = spanning(block.span, extent);
  const version = statements === null ? null : history.versionOf(name, statements, extent);
  const isKnown = version !== null && quiet.get(version) === true;

  // Its version covers every rival, as it has the words of its own name.
  body.declare(name, setting, isKnown);
  const clashes = frame.hasClashed(name);
  // It may then hide an instance.
  if (clashes) history.note(name.key);
  const after = frame.scope;
  const scopeParts = (scope?: Scope): A.Declaration[] => {
    Object.assign(cx, { modifiers, inErasedModule });
    const signature = body.signature(name, declaration, before);
    const parts = [
      body.emit({ kind: "signature", signature }, span, before),
      scopeFunction(body, item, name, scope),
    ];
    cx.modifiers = modifiers;
    return parts;
  };

  if (isKnown) {
    history.cut(extent);
    const parts = cx.putOff(name, () => scopeParts(after));
    return {
      kind: "mutual",
      version,
      get body() {
        return parts();
      },
      modifiers,
      scope: after,
      span: whole,
    };
  }

  const { asides, pragmas } = cx;
  const parts = scopeParts();
  // A named `where` module, or a pragma inside the function, is seen by what follows.
  const isSealed = frame.scope.time === after.time && cx.pragmas === pragmas;
  if (isSealed) history.cut(extent);
  const isQuiet = isSealed && cx.asides === asides && !cx.lacksImport && !clashes;
  if (version === null || !isQuiet) return body.emit({ kind: "mutual", body: parts }, block.span);
  quiet.set(version, true);
  return body.emit({ kind: "mutual", version, body: parts }, whole);
}
