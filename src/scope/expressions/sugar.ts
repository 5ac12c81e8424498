// Pattern lambdas, and what expands to names in scope: `do` blocks and idiom brackets.
import { itemsOf, sequenceOf } from "../../syntax/concrete.ts";
import { ARGUMENT, operandPrecedence, TOP } from "../../syntax/notation.ts";
import { type Span, spanning } from "../../syntax/span.ts";
import type { Expr, Rhs, WrittenClause } from "../names/abstract.ts";
import { LocalName } from "../names/names.ts";
import { meaningOf } from "../names/resolve.ts";
import type { Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { argumentOf, namelessHead, PatternReader } from "../operators/read-pattern.ts";
import { applyName, plainBinder, readRow, scopeTree, visible } from "../operators/rows.ts";
import { scopeLet } from "./bindings.ts";
import { bindLhs, bindPattern, mayBeAbsurd } from "./patterns.ts";
import type * as C from "../../syntax/concrete.ts";

/** The names that `do` and idiom brackets use without their being written. */
export const SUGAR_NAMES = ["_>>=_", "_>>_", "pure", "_<*>_", "empty", "_<|>_"] as const;
type SugarName = (typeof SUGAR_NAMES)[number];

/** Null after an error in its patterns. */
function lambdaClause(
  cx: Scoper,
  outer: Scope,
  patterns: readonly C.Expr[],
  clause: C.LambdaClause,
): WrittenClause | null {
  const { body, catchAll, span } = clause;
  const lhsSpan =
    patterns.length > 0 ? sequenceOf(patterns).span : { from: span.from, to: span.from };
  const lhs = sequenceOf([namelessHead(lhsSpan), ...patterns]);
  const reader = new PatternReader(cx, outer);
  const shapes = reader.only(reader.leftHandSides(lhs), lhs);
  if (!shapes) return null;
  const { items, scope } = bindLhs(cx, shapes, outer);
  if (!body && !mayBeAbsurd(items)) {
    cx.error("AbsentRHSRequiresAbsurdPattern", span);
    return null;
  }
  const rhs: Rhs = body
    ? { kind: "expr", expr: cx.rules.expr(cx, body, scope) }
    : { kind: "absurd" };
  return { ellipsis: false, items, rhs, catchAll, lhsSpan, span };
}

function patternLambdaOf(
  clauses: readonly (WrittenClause | null)[],
  erased: boolean,
  span: Span,
): Expr {
  const scoped = clauses.filter((clause) => clause !== null);
  if (scoped.length < clauses.length) return { kind: "invalid", span };
  return { kind: "pattern-lambda", clauses: scoped, erased, span };
}

export function scopePatternLambda(
  cx: Scoper,
  scope: Scope,
  expr: C.ExprOf<"pattern-lambda">,
): Expr {
  const clauses = expr.clauses.map((clause) => lambdaClause(cx, scope, clause.patterns, clause));
  return patternLambdaOf(clauses, expr.erased, expr.span);
}

/** A call of whatever `text` means here. */
function call(
  cx: Scoper,
  scope: Scope,
  text: SugarName,
  args: readonly Expr[],
  span: Span,
  code: "DoNotationError" | "IdiomBracketError",
): Expr {
  const name = { qualifier: [], text, span };
  const meaning = meaningOf(scope, name);
  if (meaning.kind !== "unknown")
    return applyName(cx, scope, name, meaning, args.map(visible), span);
  cx.reportMissing({ code, subject: text }, span, scope, [text]);
  return { kind: "invalid", span };
}

/** The function that receives the result of `p ← e`. `rest` scopes the statements after it. */
function continuation(
  cx: Scoper,
  outer: Scope,
  written: C.Expr,
  { alternatives, span: statementSpan }: C.DoStatement,
  rest: ((scope: Scope) => Expr) | null,
  span: Span,
): Expr {
  const { pattern, scope } = bindPattern(cx, written, outer);
  const items = [{ kind: "argument", argument: visible(pattern) } as const];
  if (!rest && !mayBeAbsurd(items)) return cx.invalid("DoNotationError", statementSpan);
  if (
    rest &&
    alternatives.length === 0 &&
    (pattern.kind === "variable" || pattern.kind === "wildcard")
  ) {
    const binder = plainBinder(
      pattern.kind === "variable" ? pattern.name : new LocalName("_", pattern.span),
    );
    return {
      kind: "lambda",
      telescope: [{ kind: "binders", binders: [binder], type: null }],
      body: rest(scope),
      span,
    };
  }
  // The patterns of an alternative are one pattern, written without brackets.
  const others = alternatives.map((clause) =>
    lambdaClause(
      cx,
      outer,
      clause.patterns.length > 0 ? [sequenceOf(clause.patterns)] : [],
      clause,
    ),
  );
  const rhs: Rhs = rest ? { kind: "expr", expr: rest(scope) } : { kind: "absurd" };
  const first = {
    ellipsis: false,
    items,
    rhs,
    catchAll: false,
    generated: true,
    lhsSpan: written.span,
    span,
  };
  return patternLambdaOf(
    [first, ...others.map((clause) => clause && { ...clause, catchAll: true })],
    false,
    span,
  );
}

/** The statements from `index` on, as calls of the `_>>=_` and `_>>_` that are in scope. */
export function scopeDo(
  cx: Scoper,
  scope: Scope,
  statements: readonly C.DoStatement[],
  index = 0,
): Expr {
  const statement = statements[index];
  const { pattern, expr } = statement;
  const span = spanning(statement.span, statements[statements.length - 1].span);
  const rest =
    index + 1 < statements.length
      ? (inner: Scope) => scopeDo(cx, inner, statements, index + 1)
      : null;
  if (!pattern && expr.kind === "let" && !expr.body) {
    if (!rest) return cx.invalid("DoNotationError", statement.span);
    const { bindings, scope: inner } = scopeLet(cx, expr.declarations, scope);
    return { kind: "let", bindings, body: rest(inner), span };
  }
  const action = cx.rules.expr(cx, expr, scope);
  if (pattern) {
    const next = continuation(cx, scope, pattern, statement, rest, span);
    if (next.kind === "invalid") return next;
    return call(cx, scope, "_>>=_", [action, next], span, "DoNotationError");
  }
  return rest ? call(cx, scope, "_>>_", [action, rest(scope)], span, "DoNotationError") : action;
}

/** The function and arguments of one alternative. Null if idiom brackets cannot hold it. */
function idiomParts(cx: Scoper, scope: Scope, expr: C.Expr): Expr[] | null {
  const tree = readRow(cx, scope, itemsOf(expr));
  if (!tree) return [{ kind: "invalid", span: expr.span }];
  if (tree.kind === "apply") {
    if (tree.args.some((argument) => argumentOf(argument).hiding !== "visible")) return null;
    return [tree.head, ...tree.args].map((part) => scopeTree(cx, scope, part, ARGUMENT));
  }
  if (tree.kind !== "operator") return [scopeTree(cx, scope, tree, TOP)];
  const { name, meaning, notation, fixity } = tree.operator;
  if (notation.parameters.some(({ hiding, binders }) => hiding !== "visible" || binders > 0))
    return null;
  if (tree.operands.some(({ kind }) => kind === "placeholder")) return null;
  const parts = [applyName(cx, scope, { ...name, span: tree.wordSpan }, meaning)];
  const operands = [...tree.operands];
  notation.parts.forEach((part, index) => {
    const operand = part.kind === "hole" && operands.shift();
    if (operand)
      parts[part.parameter + 1] = scopeTree(
        cx,
        scope,
        operand,
        operandPrecedence(notation, fixity, index),
      );
  });
  return parts;
}

/** Idiom brackets, as calls of the `pure`, `_<*>_`, `_<|>_` and `empty` that are in scope. */
export function scopeIdiom(
  cx: Scoper,
  scope: Scope,
  { alternatives, span }: C.ExprOf<"idiom">,
): Expr {
  const named = (text: SugarName, ...args: Expr[]) =>
    call(cx, scope, text, args, span, "IdiomBracketError");
  if (alternatives.length === 0) return named("empty");
  return alternatives
    .map((alternative) => {
      const [head, ...args] = idiomParts(cx, scope, alternative) ?? [];
      if (!head) return cx.invalid("IdiomBracketError", span);
      return args.reduce(
        (lifted, argument) => named("_<*>_", lifted, argument),
        named("pure", head),
      );
    })
    .reduceRight((right, left) => named("_<|>_", left, right));
}
