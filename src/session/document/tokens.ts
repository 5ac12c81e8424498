import type { ParsedModule } from "../../syntax/grammar/parse.ts";
import { indexFrom, type Token } from "../../syntax/lexer/token.ts";
import type { Span } from "../../syntax/span.ts";

/** Finds the tokens in and around a stretch of a file. */
export class Tokens {
  constructor(private readonly file: Pick<ParsedModule, "tokens">) {}

  /** A reload makes them on first use. */
  private get tokens(): readonly Token[] {
    return this.file.tokens;
  }

  /** The index of the first token that starts at `offset` or later. */
  indexFrom(offset: number): number {
    return indexFrom(this.tokens, offset);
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
