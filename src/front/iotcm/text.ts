// Text as Agda's clients count it and expect it.
import { layOut } from "../../syntax/lexer/layout.ts";
import { lex } from "../../syntax/lexer/lexer.ts";
import type { Token, TokenKind } from "../../syntax/lexer/token.ts";
import { Source } from "../../syntax/source.ts";
import type { Span } from "../../syntax/span.ts";
import type { Intervals, Point } from "./responses.ts";

/** A position counts from 1, in code points, and a CRLF as one. */
export function positionsIn({ text }: Source): (offset: number) => number {
  const uncounted = [...text.matchAll(/[\uDC00-\uDFFF]|\r\n/g)].map(
    ({ index, 0: found }) => index + found.length - 1,
  );
  return (offset) => {
    let [low, high] = [0, uncounted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (uncounted[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return offset + 1 - low;
  };
}

export class Offsets {
  private readonly positionOf: (offset: number) => number;

  constructor(private readonly source: Source) {
    this.positionOf = positionsIn(source);
  }

  point(offset: number): Point {
    const { line, column } = this.source.position(offset);
    return { pos: this.positionOf(offset), line, col: column };
  }

  range({ from, to }: Span): readonly [number, number] {
    return [this.positionOf(from), this.positionOf(to)];
  }

  intervals({ from, to }: Span): Intervals {
    return [{ start: this.point(from), end: this.point(to) }];
  }
}

/** What has several spellings is written as its kind is. */
const SPELT_AS_KIND: readonly TokenKind[] = ["→", "λ", "∀", "⦃", "⦄"];

/** The braces around the clauses of pattern lambdas. */
function lambdaBraces(tokens: readonly Token[]): Set<Token> {
  const found = new Set<Token>();
  const open: { brace: Token; afterLambda: boolean; hasArrow: boolean }[] = [];
  tokens.forEach((token, i) => {
    if (token.kind === "{")
      open.push({ brace: token, afterLambda: tokens[i - 1]?.kind === "λ", hasArrow: false });
    if (token.kind === "→" && open.length > 0) open[open.length - 1].hasArrow = true;
    const closed = token.kind === "}" ? open.pop() : undefined;
    if (closed?.afterLambda && closed.hasArrow) found.add(closed.brace).add(token);
  });
  return found;
}

/** The tokens on one line, with `?` for each hole, and without comments. */
function oneLine(lexed: readonly Token[], source: Source, unicode: boolean): string {
  // Only the layout pass tells `}}` from two braces.
  const tokens = layOut(lexed, false).filter(({ from, to }) => from < to);
  const padded = lambdaBraces(tokens);
  return tokens
    .map((token, i) => {
      const respelt = unicode && SPELT_AS_KIND.includes(token.kind);
      const text = token.kind === "hole" ? "?" : respelt ? token.kind : source.slice(token);
      const before = tokens[i - 1];
      const isPadded =
        before?.kind === "⦃" ||
        token.kind === "⦄" ||
        (before?.kind === "{" && padded.has(before)) ||
        (token.kind === "}" && padded.has(token));
      return before && (before.to < token.from || before.kind === "λ" || isPadded)
        ? ` ${text}`
        : text;
    })
    .join("");
}

/** An expression for a client to put in a hole. Layout may matter in one of several lines. */
export function givenText(text: string, unicode: boolean): string {
  if (text.includes("\n")) return text;
  // The client may put anything after it, which a layout block would take in.
  const source = new Source(text.replace(/^([λ\\]\s*)where\s((?:(?!--).)*)$/, "$1{ $2 }"));
  return oneLine(lex(source).tokens, source, unicode);
}

/** A clause for a client, which replaces one line and leaves a `where` block below it alone. */
export function clauseLine(text: string, unicode: boolean): string {
  const source = new Source(text);
  const { tokens } = lex(source);
  const block = tokens.findIndex(
    ({ kind, startsLine }) => startsLine && (kind === "where" || kind === "module"),
  );
  return oneLine(block < 0 ? tokens : tokens.slice(0, block), source, unicode);
}
