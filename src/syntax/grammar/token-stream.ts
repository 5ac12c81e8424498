// Parsimmon over tokens. Its input has one character for each token, so its index is the token's.
import P from "parsimmon";
import type { Name } from "../concrete.ts";
import { type Token, TOKEN_KINDS, type TokenKind } from "../lexer/token.ts";
import { parseError, ParseFailure, type SyntaxDiagnostic } from "../problems.ts";
import type { Span } from "../span.ts";

export type Parser<T> = P.Parser<T>;

declare module "parsimmon" {
  interface Parser<T> {
    /** Runs the parser from `index`, as Parsimmon's own combinators do. */
    _(input: string, index: number): Reply<T>;
  }
}

const FIRST_CODE = 33;
const CODES = new Map<string, number>(TOKEN_KINDS.map((kind, index) => [kind, FIRST_CODE + index]));
const NOTHING: string[] = [];
const UNQUALIFIED: readonly string[] = [];

function codeOf(kind: string): number {
  return CODES.get(kind) ?? 0;
}

const CHARACTERS = new Map([...CODES].map(([kind, code]) => [kind, String.fromCharCode(code)]));

const inputOf = (tokens: readonly Token[]): string =>
  tokens.map(({ kind }) => CHARACTERS.get(kind)).join("");

/**
 * A success that reports how far it read. Parsimmon unites the expectations of two replies that
 * reach equally far, which is slow; with this they seldom do.
 */
function success<T>(index: number, value: T): P.Reply<T> {
  return { status: true, index, value, furthest: (index - 1) as -1, expected: NOTHING };
}

function failure<T>(index: number, expected: string[]): P.Reply<T> {
  return { status: false, index: -1, value: null, furthest: index, expected };
}

export function nameOf(text: string, span: Span): Name {
  if (!text.includes(".")) return { qualifier: UNQUALIFIED, text, span };
  const segments = text.split(".");
  return { qualifier: segments.slice(0, -1), text: segments[segments.length - 1], span };
}

export function spanOf(token: Token): Span {
  return { from: token.from, to: token.to };
}

/** The tokens of one text, the combinators that read them, and the errors found so far. */
export class TokenStream {
  readonly diagnostics: SyntaxDiagnostic[] = [];

  constructor(public tokens: readonly Token[]) {}

  /** Runs `parse` on other tokens, which spares building the grammar again. */
  over<T>(tokens: readonly Token[], parse: (input: string) => T): T {
    const own = this.tokens;
    this.tokens = tokens;
    try {
      return parse(inputOf(tokens));
    } finally {
      this.tokens = own;
    }
  }

  token(kind: TokenKind): Parser<Token> {
    const code = codeOf(kind);
    const expected = [kind];
    return P((input, index) =>
      input.charCodeAt(index) === code
        ? success(index + 1, this.tokens[index])
        : failure(index, expected),
    );
  }

  /** Whatever comes next; for use once a dispatch has looked at it. */
  readonly any: Parser<Token> = P((_, index) => success(index + 1, this.tokens[index]));

  /** Builds from whatever comes next. */
  single<T>(build: (token: Token, span: Span) => T): Parser<T> {
    return P((_, index) =>
      success(index + 1, build(this.tokens[index], spanOf(this.tokens[index]))),
    );
  }

  /** A name with the given spelling, such as the `to` of a renaming. */
  word(text: string): Parser<Token> {
    return this.choose((index) => (this.tokens[index].text === text ? this.any : P.fail(text)));
  }

  /** Runs the parser that `pick` selects by looking ahead from the given token. */
  choose<T>(pick: (index: number) => Parser<T>): Parser<T> {
    return P((input, index) => pick(index)._(input, index));
  }

  /** Selects by the next token, and never backtracks. */
  dispatch<T>(table: Partial<Record<TokenKind, Parser<T>>>, otherwise: Parser<T>): Parser<T> {
    const parsers = new Array<Parser<T>>(TOKEN_KINDS.length).fill(otherwise);
    for (const [kind, parser] of Object.entries(table)) parsers[codeOf(kind) - FIRST_CODE] = parser;
    return P((input, index) => parsers[input.charCodeAt(index) - FIRST_CODE]._(input, index));
  }

  /** `parser` if the next token is of this kind, and else null. */
  when<T>(kind: TokenKind, parser: Parser<T>): Parser<T | null> {
    const code = codeOf(kind);
    return P<T | null>((input, index) =>
      input.charCodeAt(index) === code ? parser._(input, index) : P.makeSuccess(index, null),
    );
  }

  /** A token of this kind and then `parser`, or else null. */
  after<T>(kind: TokenKind, parser: Parser<T>): Parser<T | null> {
    const code = codeOf(kind);
    return P<T | null>((input, index) =>
      input.charCodeAt(index) === code ? parser._(input, index + 1) : P.makeSuccess(index, null),
    );
  }

  /** Repeats `parser` while the next token is one of `kinds`. */
  repeat<T>(kinds: readonly TokenKind[], parser: Parser<T>): Parser<T[]> {
    const continues = new Array<boolean>(TOKEN_KINDS.length).fill(false);
    for (const kind of kinds) continues[codeOf(kind) - FIRST_CODE] = true;
    return P((input, start) => {
      const values: T[] = [];
      let index = start;
      while (continues[input.charCodeAt(index) - FIRST_CODE]) {
        const reply = parser._(input, index);
        if (!reply.status) return failure(reply.furthest, reply.expected);
        values.push(reply.value);
        index = reply.index;
      }
      return index === start ? P.makeSuccess(index, values) : success(index, values);
    });
  }

  /** One or more, with a token of kind `separator` between them. */
  separated<T>(parser: Parser<T>, separator: TokenKind): Parser<T[]> {
    const code = codeOf(separator);
    return P((input, start) => {
      const values: T[] = [];
      for (let index = start; ; index++) {
        const reply = parser._(input, index);
        if (!reply.status) return failure(reply.furthest, reply.expected);
        values.push(reply.value);
        index = reply.index;
        if (input.charCodeAt(index) !== code) return success(index, values);
      }
    });
  }

  /** Like `map`, with the span of the tokens read. */
  located<T, U>(parser: Parser<T>, build: (value: T, span: Span) => U): Parser<U> {
    return P((input, index) => {
      const reply = parser._(input, index);
      if (!reply.status) return failure(reply.furthest, reply.expected);
      return success(reply.index, build(reply.value, this.span(index, reply.index)));
    });
  }

  span(first: number, end: number): Span {
    const { from } = this.tokens[first];
    return { from, to: end > first ? this.tokens[end - 1].to : from };
  }

  /** The statements of a layout block. Empty ones are skipped. */
  block<T>(statement: Parser<T>): Parser<T[]> {
    const [begin, next, end] = ["begin", "next", "end"].map(codeOf);
    return P((input, start) => {
      if (input.charCodeAt(start) !== begin) return failure(start, ["begin"]);
      const values: T[] = [];
      for (let index = start + 1; ;) {
        while (input.charCodeAt(index) === next) index++;
        if (input.charCodeAt(index) === end) return success(index + 1, values);
        const reply = statement._(input, index);
        if (!reply.status) return failure(reply.furthest, reply.expected);
        values.push(reply.value);
        index = reply.index;
        const after = input.charCodeAt(index);
        if (after !== next && after !== end) return failure(index, ["next"]);
      }
    });
  }

  /**
   * Runs `parser`, which must stop at the end of the statement or before one of `followers`. If
   * it does not, reports that, skips the rest of the statement and yields `fallback` for it.
   */
  recovering<T>(
    parser: Parser<T>,
    fallback: (span: Span, skipped: readonly Token[]) => T,
    followers: readonly TokenKind[] = [],
  ): Parser<T> {
    const stops = new Set<TokenKind>(["next", "end", "eof", ...followers]);
    return P((input, index) => {
      try {
        const reply = parser._(input, index);
        if (reply.status && stops.has(this.tokens[reply.index].kind)) return reply;
        if (reply.status) this.unexpected(reply.index, []);
        else this.unexpected(reply.furthest, reply.expected);
      } catch (thrown) {
        if (!(thrown instanceof ParseFailure)) throw thrown;
        this.diagnostics.push(thrown.diagnostic);
      }
      const end = this.endOfStatement(index);
      return success(end, fallback(this.span(index, end), this.tokens.slice(index, end)));
    });
  }

  endOfStatement(index: number): number {
    for (; ; index++) {
      const { kind, partner } = this.tokens[index];
      if (kind === "next" || kind === "end" || kind === "eof") return index;
      if (kind === "begin") index = partner;
    }
  }

  /** A statement that ends too early is reported at the token that ends it, as in Agda. */
  unexpected(index: number, expected: readonly string[]): void {
    const { tokens } = this;
    if (tokens[index].kind === "error") return;
    let shown = index;
    while (tokens[shown].text === "" && tokens[shown].kind !== "eof") shown++;
    const token = tokens[shown];
    const strays = token.startsLine && tokens[index - 1]?.kind === "end" && expected.length === 0;
    const reason =
      shown !== index || token.kind === "eof"
        ? "unexpected-end"
        : strays
          ? "misaligned"
          : "unexpected";
    this.diagnostics.push(parseError(reason, token, token.text, expected));
  }

  /** Runs a parser that recovers from its errors, and reports the first token that it leaves. */
  run<T>(parser: Parser<T>): T {
    const reply = parser._(inputOf(this.tokens), 0);
    if (!reply.status) throw new Error("a recovering parser failed");
    if (this.tokens[reply.index].kind !== "eof") this.unexpected(reply.index, []);
    return reply.value;
  }
}
