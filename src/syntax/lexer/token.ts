import type { SourceLiteral } from "../literal.ts";

const WORDS = [
  ...["abstract", "coinductive", "data", "do", "eta-equality", "field"],
  ...["hiding", "import", "in", "inductive", "infix", "infixl", "infixr", "instance"],
  ...["interleaved", "let", "macro", "module", "mutual", "no-eta-equality", "opaque", "open"],
  ...["overlap", "pattern", "postulate", "primitive", "private", "public", "quote", "quoteTerm"],
  ...["record", "renaming", "rewrite", "syntax", "tactic", "unfolding", "unquote"],
  ...["unquoteDecl", "unquoteDef", "using", "variable", "where", "with"],
  ...["=", "|", "→", ":", "λ", "∀", "_", "⦃", "⦄", "⦇", "⦈", "⦇⦈"],
] as const;

export const TOKEN_KINDS = [
  ...WORDS,
  ...["(", ")", "{", "}", ";", ".", "..", "...", "@"],
  ...["name", "literal", "hole"],
  // Every object has a `constructor`, so that word cannot key a dispatch table.
  "constructor-keyword",
  // A pragma is one token, unless it holds Agda text: then `{-#` carries its keyword.
  ...["pragma", "{-#", "#-}"],
  // Stands where the lexer has reported an error.
  "error",
  // Stands for a whole statement that a reload does not lex again.
  "known",
  // Made by the layout pass.
  ...["begin", "next", "end", "eof"],
] as const;

export type TokenKind = (typeof TOKEN_KINDS)[number];

/** What is spelt like a name but is not one. */
export const RESERVED: ReadonlyMap<string, TokenKind> = new Map<string, TokenKind>([
  ...WORDS.map((word) => [word, word] as const),
  ["constructor", "constructor-keyword"],
  ["->", "→"],
  ["\\", "λ"],
  ["forall", "∀"],
  ["…", "..."],
  ["?", "hole"],
]);

export class Token {
  /** For an opening bracket or `begin`, the index of the token that closes it; else -1. */
  partner = -1;
  /** Whether a `:` stands directly inside this bracket, before any arrow. */
  holdsColon = false;
  /** Whether an arrow or `;` stands directly inside this bracket. */
  holdsClause = false;

  constructor(
    readonly kind: TokenKind,
    readonly from: number,
    readonly to: number,
    readonly text: string,
    readonly column: number,
    /** A line break outside comments separates it from the token before. */
    readonly startsLine: boolean,
    readonly literal: SourceLiteral | null,
  ) {}
}

/** The index of the first of `tokens` that starts at `offset` or later. */
export function indexFrom(tokens: readonly Token[], offset: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (tokens[middle].from < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
