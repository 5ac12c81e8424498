// Reads attributes, binders and `p ← e` out of what the grammar parsed as expressions.
import { argInfo, type Hiding, VISIBLE } from "../arg-info.ts";
import {
  type Attributes,
  type Binder,
  dotted,
  type Expr,
  itemsOf,
  type Name,
  sequenceOf,
} from "../concrete.ts";
import {
  type Annotation,
  ANNOTATIONS,
  IRRELEVANT,
  type Relevance,
  RELEVANT,
  SHAPE_IRRELEVANT,
} from "../modality.ts";
import { ParseFailure, type SyntaxDiagnostic } from "../problems.ts";
import { type Span, spanning } from "../span.ts";

/** An attribute as written: `@word`, a dot for irrelevance, or `@(tactic e)`. */
export interface Attribute {
  readonly word: string;
  readonly tactic: Expr | null;
  readonly span: Span;
}

export const NO_ATTRIBUTES: Attributes = { info: VISIBLE, tactic: null };

const ERASURES: ReadonlyMap<string, boolean> = new Map([
  ["0", true],
  ["erased", true],
  ["ω", false],
  ["plenty", false],
]);

const RELEVANCES: ReadonlyMap<string, Relevance> = new Map([
  [".", IRRELEVANT],
  ["irr", IRRELEVANT],
  ["irrelevant", IRRELEVANT],
  ["..", SHAPE_IRRELEVANT],
  ["shirr", SHAPE_IRRELEVANT],
  ["shape-irrelevant", SHAPE_IRRELEVANT],
  ["relevant", RELEVANT],
]);

const POLARITIES = new Map(
  (Object.keys(ANNOTATIONS) as Annotation[]).map((polarity) => [ANNOTATIONS[polarity], polarity]),
);

const CRISP = ["♭", "flat"];

/** Attributes of the modal extensions, by the option that each would need. */
const EXTENSIONS: ReadonlyMap<string, string> = new Map([
  ...CRISP.map((word) => [word, "--cohesion"] as const),
  ...["lock", "tick"].map((word) => [word, "--guarded"] as const),
  ...[...POLARITIES.keys()].map((word) => [word, "--polarity"] as const),
]);

export function isErasureWord(word: string): boolean {
  return ERASURES.has(word);
}

export function readAttributes(
  written: readonly Attribute[],
  diagnostics: SyntaxDiagnostic[],
): Attributes {
  if (written.length === 0) return NO_ATTRIBUTES;
  let erased: boolean | undefined;
  let relevance: Relevance | undefined;
  let polarity: Annotation | undefined;
  let tactic: Expr | null = null;
  for (const { word: attribute, span, tactic: given } of written) {
    const agreed = <T>(old: T | undefined, value: T | undefined): T | undefined => {
      if (old === undefined || value === undefined || old === value) return value ?? old;
      throw new ParseFailure("conflicting-attributes", span, attribute);
    };
    erased = agreed(erased, ERASURES.get(attribute));
    relevance = agreed(relevance, RELEVANCES.get(attribute));
    polarity = agreed(polarity, POLARITIES.get(attribute));
    const option = EXTENSIONS.get(attribute);
    if (option) {
      const problem = { code: "AttributeKindNotEnabled", attribute, option } as const;
      diagnostics.push({ severity: "error", span, problem });
    } else if (given ? tactic : !ERASURES.has(attribute) && !RELEVANCES.has(attribute)) {
      const code = given ? "MultipleAttributes" : "UnknownAttribute";
      diagnostics.push({ severity: "warning", span, problem: { code, attribute } });
    }
    tactic = given ?? tactic;
  }
  const cohesion = written.some(({ word }) => CRISP.includes(word)) ? "crisp" : "continuous";
  return {
    info: argInfo("visible", {
      relevance: relevance ?? RELEVANT,
      erased: erased ?? false,
      cohesion,
      polarity,
    }),
    tactic,
  };
}

export function anonymousName(span: Span): Name {
  return { qualifier: [], text: "_", span };
}

/** `name` itself; a qualified one fails the parse. */
export function unqualified(name: Name): Name {
  if (name.qualifier.length > 0) throw new ParseFailure("qualified-name", name.span, dotted(name));
  return name;
}

/** The binders that one atom spells: `x`, `_`, `(a , b)`, `p@(a , b)`, or `{x y}` in a list. */
export function bindersOf(atom: Expr, attributes: Attributes, label: string | null): Binder[] {
  const { info, tactic } = attributes;
  const { span } = atom;
  switch (atom.kind) {
    case "name":
      return [{ name: unqualified(atom.name), label, pattern: null, info, tactic, span }];
    case "underscore":
      return [{ name: anonymousName(span), label, pattern: null, info, tactic, span }];
    case "parens":
    case "record":
      return [{ name: anonymousName(span), label, pattern: atom, info, tactic, span }];
    case "as":
      return [{ name: atom.name, label, pattern: atom.inner, info, tactic, span }];
    case "braces":
      if (!atom.inner || info.hiding !== "visible") break;
      return itemsOf(atom.inner).flatMap((item) =>
        bindersOf(item, hidden(attributes, atom.hiding), atom.label),
      );
    default:
  }
  throw new ParseFailure("not-a-binder", span);
}

export function hidden({ info, tactic }: Attributes, hiding: Hiding): Attributes {
  return { info: argInfo(hiding, info), tactic };
}

/** Moves the dots and braces of `.{x}` or `..A` into the attributes. */
export function peel(expr: Expr, attributes: Attributes): { inner: Expr; attributes: Attributes } {
  const { info, tactic } = attributes;
  if (expr.kind === "dot" || expr.kind === "double-dot") {
    if (info.relevance !== RELEVANT)
      throw new ParseFailure("conflicting-attributes", expr.span, ".");
    const relevance = expr.kind === "dot" ? IRRELEVANT : SHAPE_IRRELEVANT;
    return peel(expr.inner, { info: argInfo(info.hiding, { ...info, relevance }), tactic });
  }
  if (expr.kind === "parens" && (expr.inner.kind === "dot" || expr.inner.kind === "double-dot")) {
    return peel(expr.inner, attributes);
  }
  if (expr.kind === "braces" && expr.inner && expr.label === null && info.hiding === "visible") {
    return peel(expr.inner, hidden(attributes, expr.hiding));
  }
  return { inner: expr, attributes };
}

function isLeftArrow(item: Expr): boolean {
  if (item.kind !== "name" || item.name.qualifier.length > 0) return false;
  return item.name.text === "←" || item.name.text === "<-";
}

/** Splits `p ← e`, whose arrow is an ordinary name to the lexer. */
export function splitBinding(expr: Expr): { pattern: Expr | null; expr: Expr } {
  if (expr.kind === "arrow") {
    const { pattern, expr: domain } = splitBinding(expr.domain);
    return {
      pattern,
      expr: pattern ? { ...expr, domain, span: spanning(domain.span, expr.span) } : expr,
    };
  }
  const items = itemsOf(expr);
  const arrow = items.findIndex(isLeftArrow);
  if (arrow <= 0) return { pattern: null, expr };
  if (arrow === items.length - 1) throw new ParseFailure("incomplete-binding", expr.span);
  return { pattern: sequenceOf(items.slice(0, arrow)), expr: sequenceOf(items.slice(arrow + 1)) };
}
