// Tells the history of a load what a declaration leaves in scope. Where that is only some names, an
// edit of it has only the functions scoped again that have one of their words.
import { spanning } from "../../syntax/span.ts";
import type { Item } from "../blocks/items.ts";
import { SUGAR_NAMES } from "../expressions/sugar.ts";
import { type History, notationOf } from "../names/history.ts";
import type { QName } from "../names/names.ts";
import { NONE } from "../names/namespace.ts";
import type { Body } from "./body.ts";
import type * as C from "../../syntax/concrete.ts";
import type * as A from "../names/abstract.ts";

export function surroundingsOf({ modulePath }: Body, { setting }: Item): string {
  const { isPrivate, isInstance, isAbstract } = setting;
  return isPrivate || isInstance || isAbstract
    ? `${isPrivate} ${isInstance} ${isAbstract}${modulePath}`
    : modulePath;
}

/** Notation uses such a name without writing it. */
export const isSugar = (text: string): boolean => SUGAR_NAMES.some((each) => each === text);

const endOf = (item: Item): number =>
  (item.kind === "function" ? item.clauses.at(-1)?.clause.span.to : undefined) ?? item.span.to;

function isDefinition(item: Item): boolean {
  if (item.kind === "other") return item.declaration.kind === "synonym";
  return item.kind !== "unquote" && item.kind !== "mutual";
}

/** Runs `scoping` on an item that is neither a plain function nor a module. */
export function scopeTracked(
  body: Body,
  history: History,
  item: Item,
  scoping: () => A.Declaration[],
): A.Declaration[] {
  const { cx } = body;
  const members = item.kind === "mutual" ? item.items : [item];
  const definesOnly = members.every((each) => isDefinition(each) && each.setting === item.setting);
  if (definesOnly) history.reach(item.span.from, surroundingsOf(body, item));
  const { asides, pragmas } = cx;
  const [scoped, names] = cx.collectingNames(scoping);
  if (definesOnly) {
    const isSealed =
      cx.asides === asides &&
      cx.pragmas === pragmas &&
      !names.some(({ target, text }) => target || isSugar(text));
    const end = members.reduce((last, each) => Math.max(last, endOf(each)), item.span.to);
    history.pass(names, end, isSealed);
    return scoped;
  }
  // Its text stays in the history, but that of its fixities does not.
  for (const name of names) history.note(notationOf(name));
  if (item.kind === "other") declareListed(body, history, item, item.declaration);
  return scoped;
}

/** In `open M using (a; b)`, each listed name counts as a definition, and the rest as other text. */
function declareListed(body: Body, history: History, item: Item, statement: C.Declaration): void {
  if (statement.kind !== "open" && !(statement.kind === "import" && statement.opens)) return;
  const { using, hiding, renaming, isPublic } = statement.directive;
  if (!using || using.length === 0) return;
  const list = spanning(using[0].name.span, using[using.length - 1].name.span);
  const others = [...hiding, ...renaming].map(({ name }) => name.span).concat(isPublic ?? []);
  if (others.some(({ from }) => list.from < from && from < list.to)) return;
  const { scope } = body.frame;
  const listed = using.map(({ isModule, name: { text } }) => ({
    label: `${isModule} ${text}`,
    text,
    names: scope.names(NONE, text).map(({ name }) => name),
  }));
  // `Set₁` has no word `Set`.
  const takesSuffix = ({ traits }: QName) => traits.takesSuffix;
  if (listed.some(({ text, names }) => isSugar(text) || names.some(takesSuffix))) return;
  history.omit(list);
  history.reach(statement.span.to, surroundingsOf(body, item));
  for (const { label, text, names } of listed) {
    const bringsInstances =
      names.some(({ isInstance }) => isInstance) ||
      scope.modules([text]).some(({ contents }) => contents.instances(true).length > 0);
    if (bringsInstances) history.note(label);
    const words = names.flatMap(({ traits }) => traits.notation?.words ?? []);
    history.declareWords([text, ...words].join(" "), label);
  }
}
