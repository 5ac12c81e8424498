// A plain lambda, seen as the one clause of the pattern lambda that a split turns it into.
import type { Context } from "../../../core/syntax/model.ts";
import { enclose } from "../../../print/terms/phrase.ts";
import type { Expr, LhsItem, WrittenBinder, WrittenClause } from "../../../scope/names/abstract.ts";
import type { LocalName } from "../../../scope/names/names.ts";
import { ARGUMENT, type Precedence, TOP } from "../../../syntax/notation.ts";
import { encloses, type Span } from "../../../syntax/span.ts";
import { columnAt, inserting, replacing, type TextEdit } from "../../document/edits.ts";
import { opensBlock } from "../../document/layout-edits.ts";
import { forEachNodeIn } from "../../document/nodes.ts";
import type { GoalPlace } from "../../goal/place.ts";
import { sameSpan } from "./pattern-position.ts";
import { PatternText, type Split } from "./pattern-text.ts";

type Lambda = Expr & { readonly kind: "lambda" };

const WIDTH = 80;

/** Whether the user wrote it with a `λ` and binders alone. A section or a `do` makes lambdas too. */
function isPlain({ document: { tokens } }: GoalPlace, expr: Expr): expr is Lambda {
  return (
    expr.kind === "lambda" &&
    tokens.within(expr.span)[0]?.kind === "λ" &&
    expr.telescope.every(
      (item) =>
        item.kind === "binders" && item.binders.every(({ span }) => encloses(expr.span, span)),
    )
  );
}

const bindersOf = ({ telescope }: Lambda): WrittenBinder[] =>
  telescope.flatMap((item) => (item.kind === "binders" ? item.binders : []));

const binds = (lambda: Lambda, { site }: LocalName): boolean =>
  bindersOf(lambda).some(
    ({ name, pattern }) => name.site === site || (pattern && encloses(pattern.span, site)),
  );

export class LambdaText extends PatternText {
  readonly site = null;
  readonly head = null;
  readonly context: Context;
  readonly chain: readonly WrittenClause[];
  readonly span: Span;
  private readonly binders: readonly WrittenBinder[];

  /** The outermost plain lambda that binds one of `names`, with those directly in it that bind others. */
  static binding(place: GoalPlace, names: readonly LocalName[]): LambdaText | null {
    const found: Lambda[] = [];
    forEachNodeIn(place.document, { within: place.goal.hole.span }, (node) => {
      if (node.kind === "lambda" && names.some((name) => binds(node, name)) && isPlain(place, node))
        found.push(node);
    });
    const [innermost, outermost] = [found[0], found.at(-1)];
    if (!outermost) return null;
    const nest = [outermost];
    for (
      let { body } = outermost;
      isPlain(place, body) && encloses(body.span, innermost.span);
      { body } = body
    ) {
      if (place.document.tokens.before(body.span)?.kind !== "→") break;
      nest.push(body);
    }
    return new LambdaText(place, nest);
  }

  private constructor(place: GoalPlace, nest: readonly Lambda[]) {
    super(place);
    const { tokens } = place.document;
    const last = nest[nest.length - 1];
    this.context = place.env.context;
    this.binders = nest.flatMap(bindersOf);
    const [, first] = tokens.within(nest[0].span);
    // Only opening brackets can stand between the arrow and the body.
    const head = tokens.within({ from: first.from, to: last.body.span.from });
    const arrow = head.findLastIndex(({ kind }) => kind === "→");
    const lhsSpan = { from: first.from, to: head[arrow - 1].to };
    this.span = { from: first.from, to: last.span.to };
    const items = this.binders.map(({ name, pattern, label, info, span }): LhsItem => {
      const body = pattern ?? { kind: "variable", name, span: name.site };
      return { kind: "argument", argument: { hiding: info.hiding, label, body, span } };
    });
    const rhs = { kind: "expr", expr: last.body } as const;
    this.chain = [{ ellipsis: false, items, rhs, catchAll: false, lhsSpan, span: this.span }];
  }

  override precedenceAt(span: Span, whole = span): Precedence {
    const binder = this.binders.find(({ name, pattern }) =>
      sameSpan(pattern?.span ?? name.site, span),
    );
    if (!binder) return super.precedenceAt(span, whole);
    return binder.info.hiding === "visible" ? ARGUMENT : TOP;
  }

  /** The text of a binder that is a pattern already. */
  private patternSpan({ name, pattern }: WrittenBinder): Span {
    if (!pattern) return name.site;
    const { tokens } = this.place.document;
    const whole = tokens.bracketed(pattern.span);
    return tokens.before(whole)?.kind === "@" ? { from: name.site.from, to: whole.to } : whole;
  }

  /** A pattern has no type, and braces of its own. These edits rewrite all that is between the binders. */
  private asPatterns(): TextEdit[] {
    const { source } = this.place.document;
    const { lhsSpan } = this.clause;
    const edits: TextEdit[] = [];
    let [from, pending] = [lhsSpan.from, "{ "];
    for (const binder of this.binders) {
      const { label, info } = binder;
      const inner = label === null ? "\0" : `${label} = \0`;
      const whole =
        info.hiding === "visible"
          ? "\0"
          : enclose(info.hiding, inner, this.place.machine.options.unicode);
      const [before, after] = whole.split("\0");
      const span = this.patternSpan(binder);
      edits.push(replacing({ from, to: span.from }, pending + before));
      [from, pending] = [span.to, `${after} `];
    }
    edits.push(replacing({ from, to: lhsSpan.to }, pending.trimEnd()));
    return edits.filter((edit) => edit.text !== source.slice(edit));
  }

  replacedBy(variants: readonly (readonly TextEdit[])[]): Split {
    const { document, goal } = this.place;
    const { text, lineEnd } = document.source;
    const own = variants.map((edits) => [...this.asPatterns(), ...edits]);
    const clauses = own.map((edits) => this.copy(edits).slice("{ ".length));
    const column = columnAt(text, this.span.from) - 1;
    const fitsLine =
      !clauses.some((clause) => clause.includes(lineEnd)) &&
      column + `{ ${clauses.join(" ; ")} }`.length <= WIDTH &&
      !document.tokens.within(this.span).some(opensBlock);
    // To the left of the clause's own lines, a semicolon closes the blocks that they are in.
    const margins = document.tokens
      .within(this.span)
      .slice(1)
      .filter(({ startsLine }) => startsLine);
    const blocks = document.tokens.within(this.span).some(opensBlock) ? margins : [];
    const margin = Math.max(0, Math.min(column, ...blocks.map((token) => token.column - 2)));
    const separator = fitsLine ? " ; " : lineEnd + `${" ".repeat(margin)};`.padEnd(column + 2);
    const copies = clauses.slice(1).map((clause) => separator + clause);
    const edits = [...own[0], inserting(this.span.to, `${copies.join("")} }`)];
    return { edits, goal: goal.id, inLambda: true, clauses };
  }
}
