// An expression that the user has typed at some place.
import { wordScopeProblem } from "../print/scope-problems.ts";
import { wordSyntaxProblem } from "../print/syntax-problems.ts";
import { applied, atom, namedApplication, open, visible, type Phrase } from "../print/phrase.ts";
import type { Expr } from "../scope/abstract.ts";
import { scopeTelescope } from "../scope/bindings.ts";
import { scopeExpression } from "../scope/check.ts";
import { Context } from "../scope/context.ts";
import { scopeDeclarations } from "../scope/declarations.ts";
import { scopeExpr } from "../scope/expressions.ts";
import type { Tree } from "../scope/mixfix.ts";
import { readRow } from "../scope/rows.ts";
import type * as C from "../syntax/concrete.ts";
import { DEFAULT_FIXITY, opensLeft, opensRight } from "../syntax/notation.ts";
import { parseExpression } from "../syntax/parse.ts";
import { columnAt } from "./edits.ts";
import type { Place } from "./place.ts";

export interface Input {
  readonly expr: Expr;
  /** The text as typed, and how it binds. Its later lines are indented as for `column`. */
  readonly phrase: Phrase;
  readonly column: number;
  /** The text applied to arguments. An operator's name with its operands becomes the operator. */
  write(args: readonly Phrase[]): Phrase;
}

const SELF_CONTAINED: ReadonlySet<C.Expr["kind"]> = new Set([
  ...(["name", "literal", "hole", "underscore", "parens", "idiom"] as const),
]);

function phraseOfTree(tree: Tree | null, text: string): Phrase {
  if (tree?.kind === "apply") return { form: "application", text };
  if (tree?.kind !== "operator" || tree.operands.some(({ kind }) => kind === "placeholder")) {
    return open(text);
  }
  const { notation, fixity } = tree.operator;
  const [left, right] = [opensLeft(notation), opensRight(notation)];
  if (left === right) return left ? { form: "operator", fixity, text } : atom(text);
  return { form: "operator", fixity: { ...fixity, associativity: left ? "left" : "right" }, text };
}

function phraseOf(place: Place, concrete: C.Expr, text: string): Phrase {
  if (SELF_CONTAINED.has(concrete.kind)) return atom(text);
  if (concrete.kind === "record") return { form: "application", text };
  if (concrete.kind !== "sequence") return open(text);
  const { kind: last } = concrete.items[concrete.items.length - 1];
  const isClosed = SELF_CONTAINED.has(last) || ["braces", "dot", "record"].includes(last);
  if (!isClosed) return open(text);
  const rules = { expr: scopeExpr, telescope: scopeTelescope, declarations: scopeDeclarations };
  const context = new Context(place.document.elaboration.request, rules);
  return phraseOfTree(readRow(context, place.scope, concrete.items), text);
}

/** A goal's own draft is indented for the place where it stands; other input, for a line's start. */
function startColumn({ document, goal }: Place, typed: string): number {
  const lines = (text: string) => text.trim().replaceAll("\r\n", "\n");
  if (goal && lines(document.draft(goal)) === lines(typed)) {
    return columnAt(document.source.text, document.draftSpan(goal).from);
  }
  return columnAt(typed, typed.length - typed.trimStart().length);
}

function writer({ scope }: Place, whole: C.Expr, phrase: Phrase): Input["write"] {
  const concrete = whole.kind === "parens" ? whole.inner : whole;
  if (concrete.kind !== "name") return (args) => applied(phrase, args.map(visible));
  const { qualifier, text } = concrete.name;
  const local = qualifier.length === 0 ? scope.local(text) : null;
  const [entry] = scope.names(qualifier, text);
  const fixity =
    (local ? local.traits.fixity : (entry?.fixity ?? entry?.name.fixity)) ?? DEFAULT_FIXITY;
  return (args) => namedApplication({ qualifier, text, fixity }, args.map(visible));
}

/** Parses and scope-checks, and refuses what fails. */
export function readInput(place: Place, typed: string): Input {
  const text = typed.trim();
  if (text === "") place.refuse("Interaction.EmptyInput", "There is no expression to work on.");
  const column = startColumn(place, typed);
  const parsed = parseExpression(" ".repeat(column - 1) + text);
  const unparsed = parsed.diagnostics.find(({ severity }) => severity !== "warning");
  if (unparsed) place.refuse(unparsed.problem.code, wordSyntaxProblem(unparsed.problem));
  const { request } = place.document.elaboration;
  const { expr, diagnostics } = scopeExpression(parsed.expr, place.scope, request);
  const unscoped = diagnostics.find(({ severity }) => severity !== "warning");
  if (unscoped) place.refuse(unscoped.problem.code, wordScopeProblem(unscoped.problem));
  const endsInComment = parsed.expr.span.to < parsed.source.text.length && /--.*$/.test(text);
  // What follows must not become part of the comment.
  const closed = endsInComment ? `${text}\n${" ".repeat(column - 1)}` : text;
  const phrase = phraseOf(place, parsed.expr, closed);
  return { expr, phrase, column, write: writer(place, parsed.expr, phrase) };
}
