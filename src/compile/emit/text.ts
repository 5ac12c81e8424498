// JavaScript as text. Names and strings of the source only ever reach it through this file.
import type { Constant } from "../code/code.ts";

/** A string literal. It has no line break, and nothing that ends or comments out an HTML script. */
export function quoted(text: string): string {
  const escape = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\u2028\u2029]|<(?=[/!])/g, escape);
}

export function comment(text: string): string {
  return `/* ${quoted(text).slice(1, -1).replaceAll("*/", "*\\/")} */`;
}

export function constantText(value: Constant): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "number") return String(value);
  if (Number.isFinite(value)) return Object.is(value, -0) ? "-0" : String(value);
  // Foreign code may have rebound `NaN` and `Infinity`.
  return `(${Number.isNaN(value) ? 0 : Math.sign(value)} / 0)`;
}

const RESERVED =
  `arguments async await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null of package private
  protected public return static super switch this throw true try typeof undefined var void while with yield`.split(
    /\s+/,
  );

// prettier-ignore
const SPELLINGS: Readonly<Record<string, string>> = {
  "+": "plus", "*": "times", "/": "over", "∸": "monus", "%": "mod", "^": "power", "<": "lt", ">": "gt",
  "=": "eq", "≤": "le", "≥": "ge", "≡": "eq", "≟": "eq", "∷": "cons", "∘": "after", "∧": "and", "∨": "or",
  "→": "to", "⇒": "to", "¬": "not", "[": "nil",
};

/** An identifier that resembles the name. It has no `$`. */
function resembling(name: string): string {
  const words = [...name.normalize("NFKC")].map((char) => {
    if (/[A-Za-z0-9À-ÖØ-öø-ɏΑ-ΡΣ-ω]/.test(char)) return char;
    return Object.hasOwn(SPELLINGS, char) ? `_${SPELLINGS[char]}_` : "_";
  });
  const text = words.join("").replace(/_+/g, "_").replace(/^_|_$/g, "");
  return /^\d/.test(text) ? `n${text}` : text || "x";
}

/** Gives out distinct identifiers. */
export class NameSupply {
  private readonly taken = new Set(RESERVED);
  private readonly counts = new Map<string, number>();

  constructor(private readonly prefix = "") {}

  fresh(name: string): string {
    const stem = this.prefix + resembling(name);
    let count = this.counts.get(stem) ?? 1;
    let text = stem;
    while (this.taken.has(text)) text = `${stem}_${count++}`;
    this.counts.set(stem, count);
    this.taken.add(text);
    return text;
  }
}

/** Past this depth, further nesting is not shown: it would make the text grow with its square. */
const DEEPEST_INDENT = 20;

/** Indents generated code, in which a block opens at the end of a line and closes at the start of one. */
export function indented(code: string): string {
  let depth = 0;
  const lines = code.split("\n").map((line) => {
    if (line.startsWith("}")) depth--;
    const text = line && "  ".repeat(Math.min(depth, DEEPEST_INDENT)) + line;
    if (line.endsWith("{")) depth++;
    return text;
  });
  return lines.join("\n");
}

/** Generated code without its comments, and with spaces only between words. */
export function minified(code: string): string {
  const isWord = (char = "") => /[\p{L}\d_$]/u.test(char);
  return code.replace(/"(?:[^"\\]+|\\.)*"|(?:\s|\/\*.*?\*\/)+/g, (match, at: number) => {
    if (match.startsWith('"')) return match;
    return isWord(code[at - 1]) && isWord(code[at + match.length]) ? " " : "";
  });
}
