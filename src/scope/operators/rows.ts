// Scopes names and applications: rows of atoms, with their operators, sections and notations.
import { VISIBLE } from "../../syntax/arg-info.ts";
import { itemsOf, namesIn, sequenceOf } from "../../syntax/concrete.ts";
import { bindersOf, NO_ATTRIBUTES } from "../../syntax/grammar/binders.ts";
import {
  ARGUMENT,
  HEAD,
  type NotationPart,
  operandPrecedence,
  type Precedence,
  TOP,
} from "../../syntax/notation.ts";
import { type Span, spanning } from "../../syntax/span.ts";
import type { Argument, Expr, WrittenBinder } from "../names/abstract.ts";
import { LocalName } from "../names/names.ts";
import { isField, type Meaning, meaningOf, noteUse, reportUnresolved } from "../names/resolve.ts";
import type { Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { atomTree, type Tree } from "./mixfix.ts";
import { parseRow, sketch, sketchTree } from "./operators.ts";
import { quotation } from "./quote.ts";
import { argumentOf, namelessHead } from "./read-pattern.ts";
import { applyTo, expandInExpression } from "./synonyms.ts";
import { isUnknown, reportUnknownWords } from "./unknown-words.ts";
import type * as C from "../../syntax/concrete.ts";

const NO_ARGUMENTS: readonly Argument<Expr>[] = [];

export function plainBinder(name: LocalName): WrittenBinder {
  return { name, label: null, info: VISIBLE, pattern: null, tactic: null, span: name.site };
}

export function visible<Body extends { span: Span }>(body: Body): Argument<Body> {
  return { hiding: "visible", label: null, body, span: body.span };
}

/** A name with the given meaning, applied to `args`. `span` covers both. */
export function applyName(
  cx: Scoper,
  scope: Scope,
  name: C.Name,
  meaning: Meaning,
  args = NO_ARGUMENTS,
  span = name.span,
): Expr {
  if (meaning.kind === "local") {
    cx.mention(name, [meaning.name], scope, span);
    return applyTo({ kind: "local", name: meaning.name, span: name.span }, args, span);
  }
  if (meaning.kind !== "global") {
    reportUnresolved(cx, scope, name, meaning);
    return applyTo({ kind: "invalid", span: name.span }, args, span);
  }
  const { suffix } = meaning;
  const names = cx.mention(name, meaning.names, scope, span);
  noteUse(cx, names, name.span, name.text);
  switch (names[0].kind) {
    case "pattern-synonym":
      return expandInExpression(cx, names, args, span);
    case "constructor":
      return applyTo({ kind: "constructor", names, span: name.span }, args, span);
    case "field":
      return applyTo({ kind: "projection", names, span: name.span }, args, span);
    default:
      return applyTo({ kind: "global", name: names[0], suffix, span: name.span }, args, span);
  }
}

/** The one reading of a row, or null after an error. */
export function readRow(
  cx: Scoper,
  scope: Scope,
  items: readonly C.Expr[],
  { trees, operators } = parseRow(cx, scope, items, null),
): Tree | null {
  if (trees.length === 1) return trees[0];
  const row = sequenceOf(items);
  const details = { text: sketch(row), operators: operators() };
  if (trees.length === 0) {
    cx.reportMissing({ code: "NoParseForApplication", ...details }, row.span, scope, namesIn(row));
  } else {
    const readings = trees.map((tree) => sketchTree(tree));
    cx.report({ code: "AmbiguousParseForApplication", ...details, readings }, row.span);
  }
  return null;
}

export function scopeName(cx: Scoper, scope: Scope, expr: C.ExprOf<"name">): Expr {
  const meaning = meaningOf(scope, expr.name);
  // A `syntax` declaration without holes makes a lone word an operator.
  const [tree] = meaning.kind === "unknown" ? parseRow(cx, scope, [expr], null).trees : [];
  if (tree?.kind === "operator") return scopeTree(cx, scope, tree, TOP);
  return applyName(cx, scope, expr.name, meaning);
}

/** A row of atoms, read as applications of the functions and operators in scope. */
export function scopeRow(cx: Scoper, scope: Scope, row: C.Expr, precedence: Precedence): Expr {
  const items = itemsOf(row);
  const parse = parseRow(cx, scope, items, null);
  if (reportUnknownWords(cx, scope, items, parse.operators)) {
    const rest = items.filter((item) => !isUnknown(scope, item) && item.kind !== "quote");
    return applyTo(
      { kind: "invalid", span: row.span },
      scopeArguments(cx, scope, rest.map(atomTree)),
      row.span,
    );
  }
  const tree = readRow(cx, scope, items, parse);
  return tree ? scopeTree(cx, scope, tree, precedence) : { kind: "invalid", span: row.span };
}

/** The arguments of a module, which may hold closed operators. */
export function rowArguments(cx: Scoper, scope: Scope, items: readonly C.Expr[]): Argument<Expr>[] {
  if (items.length === 0) return [];
  const head = namelessHead(items[0].span);
  const { trees, operators } = parseRow(cx, scope, [head, ...items], null);
  const readings = trees.filter((tree) => tree.kind === "apply");
  if (readings.length === 1) return scopeArguments(cx, scope, readings[0].args);
  const row = sequenceOf(items);
  const details = { text: sketch(row), operators: operators() };
  if (readings.length === 0) cx.report({ code: "NoParseForApplication", ...details }, row.span);
  else cx.report({ code: "AmbiguousParseForApplication", ...details, readings: [] }, row.span);
  return [visible({ kind: "invalid", span: row.span })];
}

function postfix(cx: Scoper, scope: Scope, dot: C.Expr & { inner: C.Expr }): Expr {
  const { span } = dot;
  let { inner } = dot;
  while (inner.kind === "parens") inner = inner.inner;
  if (inner.kind !== "name") return cx.invalid("InvalidDottedExpression", span);
  const meaning = meaningOf(scope, inner.name, isField);
  if (meaning.kind === "global") {
    noteUse(cx, meaning.names, span);
    cx.notePostfix(scope, meaning.names);
    return { kind: "postfix", names: cx.mention(inner.name, meaning.names, scope), span };
  }
  if (meaningOf(scope, inner.name).kind !== "unknown")
    return cx.invalid("InvalidDottedExpression", span);
  reportUnresolved(cx, scope, inner.name, meaning);
  return { kind: "invalid", span };
}

function scopeArguments(cx: Scoper, scope: Scope, trees: readonly Tree[]): Argument<Expr>[] {
  return trees.map((tree) => {
    const { hiding, label, body, span } = argumentOf(tree);
    if (body.kind !== "atom" || body.expr.kind !== "dot") {
      return {
        hiding,
        label,
        body: scopeTree(cx, scope, body, hiding === "visible" ? ARGUMENT : TOP),
        span,
      };
    }
    if (hiding === "visible") return { hiding, label, body: postfix(cx, scope, body.expr), span };
    return { hiding, label, body: cx.invalid("IllegalHidingInPostfixProjection", body.span), span };
  });
}

export function scopeTree(cx: Scoper, scope: Scope, tree: Tree, precedence: Precedence): Expr {
  switch (tree.kind) {
    case "atom":
      return cx.rules.expr(cx, tree.expr, scope, precedence);
    case "placeholder":
      throw new Error("a placeholder stands outside its section");
    case "operator":
      return operatorApplication(cx, scope, tree);
    case "apply":
      return application(cx, scope, tree.head, tree.args, tree.span);
  }
}

function application(
  cx: Scoper,
  scope: Scope,
  head: Tree,
  args: readonly Tree[],
  span: Span,
): Expr {
  const atom = head.kind === "atom" ? head.expr : null;
  if (atom?.kind === "quote") {
    const quoted = spanning(atom.span, args[0].span);
    const name = quotation(cx, scope, argumentOf(args[0]), quoted, "CannotQuote.Expression");
    return applyTo(name, scopeArguments(cx, scope, args.slice(1)), span);
  }
  if (atom?.kind === "name") {
    const meaning = meaningOf(scope, atom.name);
    if (meaning.kind === "global" && meaning.names[0].kind === "pattern-synonym") {
      return applyName(cx, scope, atom.name, meaning, scopeArguments(cx, scope, args), span);
    }
    return applyTo(applyName(cx, scope, atom.name, meaning), scopeArguments(cx, scope, args), span);
  }
  return applyTo(scopeTree(cx, scope, head, HEAD), scopeArguments(cx, scope, args), span);
}

/** The lambda that a notation's binders make around one of its operands. */
function boundOperand(
  cx: Scoper,
  scope: Scope,
  binders: readonly Tree[],
  body: Tree,
  precedence: Precedence,
): Expr {
  const bindings = binders.map((tree): C.Binding => {
    const atom: C.Expr = tree.kind === "atom" ? tree.expr : { kind: "underscore", span: tree.span };
    const qualified = atom.kind === "name" && atom.name.qualifier.length > 0;
    if (qualified) cx.error("InvalidPattern", atom.span, sketch(atom));
    const binders = qualified ? [] : bindersOf(atom, NO_ATTRIBUTES, null);
    return { kind: "binders", binders, type: null, span: atom.span };
  });
  const { telescope, scope: inner } = cx.rules.telescope(cx, bindings, scope);
  return {
    kind: "lambda",
    telescope,
    body: scopeTree(cx, inner, body, precedence),
    span: body.span,
  };
}

function operatorApplication(cx: Scoper, scope: Scope, tree: Tree & { kind: "operator" }): Expr {
  const { operator, operands, wordSpan, span } = tree;
  const { notation, fixity } = operator;
  const slots: { part: NotationPart; index: number }[] = [];
  notation.parts.forEach((part, index) => part.kind !== "word" && slots.push({ part, index }));
  const sectionBinders: WrittenBinder[] = [];
  const args = notation.parameters.map(({ hiding, label, binders }, parameter): Argument<Expr> => {
    const at = slots.findIndex(({ part }) => part.kind === "hole" && part.parameter === parameter);
    const operand = operands[at];
    const precedence = operandPrecedence(notation, fixity, slots[at].index);
    let body: Expr;
    if (operand.kind === "placeholder") {
      const name = new LocalName("section", operand.span);
      // The lack of a label tells it from a variable that the user has called `section`.
      sectionBinders.push({ ...plainBinder(name), label: "_" });
      body = { kind: "local", name, span: operand.span };
    } else if (binders === 0) {
      body = scopeTree(cx, scope, operand, precedence);
    } else {
      const bound = Array.from({ length: binders }, (_, position) => {
        const slot = slots.findIndex(
          ({ part }) =>
            part.kind === "binder" && part.parameter === parameter && part.position === position,
        );
        return slot >= 0 ? operands[slot] : atomTree({ kind: "underscore", span: wordSpan });
      });
      body = boundOperand(cx, scope, bound, operand, precedence);
    }
    return { hiding, label, body, span: operand.span };
  });
  const body = applyName(
    cx,
    scope,
    { qualifier: operator.name.qualifier, text: operator.name.text, span: wordSpan },
    operator.meaning,
    args,
    span,
  );
  if (sectionBinders.length === 0) return body;
  return {
    kind: "lambda",
    telescope: [{ kind: "binders", binders: sectionBinders, type: null }],
    body,
    span,
  };
}
