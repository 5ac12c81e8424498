import type { SourceLiteral } from "../literal.ts";

const INTEGER = /^-?(?:0x[\da-fA-F]+(?:_[\da-fA-F]+)*|0b[01]+(?:_[01]+)*|\d+(?:_\d+)*)$/;
const FLOAT = /^-?\d+(?:\.\d+(?:[eE][+-]?\d+)?|[eE][+-]?\d+)$/;

/** The number that the whole of `word` spells, if any. */
export function readNumber(word: string): SourceLiteral | null {
  const first = word.charCodeAt(word.startsWith("-") ? 1 : 0);
  if (!(first >= 48 && first <= 57)) return null;
  if (FLOAT.test(word)) return { kind: "float", value: Number(word) };
  if (!INTEGER.test(word)) return null;
  const magnitude = BigInt(word.replace(/[-_]/g, ""));
  return { kind: "integer", value: word.startsWith("-") ? -magnitude : magnitude };
}

/** The names of the ASCII control characters, by code. */
const CONTROL_NAMES = (
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI " +
  "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"
).split(" ");

const NAMED_ESCAPES: ReadonlyMap<string, number> = new Map([
  ...CONTROL_NAMES.map((name, code) => [name, code] as const),
  ...[..."abtnvfr"].map((letter, index) => [letter, 7 + index] as const),
  ...[..."\\'\""].map((mark) => [mark, mark.charCodeAt(0)] as const),
  ["DEL", 127],
]);

/** `SOH` precedes `SO` among the names, so the longer one wins. */
const ESCAPE = new RegExp(
  `\\\\(?:x([\\da-fA-F]+)|o([0-7]+)|(\\d+)|\\^([@-_])|(${CONTROL_NAMES.join("|")}|DEL|[abtnvfr\\\\'"])|&|\\s+\\\\)`,
  "y",
);

/** The code that an escape denotes; null for a gap or `\&`, which denote nothing. */
function escapedCode([, hex, octal, decimal, control, name]: RegExpExecArray): number | null {
  if (hex) return parseInt(hex, 16);
  if (octal) return parseInt(octal, 8);
  if (decimal) return parseInt(decimal, 10);
  if (control) return control.charCodeAt(0) - 64;
  return NAMED_ESCAPES.get(name) ?? null;
}

/** Reads the character or string literal whose opening quote is at `from`. Null if malformed. */
export function readQuoted(
  code: string,
  from: number,
): { literal: SourceLiteral; to: number } | null {
  const quote = code[from];
  let value = "";
  let at = from + 1;
  while (at < code.length && code[at] !== quote) {
    if (code[at] !== "\\") {
      if (code[at] !== "\r" || code[at + 1] !== "\n") value += code[at];
      at++;
      continue;
    }
    ESCAPE.lastIndex = at;
    const escape = ESCAPE.exec(code);
    if (!escape) return null;
    at += escape[0].length;
    const point = escapedCode(escape);
    if (point === null) continue;
    if (point > 0x10ffff) return null;
    // A string cannot hold a surrogate; a character that is one is refused when it is scoped.
    const replaced = quote === '"' && point >= 0xd800 && point <= 0xdfff;
    value += String.fromCodePoint(replaced ? 0xfffd : point);
  }
  if (at >= code.length || (quote === "'" && [...value].length !== 1)) return null;
  return { literal: { kind: quote === "'" ? "char" : "string", value }, to: at + 1 };
}
