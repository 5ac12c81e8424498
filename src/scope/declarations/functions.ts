// Scopes functions. One that is known from an earlier load is only declared, and the rest is put
// off until somebody looks inside it.
import { NO_ATTRIBUTES } from "../../syntax/grammar/binders.ts";
import { spanning } from "../../syntax/span.ts";
import type { FunctionItem, Item } from "../blocks/items.ts";
import { FunctionScoper } from "../expressions/clauses.ts";
import { SUGAR_NAMES } from "../expressions/sugar.ts";
import type { History } from "../names/history.ts";
import type { QName } from "../names/names.ts";
import type { Scope } from "../names/scope.ts";
import type { Body } from "./body.ts";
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
  const [signature, item] = block.items;
  if (item.kind !== "function" || item.signature !== signature) return null;
  const { setting, declaration, checks } = item.signature;
  const isPlain =
    block.span.from === signature.span.from &&
    setting === item.setting &&
    setting.kind === "function" &&
    setting.opaque === null &&
    declaration.attributes === NO_ATTRIBUTES &&
    [block.checks, checks, item.checks].every((all) =>
      Object.values(all).every((check) => check === undefined),
    );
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

function surroundingsOf({ frame }: Body, { setting }: Item): string {
  let text = `${setting.isPrivate} ${setting.isInstance} ${setting.isAbstract}`;
  for (let module: QName | null = frame.module; module; module = module.parent)
    text += ` ${module.key}`;
  return text;
}

/** Notation uses such a name without writing it. */
const isSugar = ({ text }: QName): boolean => SUGAR_NAMES.some((each) => each === text);

const endOf = (item: Item): number =>
  (item.kind === "function" ? item.clauses.at(-1)?.clause.span.to : undefined) ?? item.span.to;

/**
 * Runs `scoping` on a type, a postulate or a mutual block. If all that it leaves in scope is names of
 * its own, an edit of it has only the functions scoped again that have one of their words.
 */
export function scopeDefinitions(
  body: Body,
  history: History,
  block: Item,
  scoping: () => A.Declaration[],
): A.Declaration[] {
  const { cx } = body;
  const members = block.kind === "mutual" ? block.items : [block];
  const isDefinition = ({ kind, setting }: Item) =>
    kind !== "other" && kind !== "unquote" && kind !== "mutual" && setting === block.setting;
  if (!members.every(isDefinition)) return scoping();
  history.reach(block.span.from, surroundingsOf(body, block));
  const { asides, pragmas } = cx;
  const [scoped, names] = cx.collectingNames(scoping);
  const isSealed =
    cx.asides === asides &&
    cx.pragmas === pragmas &&
    !names.some((name) => name.target || isSugar(name));
  const end = members.reduce((last, each) => Math.max(last, endOf(each)), block.span.to);
  history.pass(names, end, isSealed);
  return scoped;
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
  body.declare(name, setting);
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

  if (isSugar(name)) history.note(name.key);
  history.reach(span.from, surroundingsOf(body, item));
  history.declare(name);
  const { quiet } = history.known;
  const statements = statementsOf(item);
  const extent = item.clauses.at(-1)?.clause.span ?? item.span;
  const whole = spanning(block.span, extent);
  const version = statements === null ? null : history.versionOf(name, statements, extent);
  if (version !== null && quiet.get(version)) {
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
  if (version === null || !isSealed || cx.asides > asides || cx.hasFailed)
    return body.emit({ kind: "mutual", body: parts }, block.span);
  quiet.set(version, true);
  return body.emit({ kind: "mutual", version, body: parts }, whole);
}
