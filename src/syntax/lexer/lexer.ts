import type { SourceLiteral } from "../literal.ts";
import { parseError, type ParseReason, type SyntaxDiagnostic } from "../problems.ts";
import { countCodePoints, type Source } from "../source.ts";
import type { Span } from "../span.ts";
import { readNumber, readQuoted } from "./lex-literal.ts";
import { RESERVED, Token, type TokenKind } from "./token.ts";

/** The end of a statement that begins a line at this place and need not be lexed, if there is one. */
export type Skip = (from: number, column: number) => number | undefined;

export interface Lexed {
  readonly tokens: readonly Token[];
  readonly comments: readonly Span[];
  readonly diagnostics: readonly SyntaxDiagnostic[];
}

/** A backslash before a letter is a lambda, and a quote begins a character. */
const SEGMENT = String.raw`(?:[^\s.;{}()@"'\\]|\\(?![\p{L}_\s.;{}()@"]|$))[^\s.;{}()@"]*`;
const WORD = new RegExp(`${SEGMENT}(?:\\.${SEGMENT})*`, "uy");
const asciiSet = (characters: string): boolean[] =>
  Array.from({ length: 128 }, (_, unit) => characters.includes(String.fromCharCode(unit)));
/** What begins with another character is a word, or white space. */
const OPENS_SYMBOL = asciiSet("(){};@.\"'\t-|#");
/** The characters of a word that are surely no space, dot or backslash are skipped without `WORD`. */
const IS_ORDINARY = asciiSet(' .;{}()@"\\').map((is, unit) => !is && unit > 32);
const ENDS_WORD = asciiSet(" \n(){};");
const isOrdinary = (unit: number): boolean =>
  unit < 128
    ? IS_ORDINARY[unit]
    : (unit > 0xa0 && unit < 0x1680) || (unit > 0x205f && unit < 0x3000);
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Co}\p{Cs}]/u;
const PRAGMA_WITH_TOKENS = /\{-#\s*(DISPLAY|WARNING_ON_USAGE|WARNING_ON_IMPORT)(?=\s)/y;
const PRAGMA_WITH_FOREIGN_TEXT = /^\{-#\s*(FOREIGN|COMPILE)\s/;

/** Why `word`, which may be qualified, is not a name; null if it is one. */
export function nameFault(word: string): { reason: ParseReason; found: string } | null {
  if (UNPRINTABLE.test(word)) return { reason: "unprintable", found: word };
  if (!word.includes("_") && !word.includes(".")) return null;
  if (word.includes("__")) return { reason: "double-underscore", found: word };
  const found = word
    .replace(/\.constructor$/, "")
    .split(/[._]/)
    .find((part) => RESERVED.has(part) || readNumber(part) !== null || part.startsWith("--"));
  return found === undefined ? null : { reason: "bad-name-part", found };
}

class Lexer {
  private readonly tokens: Token[] = [];
  private readonly comments: Span[] = [];
  private readonly diagnostics: SyntaxDiagnostic[] = [];
  private readonly code: string;
  /** Whether some character takes two units. */
  private readonly hasPairs: boolean;
  /** The words found to be names, so that each is examined once and shared. */
  private readonly names = new Map<string, string>();
  private at: number;
  private startsLine = true;
  private insidePragma = false;
  private measured: number;

  constructor(
    private readonly source: Source,
    private readonly span: Span,
    /** The column of the offset `measured`. */
    private column: number,
    private readonly skip?: Skip,
  ) {
    this.code = source.code;
    this.hasPairs = /[\uDC00-\uDFFF]/.test(source.code.slice(span.from, span.to));
    this.at = this.measured = span.from;
  }

  run(): Lexed {
    const { code, span } = this;
    while (this.at < span.to) {
      const unit = code.charCodeAt(this.at);
      if (unit === 32 || unit === 13) {
        this.at++;
      } else if (unit === 10) {
        this.measured = ++this.at;
        this.column = 1;
        this.startsLine = true;
      } else if (this.startsLine && this.skips()) {
        continue;
      } else if (unit < 128 && OPENS_SYMBOL[unit]) {
        this.token();
      } else {
        this.word();
      }
    }
    return { tokens: this.tokens, comments: this.comments, diagnostics: this.diagnostics };
  }

  private skips(): boolean {
    const to = this.insidePragma ? undefined : this.skip?.(this.at, this.measure());
    if (to !== undefined) this.emitLines("known", to);
    return to !== undefined;
  }

  /** The column of the present offset. */
  private measure(): number {
    const { code, measured, at } = this;
    this.measured = at;
    return (this.column += this.hasPairs ? countCodePoints(code, measured, at) : at - measured);
  }

  private token(): void {
    const { code, at } = this;
    const first = code[at];
    const second = code[at + 1];
    switch (first) {
      case "(":
        if (second === "|" && code[at + 2] === ")") return this.emit("⦇⦈", at + 3);
        if (second === "|" && /\s/.test(code[at + 2] ?? "")) return this.emit("⦇", at + 2);
        return this.emit("(", at + 1);
      case ")":
      case "}":
      case ";":
      case "@":
        return this.emit(first, at + 1);
      case "{":
        return this.brace();
      case ".":
        if (second !== ".") return this.emit(".", at + 1);
        return code[at + 2] === "." ? this.emit("...", at + 3) : this.emit("..", at + 2);
      case '"':
      case "'":
        return this.quoted();
      case "\t":
        this.diagnostics.push(parseError("tab", { from: at, to: at + 1 }));
        while (code[this.at] === "\t") this.at++;
        return;
      case "-":
        return second === "-" ? this.lineComment() : this.word();
      case "|":
        return second === ")" ? this.emit("⦈", at + 2) : this.word();
      case "#":
        if (!this.insidePragma || !code.startsWith("#-}", at)) return this.word();
        return this.emit("#-}", at + 3);
      default:
        return this.word();
    }
  }

  private endOfWord(): number {
    const { code, at } = this;
    let to = at;
    while (to < code.length && isOrdinary(code.charCodeAt(to))) to++;
    if (to < code.length && code.charCodeAt(to) < 128 && ENDS_WORD[code.charCodeAt(to)]) return to;
    WORD.lastIndex = at;
    return WORD.test(code) ? WORD.lastIndex : at;
  }

  private word(): void {
    const { code, at } = this;
    const to = this.endOfWord();
    if (to === at) {
      if (code[at] === "\\") this.emit("λ", at + 1);
      else this.at++; // Only white space of another kind is left.
      return;
    }
    const word = code.slice(at, to);
    if (code.charCodeAt(to) === 125 && word.endsWith("-"))
      return this.fail("unexpected", to, `${word}}`);
    const known = this.names.get(word);
    if (known !== undefined) return this.emit("name", to, known);
    const reserved = RESERVED.get(word);
    if (reserved) return this.emit(reserved, to, word);
    const number = readNumber(word);
    if (number) return this.emit("literal", to, word, number);
    const fault = nameFault(word);
    if (fault) return this.fail(fault.reason, to, fault.found);
    this.names.set(word, word);
    this.emit("name", to, word);
  }

  private quoted(): void {
    const read = readQuoted(this.code, this.at);
    if (!read) return this.fail("bad-literal", this.endOfLine(), this.code[this.at]);
    this.emitLines("literal", read.to, read.literal);
  }

  private brace(): void {
    const { code, at } = this;
    switch (code[at + 1]) {
      case "{":
        return /[-!]/.test(code[at + 2] ?? "") ? this.emit("{", at + 1) : this.emit("⦃", at + 2);
      case "!": {
        const to = this.endOfNested("{!", "!}");
        return to < 0
          ? this.fail("unterminated", this.endOfLine(), "{!")
          : this.emitLines("hole", to);
      }
      case "-":
        return code[at + 2] === "#" ? this.pragma() : this.blockComment();
      default:
        return this.emit("{", at + 1);
    }
  }

  private pragma(): void {
    PRAGMA_WITH_TOKENS.lastIndex = this.at;
    const opening = PRAGMA_WITH_TOKENS.exec(this.code);
    if (opening) return this.emit("{-#", this.at + opening[0].length, opening[1]);
    const to = this.endOfNested("{-#", "#-}");
    if (to < 0) return this.fail("unterminated", this.endOfLine(), "{-#");
    const text = this.code.slice(this.at, to);
    const tab = PRAGMA_WITH_FOREIGN_TEXT.test(text) ? -1 : text.indexOf("\t");
    if (tab >= 0) {
      this.diagnostics.push(parseError("tab", { from: this.at + tab, to: this.at + tab + 1 }));
    }
    this.emitLines("pragma", to);
  }

  private lineComment(): void {
    const to = this.endOfLine();
    this.comments.push({ from: this.at, to });
    this.at = to;
  }

  private blockComment(): void {
    const from = this.at;
    let to = this.endOfNested("{-", "-}");
    if (to < 0) {
      this.diagnostics.push(parseError("unterminated", { from, to: from + 2 }, "{-"));
      to = this.code.length;
    } else if (this.source.prose.some((prose) => from < prose.from && prose.from < to)) {
      const problem = { code: "OverlappingTokensWarning" } as const;
      this.diagnostics.push({ severity: "deferred", span: { from, to }, problem });
    }
    this.comments.push({ from, to });
    this.at = to;
    this.passLines(from);
  }

  private endOfLine(): number {
    const feed = this.code.indexOf("\n", this.at);
    if (feed < 0) return this.code.length;
    return this.code[feed - 1] === "\r" ? feed - 1 : feed;
  }

  /** The offset after the `close` that matches the `open` here, or -1. */
  private endOfNested(open: string, close: string): number {
    const { code } = this;
    let depth = 0;
    for (let at = this.at; at < code.length;) {
      if (code.startsWith(open, at)) {
        depth++;
        at += open.length;
      } else if (code.startsWith(close, at)) {
        at += close.length;
        if (--depth === 0) return at;
      } else {
        at++;
      }
    }
    return -1;
  }

  private emit(
    kind: TokenKind,
    to: number,
    text = this.code.slice(this.at, to),
    literal: SourceLiteral | null = null,
  ): void {
    // Layout does not reach inside a pragma.
    const startsLine = this.startsLine && !this.insidePragma;
    this.tokens.push(new Token(kind, this.at, to, text, this.measure(), startsLine, literal));
    if (kind === "{-#" || kind === "#-}") this.insidePragma = kind === "{-#";
    this.startsLine = false;
    this.at = to;
  }

  /** Emits a token that may hold line breaks. */
  private emitLines(kind: TokenKind, to: number, literal: SourceLiteral | null = null): void {
    const from = this.at;
    this.emit(kind, to, this.code.slice(from, to), literal);
    this.passLines(from);
  }

  private passLines(from: number): void {
    const feed = this.code.slice(from, this.at).lastIndexOf("\n");
    if (feed < 0) return;
    this.measured = from + feed + 1;
    this.column = 1;
  }

  private fail(reason: ParseReason, to: number, found: string): void {
    this.diagnostics.push(parseError(reason, { from: this.at, to }, found));
    this.emit("error", to);
  }
}

export function lex(source: Source, skip?: Skip): Lexed {
  return new Lexer(source, { from: 0, to: source.code.length }, 1, skip).run();
}

/** The tokens that a `known` one stands for. Any other stands for itself. */
export function tokensBehind(source: Source, token: Token): readonly Token[] {
  return token.kind === "known" ? new Lexer(source, token, token.column).run().tokens : [token];
}
