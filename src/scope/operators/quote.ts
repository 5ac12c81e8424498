import type { Span } from "../../syntax/span.ts";
import type { Argument } from "../names/abstract.ts";
import type { QName } from "../names/names.ts";
import { meaningOf, noteUse, reportUnresolved } from "../names/resolve.ts";
import type { Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import type { Tree } from "./mixfix.ts";
import { sketchTree } from "./operators.ts";

type Quotation = { span: Span } & ({ kind: "quote"; name: QName } | { kind: "invalid" });

/** `quote x`, as an expression or as a pattern. `span` covers both words. */
export function quotation(
  cx: Scoper,
  scope: Scope,
  argument: Argument<Tree> | undefined,
  span: Span,
  place: "CannotQuote.Expression" | "CannotQuote.Pattern",
): Quotation {
  if (!argument) return cx.invalid("CannotQuote.Nothing", span);
  if (argument.hiding !== "visible") return cx.invalid("CannotQuote.Hidden", span);
  const subject = sketchTree(argument.body);
  let expr = argument.body.kind === "atom" ? argument.body.expr : null;
  while (expr?.kind === "parens") expr = expr.inner;
  if (expr?.kind !== "name") return cx.invalid(place, span, subject);
  const meaning = meaningOf(scope, expr.name);
  if (meaning.kind === "unknown" || meaning.kind === "ambiguous") {
    reportUnresolved(cx, scope, expr.name, meaning);
    return { kind: "invalid", span };
  }
  if (meaning.kind === "global" && meaning.suffix === null) {
    const [name] = meaning.names;
    const single = meaning.names.every(({ canonical }) => canonical === name.canonical);
    if (single && name.kind !== "pattern-synonym" && name.kind !== "variable") {
      noteUse(cx, cx.mention(expr.name, meaning.names, scope), expr.span);
      return { kind: "quote", name, span };
    }
  }
  return cx.invalid("CannotQuote.Expression", span, subject);
}
