// An expression that the user has typed at some place.
import {
  applied,
  atom,
  namedApplication,
  open,
  type Phrase,
  visible,
} from "../../print/terms/phrase.ts";
import { wordScopeProblem } from "../../print/wording/scope-problems.ts";
import { wordSyntaxProblem } from "../../print/wording/syntax-problems.ts";
import { scopeExpression } from "../../scope/check.ts";
import { scopeDeclarations } from "../../scope/declarations/declarations.ts";
import { scopeTelescope } from "../../scope/expressions/bindings.ts";
import { scopeExpr } from "../../scope/expressions/expressions.ts";
import type { Expr, WrittenBinder } from "../../scope/names/abstract.ts";
import { Scoper } from "../../scope/names/scoper.ts";
import { atomTree, type Tree } from "../../scope/operators/mixfix.ts";
import { readRow } from "../../scope/operators/rows.ts";
import { VISIBLE } from "../../syntax/arg-info.ts";
import { type ParsedExpression, parseExpression } from "../../syntax/grammar/parse.ts";
import { DEFAULT_FIXITY, opensLeft, opensRight } from "../../syntax/notation.ts";
import type { Source } from "../../syntax/source.ts";
import { columnAt, editedSlice, replacing } from "../document/edits.ts";
import { usesOf } from "./local-uses.ts";
import type { Place } from "./place.ts";
import type * as C from "../../syntax/concrete.ts";

interface Input {
  readonly expr: Expr;
  /** The text as typed, and how it binds. Its later lines are indented as for `column`. */
  readonly phrase: Phrase;
  readonly column: number;
  /** The text with the printer's brackets in place of its own. */
  reprint(): Phrase;
  /** The text applied to arguments. An operator's name with its operands becomes the operator. */
  write(args: readonly Phrase[]): Phrase;
  /** The text applied to new holes. */
  withHoles(count: number): Phrase;
}

const SELF_CONTAINED: ReadonlySet<C.Expr["kind"]> = new Set([
  ...(["name", "literal", "hole", "underscore", "parens", "idiom"] as const),
]);

/** An expression with its operators parsed. */
function treeOf(place: Place, concrete: C.Expr): Tree | null {
  if (concrete.kind !== "sequence") return atomTree(concrete);
  const rules = { expr: scopeExpr, telescope: scopeTelescope, declarations: scopeDeclarations };
  return readRow(
    new Scoper(place.document.elaboration.request, rules),
    place.scope,
    concrete.items,
  );
}

const isPlaceholder = ({ kind }: Tree): boolean => kind === "placeholder";

/** Whether it ends in a lambda or the like, which takes in whatever follows. */
function runsOn(tree: Tree): boolean {
  if (tree.kind === "placeholder") return false;
  if (tree.kind === "atom") {
    const { kind } = tree.expr;
    return !SELF_CONTAINED.has(kind) && !["braces", "dot", "record"].includes(kind);
  }
  const last = (tree.kind === "apply" ? tree.args : tree.operands).at(-1);
  return last?.span.to === tree.span.to && runsOn(last);
}

function phraseOf(tree: Tree | null, text: string): Phrase {
  if (!tree || tree.kind === "placeholder") return open(text);
  if (!runsOn(tree)) return closedPhrase(tree, text);
  return tree.kind === "atom" ? open(text) : { ...open(text), whenLast: closedPhrase(tree, text) };
}

function closedPhrase(tree: Exclude<Tree, { kind: "placeholder" }>, text: string): Phrase {
  if (tree.kind === "atom" && SELF_CONTAINED.has(tree.expr.kind)) return atom(text);
  if (tree.kind !== "operator") return { form: "application", text };
  if (tree.operands.some(isPlaceholder)) return open(text);
  const { notation, fixity } = tree.operator;
  const [left, right] = [opensLeft(notation), opensRight(notation)];
  if (left === right) return left ? { form: "operator", fixity, text } : atom(text);
  return { form: "operator", fixity: { ...fixity, associativity: left ? "left" : "right" }, text };
}

/** The applications and operators of `tree` with the brackets that the printer would give them. */
function reprinted(place: Place, source: Source, tree: Tree): Phrase {
  const part = (each: Tree) => visible(reprinted(place, source, each));
  const inner =
    tree.kind === "atom" && tree.expr.kind === "parens" ? treeOf(place, tree.expr.inner) : null;
  if (inner) return reprinted(place, source, inner);
  if (tree.kind === "apply") return applied(part(tree.head).phrase, tree.args.map(part));
  if (tree.kind === "operator" && tree.operator.spelled && !tree.operands.some(isPlaceholder))
    return namedApplication(
      { ...tree.operator.name, fixity: tree.operator.fixity },
      tree.operands.map(part),
    );
  const text = source.slice(tree.span);
  return tree.kind === "atom" && ["braces", "dot"].includes(tree.expr.kind)
    ? atom(text)
    : phraseOf(tree, text);
}

/** Taking such a text apart would lose its comments or its layout. */
const hasLayout = ({ text }: Source): boolean => /[\r\n]|--|\{-/.test(text);

/** A goal's own draft is indented for the place where it stands; other input, for a line's start. */
function startColumn({ document, goal }: Place, typed: string): number {
  const lines = (text: string) => text.trim().replace(/\r\n?/g, "\n");
  if (goal && lines(document.draft(goal)) === lines(typed)) {
    return columnAt(document.source.text, document.draftSpan(goal).from);
  }
  return columnAt(typed, typed.length - typed.trimStart().length);
}

/** Rewrites `_+_`, `_+_ 1` and `1 +_` as operators once they have all their operands. */
function writer(place: Place, { source, expr }: ParsedExpression, phrase: Phrase): Input["write"] {
  const plain: Input["write"] = (args) => applied(phrase, args.map(visible));
  const tree = treeOf(place, expr.kind === "parens" ? expr.inner : expr);
  if (!tree || hasLayout(source)) return plain;
  const part = (whole: Tree) => {
    const inner =
      whole.kind === "atom" && whole.expr.kind === "parens"
        ? treeOf(place, whole.expr.inner)
        : whole;
    return phraseOf(inner, source.slice((inner ?? whole).span));
  };
  if (tree.kind === "operator" && tree.operands.some(isPlaceholder)) {
    const { operator, operands } = tree;
    const name = { ...operator.name, fixity: operator.fixity };
    return ([...args]) => {
      if (args.length < operands.filter(isPlaceholder).length) return plain(args);
      const filled = operands.flatMap((each) =>
        isPlaceholder(each) ? args.splice(0, 1) : part(each),
      );
      return namedApplication(name, [...filled, ...args].map(visible));
    };
  }
  const [head, given] = tree.kind === "apply" ? [tree.head, tree.args] : [tree, []];
  const isOperand = (arg: Tree) => arg.kind === "atom" && SELF_CONTAINED.has(arg.expr.kind);
  if (head.kind !== "atom" || head.expr.kind !== "name" || !given.every(isOperand)) return plain;
  const { qualifier, text } = head.expr.name;
  const local = qualifier.length === 0 ? place.scope.local(text) : null;
  const [entry] = place.scope.names(qualifier, text);
  const fixity =
    (local ? local.traits.fixity : (entry?.fixity ?? entry?.name.fixity)) ?? DEFAULT_FIXITY;
  const name = { qualifier, text, fixity };
  return (args) =>
    args.length > 0 ? namedApplication(name, [...given.map(part), ...args].map(visible)) : phrase;
}

/** A lambda applied to holes is its body with the holes in it, unless that would repeat one. */
function reduced(
  place: Place,
  { source, expr: concrete }: ParsedExpression,
  expr: Expr,
  count: number,
): Phrase | null {
  if (
    count === 0 ||
    expr.kind !== "lambda" ||
    concrete.kind !== "lambda" ||
    /[\r\n]/.test(source.text)
  )
    return null;
  const binders = expr.telescope.flatMap((item): readonly (WrittenBinder | null)[] =>
    item.kind === "binders" && !item.type ? item.binders : [null],
  );
  const names = binders.flatMap((binder) =>
    binder?.info === VISIBLE && !binder.pattern ? binder.name : [],
  );
  if (names.length < Math.max(count, binders.length)) return null;
  const uses = names.slice(0, count).map((name) => usesOf(name, expr.body));
  if (uses.some(([use, again], i) => again || (use && source.slice(use) !== names[i].text)))
    return null;
  const body = editedSlice(
    source.text,
    uses.flat().map((use) => replacing(use, "?")),
    concrete.body.span,
  );
  const rest = names.slice(count).map(({ text }) => text);
  if (rest.length > 0) return open(`λ ${rest.join(" ")} → ${body}`);
  return phraseOf(treeOf(place, parseExpression(body).expr), body);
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
  const tree = treeOf(place, parsed.expr);
  const phrase = phraseOf(tree, closed);
  const reprint = () =>
    tree && !hasLayout(parsed.source) ? reprinted(place, parsed.source, tree) : phrase;
  const write = writer(place, parsed, phrase);
  const withHoles = (count: number) =>
    reduced(place, parsed, expr, count) ?? write(new Array(count).fill(atom("?")));
  return { expr, phrase, column, reprint, write, withHoles };
}
