// Turns the reading of a pattern into an abstract one, and binds its variables.
import { dotted, namesIn } from "../../syntax/concrete.ts";
import type { SourceLiteral } from "../../syntax/literal.ts";
import { ARGUMENT } from "../../syntax/notation.ts";
import type { Span } from "../../syntax/span.ts";
import type { Argument, Expr, LhsItem, WrittenPattern } from "../names/abstract.ts";
import { LocalName, type QName } from "../names/names.ts";
import { isField, isPatternHead, meaningOf, noteUse, reportUnresolved } from "../names/resolve.ts";
import type { Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { forEachNode } from "../names/tree.ts";
import { sketch } from "../operators/operators.ts";
import { quotation } from "../operators/quote.ts";
import { type LhsShape, type ParsedPattern, PatternReader } from "../operators/read-pattern.ts";
import { expandInPattern } from "../operators/synonyms.ts";
import type * as C from "../../syntax/concrete.ts";

export function literalNode(
  cx: Scoper,
  literal: SourceLiteral,
  span: Span,
): { span: Span } & ({ kind: "literal"; literal: SourceLiteral } | { kind: "invalid" }) {
  const surrogate = literal.kind === "char" && /\p{Cs}/u.test(literal.value);
  return surrogate
    ? cx.invalid("InvalidCharacterLiteral", span)
    : { kind: "literal", literal, span };
}

/** A dot pattern is only compared with what is forced, so it may define nothing. */
function dotPattern(cx: Scoper, expr: Expr, span: Span): WrittenPattern {
  let pattern: WrittenPattern = { kind: "dot", expr, span };
  forEachNode(expr, (node) => {
    if (node.kind === "let" && "span" in node)
      pattern = cx.invalid("NotAllowedInDotPatterns.LetExpressions", node.span);
    else if (node.kind === "pattern-lambda")
      pattern = cx.invalid("NotAllowedInDotPatterns.PatternLambdas", node.span);
  });
  return pattern;
}

/** `_` or `._` */
function saysNothing(shape: ParsedPattern): boolean {
  if (shape.kind !== "leaf") return false;
  return (shape.expr.kind === "dot" ? shape.expr.inner : shape.expr).kind === "underscore";
}

/** Binds the variables of some patterns first, so that their dot patterns see them all. */
class PatternBinder {
  scope: Scope;
  private readonly variables = new Map<ParsedPattern, LocalName>();
  private readonly spellings = new Map<string, LocalName>();

  constructor(
    private readonly cx: Scoper,
    private readonly outer: Scope,
    shapes: readonly ParsedPattern[],
    /** In a clause, a repeated variable is a dot pattern: the types must force it. */
    private readonly mayRepeat: boolean,
  ) {
    this.scope = outer;
    for (const shape of shapes) this.bindAll(shape);
  }

  private bindAll(shape: ParsedPattern): void {
    switch (shape.kind) {
      case "leaf":
        if (shape.expr.kind === "name" && shape.expr.name.qualifier.length === 0)
          this.bind(shape, shape.expr.name);
        return;
      case "as":
        if (meaningOf(this.scope, shape.name, isPatternHead).kind === "global") {
          this.cx.warn(
            "AsPatternShadowsConstructorOrPatternSynonym",
            shape.name.span,
            shape.name.text,
          );
        } else {
          this.bind(shape, shape.name);
        }
        return this.bindAll(shape.shape);
      case "constructor":
        return shape.args.forEach(({ body }) => this.bindAll(body));
      case "record":
        return shape.fields.forEach(({ body }) => this.bindAll(body));
      case "fault":
      case "quote":
        return;
    }
  }

  private bind(shape: ParsedPattern, { text, span }: C.Name): void {
    if (this.spellings.has(text)) {
      if (!this.mayRepeat || (shape.kind === "as" && !saysNothing(shape.shape)))
        this.cx.error("RepeatedVariablesInPattern", span, text);
      return;
    }
    const name = new LocalName(text, span);
    this.spellings.set(text, name);
    this.variables.set(shape, name);
    this.scope = this.scope.bind(name);
  }

  pattern(shape: ParsedPattern): WrittenPattern {
    const { cx, scope } = this;
    const { span } = shape;
    switch (shape.kind) {
      case "leaf":
        return this.leaf(shape, shape.expr);
      case "fault":
        return cx.invalid(shape.code, span, shape.subject);
      case "quote":
        if (shape.args.length > 1) return cx.invalid("CannotQuote.Pattern", span);
        return quotation(cx, scope, shape.args[0], span, "CannotQuote.Pattern");
      case "as": {
        const name = this.variables.get(shape);
        if (
          !name &&
          this.mayRepeat &&
          this.spellings.has(shape.name.text) &&
          saysNothing(shape.shape)
        ) {
          return this.leaf(shape, { kind: "name", name: shape.name, span });
        }
        const pattern = this.pattern(shape.shape);
        return name ? { kind: "as", name, pattern, span } : pattern;
      }
      case "record": {
        const fields = shape.fields.map((field) => ({ ...field, body: this.pattern(field.body) }));
        return { kind: "record", fields, span };
      }
      case "constructor": {
        const { meaning, name } = shape;
        if (meaning.kind !== "global") {
          reportUnresolved(cx, scope, name, meaning);
          return { kind: "invalid", span };
        }
        const names = cx.mention(name, meaning.names, scope, span);
        noteUse(cx, names, name.span);
        const args = shape.args.map((argument) => this.argument(argument));
        if (names[0].kind === "pattern-synonym") return expandInPattern(cx, names, args, span);
        for (const argument of shape.args) {
          const [field] = this.projected(argument) ?? [];
          if (field)
            return cx.invalid("IllformedProjectionPatternAbstract", argument.span, field.text);
        }
        return { kind: "constructor", names, args, forced: shape.forced, span };
      }
    }
  }

  private argument({
    hiding,
    label,
    body,
    span,
  }: Argument<ParsedPattern>): Argument<WrittenPattern> {
    return { hiding, label, body: this.pattern(body), span };
  }

  private leaf(shape: ParsedPattern, expr: C.Expr): WrittenPattern {
    const { cx, scope } = this;
    const { span } = expr;
    switch (expr.kind) {
      case "name": {
        const name = this.variables.get(shape);
        if (name) return { kind: "variable", name, span };
        const first = expr.name.qualifier.length === 0 && this.spellings.get(expr.name.text);
        if (first && !this.mayRepeat) return { kind: "invalid", span };
        if (first) return { kind: "dot", expr: { kind: "local", name: first, span }, span };
        const problem = { code: "InvalidPattern", subject: dotted(expr.name) } as const;
        cx.reportMissing(problem, span, scope, expr.name.qualifier);
        return { kind: "invalid", span };
      }
      case "underscore":
        return { kind: "wildcard", span };
      case "absurd":
      case "invalid":
        return { kind: expr.kind, span };
      case "literal":
        return literalNode(cx, expr.literal, span);
      case "equals": {
        const [point, end] = [expr.left, expr.right].map((side) => cx.rules.expr(cx, side, scope));
        return { kind: "face", point, end, span };
      }
      case "dot": {
        if (expr.inner.kind === "underscore")
          return { kind: "dot", expr: { kind: "underscore", span }, span };
        return dotPattern(cx, cx.rules.expr(cx, expr.inner, scope, ARGUMENT), span);
      }
      default:
        return cx.invalid("InvalidPattern", span, sketch(expr));
    }
  }

  /** The fields that `.f` names, if it is a postfix projection and not a dot pattern. */
  private projected({ hiding, body }: Argument<ParsedPattern>): readonly QName[] | null {
    if (hiding !== "visible" || body.kind !== "leaf" || body.expr.kind !== "dot") return null;
    const { inner } = body.expr;
    if (inner.kind !== "name") return null;
    const meaning = meaningOf(this.outer, inner.name, isField);
    return meaning.kind === "global"
      ? this.cx.mention(inner.name, meaning.names, this.outer)
      : null;
  }

  item(item: LhsShape): LhsItem {
    if (item.kind === "projection") {
      const { written, extent, ...projection } = item;
      return { ...projection, names: this.cx.mention(written, item.names, this.outer, extent) };
    }
    const names = item.kind === "argument" ? this.projected(item.argument) : null;
    if (names) this.cx.notePostfix(this.scope, names);
    if (names) return { kind: "projection", names, span: item.argument.span };
    return { kind: item.kind, argument: this.argument(item.argument) };
  }
}

/** The patterns of a left-hand side, and the scope with their variables. */
export function bindLhs(
  cx: Scoper,
  shapes: readonly LhsShape[],
  outer: Scope,
): { items: LhsItem[]; scope: Scope } {
  const patterns = shapes.flatMap((item) =>
    item.kind === "projection" ? [] : [item.argument.body],
  );
  const binder = new PatternBinder(cx, outer, patterns, true);
  return { items: shapes.map((item) => binder.item(item)), scope: binder.scope };
}

export function bindShape(
  cx: Scoper,
  shape: ParsedPattern,
  outer: Scope,
): { pattern: WrittenPattern; scope: Scope } {
  const binder = new PatternBinder(cx, outer, [shape], false);
  return { pattern: binder.pattern(shape), scope: binder.scope };
}

/** The one reading of a pattern; after an error, one that stands for it. */
export function readPattern(cx: Scoper, expr: C.Expr, scope: Scope): ParsedPattern {
  const reader = new PatternReader(cx, scope);
  const shape = reader.only(reader.patterns(expr), expr);
  if (shape) return shape;
  cx.suspect(namesIn(expr));
  return { kind: "leaf", expr: { kind: "invalid", span: expr.span }, span: expr.span };
}

export function bindPattern(
  cx: Scoper,
  expr: C.Expr,
  scope: Scope,
): { pattern: WrittenPattern; scope: Scope } {
  return bindShape(cx, readPattern(cx, expr, scope), scope);
}

/** Whether `test` holds of a pattern or of one inside it. */
export function somePattern(
  pattern: WrittenPattern,
  test: (pattern: WrittenPattern) => boolean,
): boolean {
  if (test(pattern)) return true;
  switch (pattern.kind) {
    case "as":
      return somePattern(pattern.pattern, test);
    case "constructor":
      return pattern.args.some(({ body }) => somePattern(body, test));
    case "record":
      return pattern.fields.some(({ body }) => somePattern(body, test));
    default:
      return false;
  }
}

/** Whether a clause with these patterns may omit its right-hand side. */
export function mayBeAbsurd(items: readonly LhsItem[]): boolean {
  return items.some(
    (item) =>
      item.kind !== "projection" &&
      somePattern(item.argument.body, ({ kind }) => kind === "absurd" || kind === "invalid"),
  );
}
