import type { ParsedModule } from "../../syntax/grammar/parse.ts";
import type { Token } from "../../syntax/lexer/token.ts";
import type { Span } from "../../syntax/span.ts";

/** Finds the tokens in and around a stretch of a file. */
export class Tokens {
  private readonly tokens: readonly Token[];

  constructor({ tokens }: Pick<ParsedModule, "tokens">) {
    this.tokens = tokens;
  }

  /** The index of the first token that starts at `offset` or later. */
  indexFrom(offset: number): number {
    let [low, high] = [0, this.tokens.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.tokens[middle].from < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  within(span: Span): readonly Token[] {
    return this.tokens.slice(this.indexFrom(span.from), this.indexFrom(span.to));
  }

  before(span: Span): Token | undefined {
    return this.tokens[this.indexFrom(span.from) - 1];
  }

  after(span: Span): Token | undefined {
    return this.tokens[this.indexFrom(span.to)];
  }

  /** With the parentheses that stand directly around it. */
  bracketed(span: Span): Span {
    const [open, close] = [this.before(span), this.after(span)];
    if (open?.kind !== "(" || close?.kind !== ")") return span;
    return this.bracketed({ from: open.from, to: close.to });
  }
}
