// The types of bound variables. A check keeps none, so unless one is written out, the file is
// checked with a hole at the place.
import type { Expr, TelescopeItem } from "../../scope/names/abstract.ts";
import type { LocalName } from "../../scope/names/names.ts";
import type { Node } from "../../scope/names/tree.ts";
import { countCodePoints } from "../../syntax/source.ts";
import { encloses, type Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { applyEdits, replacing } from "../document/edits.ts";
import { forEachNodeIn } from "../document/nodes.ts";
import { unlessRefused } from "../document/refusal.ts";
import { Place } from "../goal/place.ts";
import type { Session } from "../session.ts";

/** The place of `span`, were it a hole. Null if checking would not get there. */
export function placeFor(session: Session, document: Document, span: Span): Place | null {
  const { text } = document.source;
  // What follows on the last line keeps its column.
  const width = countCodePoints(
    text,
    Math.max(span.from + 1, text.lastIndexOf("\n", span.to) + 1),
    span.to,
  );
  const edited = applyEdits(text, [replacing(span, `?${" ".repeat(width)}`)]);
  const variant = unlessRefused(() => session.variant(document, edited));
  const goal = variant?.goals.find(({ hole }) => hole.span.from === span.from);
  return variant && goal ? new Place(variant, goal) : null;
}

/** The type of the variable that is called `text` at a place. */
export function typeOfLocal(place: Place, text: string): string | undefined {
  const local = place.locals.find(({ key }) => key.text === text);
  return (local && unlessRefused(() => place.speculate(() => place.show(local.type)))) || undefined;
}

/** The expressions that stand under the binders of `node`, each with the text that has those. */
function bodiesOf(node: Node): { readonly whole: Span; readonly body: Expr }[] {
  if (node.kind === "lambda" || node.kind === "pi" || (node.kind === "let" && "body" in node))
    return [{ whole: node.span, body: node.body }];
  if (!("clauses" in node)) return [];
  return node.clauses.flatMap(({ span, rhs }) => {
    let last = rhs;
    while ("next" in last) last = last.next;
    const body = last.kind === "expr" ? last.expr : last.kind === "with" && last.args[0].expr;
    return body ? { whole: span, body } : [];
  });
}

/** The type that the binder of `name` spells out, if it does. */
function writtenType(document: Document, name: LocalName): string | undefined {
  const types: (Expr | null)[] = [];
  forEachNodeIn(document, { within: name.site }, (node) => {
    const item = node as Node | TelescopeItem;
    if (item.kind === "binders" && item.binders.some((each) => each.name === name))
      types.push(item.type);
  });
  const [type] = types;
  return type && type.kind !== "underscore"
    ? document.source.slice(type.span).replace(/\s+/g, " ")
    : undefined;
}

/** Of the variable at `at`. At its binder, it is asked for at a use, or else in the binder's body. */
export function typeOfBound(session: Session, document: Document, name: LocalName, at: Span) {
  const written = writtenType(document, name);
  if (written) return written;
  const uses: Span[] = [];
  const bodies: Span[] = [];
  const dots: Span[] = [];
  forEachNodeIn(document, { within: at }, (node) => {
    if (node.kind === "dot") dots.push(node.span);
    if (
      node.kind === "local" &&
      node.name === name &&
      document.source.slice(node.span) === name.text
    )
      uses.push(node.span);
    for (const { whole, body } of bodiesOf(node))
      if (encloses(whole, name.site) && !encloses(body.span, name.site)) bodies.push(body.span);
  });
  const plain = uses.filter((use) => !dots.some((dot) => encloses(dot, use)));
  const hole = document.goals.find(({ hole }) => encloses(hole.span, at));
  const span = plain.find(({ from }) => from === at.from) ?? plain[0] ?? bodies[0];
  const place = hole ? new Place(document, hole) : span && placeFor(session, document, span);
  return place ? typeOfLocal(place, name.text) : undefined;
}
