// Chooses among the operator parses of a pattern or left-hand side those that are well formed.
// Nothing is bound or reported here, since a reading may yet be dropped.
import type { Hiding } from "../../syntax/arg-info.ts";
import { dotted, type Expr, itemsOf, type Name, namesIn } from "../../syntax/concrete.ts";
import type { Span } from "../../syntax/span.ts";
import type { Argument, FieldAssignment, LhsItem } from "../names/abstract.ts";
import type { SimpleCode } from "../names/problems.ts";
import {
  isField,
  isPatternHead,
  type Meaning,
  meaningOf,
  type NameFilter,
} from "../names/resolve.ts";
import type { Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { atomTree, type Operator, type Tree } from "./mixfix.ts";
import { type Parse, parseRow, type PatternMode, sketch } from "./operators.ts";
import { isUnknown, looksLikeOperator, operatorAt, operatorsWith } from "./unknown-words.ts";

/** A pattern with its operators parsed. */
export type ParsedPattern = { readonly span: Span } & (
  | { readonly kind: "leaf"; readonly expr: Expr }
  | {
      readonly kind: "constructor";
      readonly name: Name;
      readonly meaning: Meaning;
      readonly forced: boolean;
      readonly args: readonly Argument<ParsedPattern>[];
    }
  | { readonly kind: "as"; readonly name: Name; readonly shape: ParsedPattern }
  | { readonly kind: "record"; readonly fields: readonly FieldAssignment<ParsedPattern>[] }
  | { readonly kind: "quote"; readonly args: readonly Argument<Tree>[] }
  /** Well formed enough to count as a reading, and an error if it is chosen. */
  | { readonly kind: "fault"; readonly code: SimpleCode; readonly subject: string }
);

export type LhsShape =
  | { readonly kind: "argument" | "with"; readonly argument: Argument<ParsedPattern> }
  | (LhsItem & { readonly kind: "projection"; readonly written: Name; readonly extent: Span });

/** A head and its arguments, whatever brackets and operators they were written with. */
interface Spine {
  readonly head: Expr;
  readonly operator: Operator | null;
  readonly args: readonly Argument<Tree>[];
  readonly span: Span;
}

/** Splits `{x = e}` into its parts. `{}` is `{()}`, `x@{p}` is `{x@p}` and `.{e}` is `{.e}`. */
export function argumentOf(tree: Tree): Argument<Tree> {
  const { span } = tree;
  if (tree.kind === "atom" && (tree.expr.kind === "as" || tree.expr.kind === "dot")) {
    const { hiding, label, body } = argumentOf(atomTree(tree.expr.inner));
    if (hiding !== "visible" && body.kind === "atom") {
      return { hiding, label, body: atomTree({ ...tree.expr, inner: body.expr }), span };
    }
  }
  if (tree.kind !== "atom" || tree.expr.kind !== "braces") {
    return { hiding: "visible", label: null, body: tree, span };
  }
  const { hiding, label, inner } = tree.expr;
  return { hiding, label, body: atomTree(inner ?? { kind: "absurd", span }), span };
}

function operandsInOrder(tree: Tree & { kind: "operator" }): Argument<Tree>[] {
  const { parts, parameters } = tree.operator.notation;
  const holes = parts.filter((part) => part.kind !== "word");
  return parameters.map(({ hiding, label }, parameter) => {
    const body = tree.operands[holes.findIndex((hole) => hole.parameter === parameter)];
    return { hiding, label, body, span: body.span };
  });
}

/** Stands for the function in the clauses of a pattern lambda. */
export function namelessHead(span: Span): Expr {
  return { kind: "ellipsis", span };
}

export class PatternReader {
  private readonly parses: Parse[] = [];
  private readonly mode: PatternMode;
  /** The likeliest reason that a left-hand side has no reading. */
  private fault: { code: SimpleCode; subject: string } | null = null;
  /** The first name or operator that was applied in a pattern without being a constructor. */
  private applied: { name: string; span: Span } | null = null;

  constructor(
    private readonly cx: Scoper,
    private readonly scope: Scope,
    defining: string | null = null,
    /** In a display form, any defined name may head a pattern. */
    private readonly heads: NameFilter = isPatternHead,
  ) {
    this.mode = { defining };
  }

  /** The one reading among `readings`, or null after reporting that there is none or several. */
  only<T>(readings: readonly T[], expr: Expr): T | null {
    if (readings.length === 1) return readings[0];
    const { cx, scope, fault } = this;
    const details = {
      text: sketch(expr),
      operators: this.parses.flatMap((parse) => parse.operators()),
    };
    if (readings.length > 1) cx.report({ code: "AmbiguousParseForLHS", ...details }, expr.span);
    else {
      const applied = fault ? null : this.applied;
      const problem = fault ?? {
        code: "NoParseForLHS",
        ...details,
        applied: applied?.name ?? null,
        scope,
      };
      cx.reportMissing(problem, applied?.span ?? expr.span, scope, namesIn(expr));
      // One import mends every use of an operator, so the later ones are not reported.
      if (applied && looksLikeOperator(applied.name) && scope.names([], applied.name).length === 0)
        cx.suspect([applied.name]);
    }
    return null;
  }

  patterns(expr: Expr): ParsedPattern[] {
    return this.shapes(atomTree(expr));
  }

  leftHandSides(expr: Expr): LhsShape[][] {
    return this.sides(atomTree(expr));
  }

  private spines(tree: Tree): Spine[] {
    const { span } = tree;
    switch (tree.kind) {
      case "placeholder":
        return [];
      case "apply": {
        const args = tree.args.map(argumentOf);
        return this.spines(tree.head).map((spine) => ({
          ...spine,
          args: [...spine.args, ...args],
          span,
        }));
      }
      case "operator": {
        const name = {
          qualifier: tree.operator.name.qualifier,
          text: tree.operator.name.text,
          span: tree.wordSpan,
        };
        const head: Expr = { kind: "name", name, span: name.span };
        return [{ head, operator: tree.operator, args: operandsInOrder(tree), span }];
      }
      case "atom": {
        const { expr } = tree;
        if (expr.kind === "parens") return this.spines(atomTree(expr.inner));
        if (expr.kind === "sequence") {
          const parse = parseRow(this.cx, this.scope, itemsOf(expr), this.mode);
          this.parses.push(parse);
          return parse.trees.flatMap((reading) => this.spines(reading));
        }
        return [{ head: expr, operator: null, args: [], span }];
      }
    }
  }

  private shapes(tree: Tree): ParsedPattern[] {
    const spines = this.spines(tree);
    if (spines.length === 1) return this.shapesOfSpine(spines[0]);
    return spines.flatMap((spine) => this.shapesOfSpine(spine)).slice(0, 2);
  }

  private shapesOfSpine({ head, operator, args, span }: Spine): ParsedPattern[] {
    if (head.kind === "quote") return [{ kind: "quote", args, span }];
    if (head.kind === "name") {
      const meaning = this.headMeaning(head.name, operator, this.heads);
      if (meaning) {
        const { name } = head;
        return this.argumentLists(args).map((list) => ({
          kind: "constructor",
          name,
          meaning,
          forced: false,
          args: list,
          span,
        }));
      }
    }
    if (head.kind === "dot" && args.length > 0)
      return this.forcedConstructors(head.inner, args, span);
    if (args.length > 0) {
      this.applied ??= this.culprit(head, args);
      return [];
    }
    switch (head.kind) {
      case "braces":
      case "bars":
      case "ellipsis":
        return [];
      case "as":
        return this.patterns(head.inner).map((shape) => ({
          kind: "as",
          name: head.name,
          shape,
          span,
        }));
      case "record": {
        if (head.base) return [];
        const choices = head.items.map((item) =>
          item.kind === "field"
            ? this.patterns(item.value).map((body) => ({
                field: item.name.text,
                body,
                span: item.span,
              }))
            : [],
        );
        return combinations(choices).map((fields) => ({ kind: "record", fields, span }));
      }
      default:
        return [{ kind: "leaf", expr: head, span }];
    }
  }

  /** In `k + 1` it is the operator that is no constructor, though `k` is what seems to be applied. */
  private culprit(
    head: Expr,
    args: readonly Argument<Tree>[],
  ): { name: string; span: Span } | null {
    const { scope } = this;
    const items = [
      head,
      ...args.flatMap(({ body, hiding }) =>
        body.kind === "atom" && hiding === "visible" ? body.expr : [],
      ),
    ];
    for (const word of items.filter((item) => isUnknown(scope, item))) {
      const { text } = word.name;
      const guess = operatorAt(items, word);
      const known = operatorsWith(scope, text);
      const name = known.includes(guess) || known.length === 0 ? guess : known[0];
      if (known.length > 0 || looksLikeOperator(text)) return { name, span: word.span };
    }
    return head.kind === "name" ? { name: dotted(head.name), span: head.span } : null;
  }

  /** `.c p` and `.(c e) p`: the constructor and the arguments under the dot are forced. */
  private forcedConstructors(
    dotted: Expr,
    args: readonly Argument<Tree>[],
    span: Span,
  ): ParsedPattern[] {
    const [head, ...given] = itemsOf(dotted.kind === "parens" ? dotted.inner : dotted);
    const dots = given.map((inner) =>
      argumentOf(atomTree({ kind: "dot", inner, span: inner.span })),
    );
    return this.shapesOfSpine({ head, operator: null, args: [...dots, ...args], span }).flatMap(
      (shape) => (shape.kind === "constructor" ? [{ ...shape, forced: true }] : []),
    );
  }

  private headMeaning(name: Name, operator: Operator | null, admits: NameFilter): Meaning | null {
    const meaning = operator ? operator.meaning : meaningOf(this.scope, name, admits);
    if (meaning.kind === "local" || meaning.kind === "unknown") return null;
    return meaning.names.every(admits) ? meaning : null;
  }

  private argumentLists(args: readonly Argument<Tree>[]): Argument<ParsedPattern>[][] {
    return combinations(args.map((argument) => this.argumentShapes(argument)));
  }

  private argumentShapes({ hiding, label, body, span }: Argument<Tree>): Argument<ParsedPattern>[] {
    const pun = label === null ? this.pun(hiding, body) : null;
    return this.shapes(body).map((shape) => {
      if (pun === null || shape.kind !== "constructor")
        return { hiding, label: pun ?? label, body: shape, span };
      const synonym =
        shape.meaning.kind === "global" && shape.meaning.names[0].kind === "pattern-synonym";
      const code = synonym ? "InvalidPun.PatternSynonym" : "InvalidPun.Constructor";
      return { hiding, label, body: { kind: "fault", code, subject: pun, span: shape.span }, span };
    });
  }

  /** Under `--hidden-argument-puns`, `{x}` means `{x = x}`. */
  private pun(hiding: Hiding, body: Tree): string | null {
    if (hiding === "visible" || !this.cx.options.hiddenArgumentPuns) return null;
    if (body.kind !== "atom" || body.expr.kind !== "name") return null;
    return body.expr.name.qualifier.length === 0 ? body.expr.name.text : null;
  }

  private sides(tree: Tree): LhsShape[][] {
    return this.spines(tree)
      .flatMap((spine) => this.sidesOfSpine(spine))
      .slice(0, 2);
  }

  private sidesOfSpine({ head, operator, args, span }: Spine): LhsShape[][] {
    const { defining } = this.mode;
    if (head.kind === "bars") {
      const patterns = head.rest.map((expr) => argumentOf(atomTree(expr)));
      return this.continued(this.continued(this.leftHandSides(head.head), patterns, "with"), args);
    }
    if (head.kind === "ellipsis" || (head.kind === "underscore" && defining === "_")) {
      return this.continued([[]], args);
    }
    if (head.kind !== "name") return [];
    if (dotted(head.name) === defining) return this.continued([[]], args);
    const field = this.headMeaning(head.name, operator, isField);
    for (const [position, argument] of args.entries()) {
      const inner = this.sides(argument.body);
      if (inner.length === 0) continue;
      if (field?.kind !== "global") {
        this.fault = { code: "CopatternHeadNotProjection", subject: dotted(head.name) };
      } else if (args.slice(0, position).some(({ hiding }) => hiding === "visible")) {
        this.fault = { code: "IllformedProjectionPatternConcrete", subject: dotted(head.name) };
      } else {
        const projection: LhsShape = {
          kind: "projection",
          names: field.names,
          hiding: argument.hiding,
          span: head.span,
          written: head.name,
          extent: span,
        };
        return this.continued(
          inner.map((items) => [...items, projection]),
          args.slice(position + 1),
        );
      }
    }
    return [];
  }

  private continued(
    sides: readonly LhsShape[][],
    args: readonly Argument<Tree>[],
    kind: "argument" | "with" = "argument",
  ): LhsShape[][] {
    if (sides.length === 0) return [];
    const lists = this.argumentLists(args);
    return sides.flatMap((items) =>
      lists.map((list) => [...items, ...list.map((argument) => ({ kind, argument }))]),
    );
  }
}

/** No way, one way, or two of the ways to pick one from each list. */
function combinations<T>(choices: readonly (readonly T[])[]): T[][] {
  if (choices.some((choice) => choice.length === 0)) return [];
  const first = choices.map((choice) => choice[0]);
  const ambiguous = choices.some((choice) => choice.length > 1);
  return ambiguous ? [first, choices.map((choice) => choice[choice.length - 1])] : [first];
}
