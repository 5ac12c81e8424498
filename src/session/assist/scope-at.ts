// What is in scope at a place in a text that is being typed, and so may be broken there.
import type { Declaration } from "../../scope/names/abstract.ts";
import type { Namespace } from "../../scope/names/namespace.ts";
import { Scope } from "../../scope/names/scope.ts";
import { meets, type Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { forEachNodeIn } from "../document/nodes.ts";
/** That of the next declaration, where a statement has left nothing in the tree. */
function scopeBetween(declarations: readonly Declaration[], offset: number): Scope | null {
  const at = declarations.findIndex(({ span }) => offset <= span.to);
  const next = declarations[at];
  if (next?.kind !== "module" || offset < next.span.from) return next ? Scope.of(next.scope) : null;
  const last = next.body.at(-1);
  return (
    scopeBetween(next.body, offset) ?? (last && next.name.parent ? Scope.of(last.scope) : null)
  );
}

/** The scope of the name that is being typed, or else of the one before it in its statement. */
export function scopeAt(document: Document, typed: Span): Scope {
  const { scoped } = document.elaboration;
  for (const { problem, span } of scoped.diagnostics)
    if ("scope" in problem && meets(span, typed)) return problem.scope;
  forEachNodeIn(document, { within: typed }, () => {});
  const start = lineStartOf(document, typed);
  let [best, from]: [Scope | null, number] = [null, start - 1];
  for (const { scope, written } of scoped.met.mentions) {
    if (scope && written.span.from > from && written.span.from <= typed.from)
      [best, from] = [scope, written.span.from];
  }
  return best ?? scopeBetween(scoped.declarations, typed.from) ?? Scope.of(scoped.inside);
}

export const lineStartOf = ({ source }: Document, { from }: Span): number =>
  source.lineSpan(source.position(from).line).from;

/** The module whose import directive is open at `typed`, if any. */
export function listedModule(
  { tokens, analysis }: Document,
  scope: Scope,
  typed: Span,
): Namespace | undefined {
  let token = tokens.before(typed);
  while (token && ["name", ";", "module"].includes(token.kind)) token = tokens.before(token);
  const keyword = token?.kind === "(" ? tokens.before(token)?.kind : undefined;
  if (keyword !== "using" && keyword !== "hiding" && keyword !== "renaming") return undefined;
  while (token && !["import", "open", "="].includes(token.kind)) token = tokens.before(token);
  const name = (token && tokens.after(token)?.text) ?? "";
  return token?.kind === "import"
    ? analysis.imports.get(name)?.scope.contents
    : scope.modules(name.split("."))[0]?.contents;
}

/** A line that does not parse binds nothing, so the unknown names on its left stand in. */
export function variablesOf(document: Document, scope: Scope, typed: Span): string[] {
  const bound: string[] = [];
  for (let local = scope.locals; local; local = local.previous) bound.push(local.name.text);
  const line = document.tokens.within({ from: lineStartOf(document, typed), to: typed.from });
  const left = line.slice(
    1,
    Math.max(
      0,
      line.findIndex(({ kind }) => kind === "="),
    ),
  );
  const unknown = left.filter(
    ({ kind, text }) =>
      kind === "name" && scope.names([], text).length + scope.tagged([], "word", text).length === 0,
  );
  return [...new Set([...bound, ...unknown.map(({ text }) => text)])];
}
