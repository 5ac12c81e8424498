// Reads the expression that a metaprogram gives to `checkFromStringTC`.
import { scopeExpression } from "../../scope/check.ts";
import type { Expr } from "../../scope/names/abstract.ts";
import { LocalName, QName } from "../../scope/names/names.ts";
import { Scope } from "../../scope/names/scope.ts";
import type { Severity } from "../../syntax/diagnostic.ts";
import { parseExpression } from "../../syntax/grammar/parse.ts";
import { fail, lookUp, type MacroSite } from "./syntax/macro-site.ts";

/** Goals and modules need a place in the file, which text made by a program does not have. */
const PLACED: ReadonlySet<unknown> = new Set(["hole", "open", "import", "application", "module"]);

/** A copy of a concrete tree in which everything stands where the macro is called. */
function relocated<Tree>(place: MacroSite, tree: Tree): Tree {
  const copy = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(copy);
    if (typeof part !== "object" || part === null || ("hiding" in part && "id" in part))
      return part;
    if ("from" in part && typeof part.from === "number") return place.span;
    if ("kind" in part && PLACED.has(part.kind)) {
      fail(place, { code: "Unsupported", feature: "holes and modules in checkFromStringTC" });
    }
    return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, copy(value)]));
  };
  return copy(tree) as Tree;
}

/** The definitions that a part of an abstract tree refers to, other than by quoting them. */
function namesUsedIn(part: unknown): QName[] {
  if (part instanceof QName) return [part];
  if (typeof part !== "object" || part === null) return [];
  return "kind" in part && part.kind === "quote" ? [] : Object.values(part).flatMap(namesUsedIn);
}

/** `text` as an expression in the scope of the macro call. */
export function readExpression(place: MacroSite, text: string): Expr {
  const { checker, env } = place;
  const names: LocalName[] = [];
  for (let local = env.locals; local; local = local.next) {
    if (local.key instanceof LocalName) names.push(local.key);
  }
  const scope = names.reduceRight((outer, name) => outer.bind(name), Scope.of(env.scope));
  const isError = ({ severity }: { severity: Severity }) => severity !== "warning";
  const parsed = parseExpression(text);
  const unparsed = parsed.diagnostics.find(isError);
  if (unparsed) fail(place, { code: "Unquote.UnparsedSource", text, cause: unparsed.problem });
  const request = {
    topModule: env.module.topModule,
    options: checker.options,
    importModule: () => undefined,
  };
  const { expr, diagnostics } = scopeExpression(relocated(place, parsed.expr), scope, request);
  const unscoped = diagnostics.find(isError);
  if (unscoped) fail(place, { code: "Unquote.UnscopedSource", text, cause: unscoped.problem });
  // The names of an `unquoteDecl` are in scope before its metaprogram has declared them.
  for (const name of namesUsedIn(expr)) lookUp(place, name);
  return expr;
}
