// A character is a Unicode scalar value, so never a lone surrogate. The checker and compiled
// programs both compute with these.
import { isPrintable } from "./show.ts";

export const codeOf = (char: string) => char.codePointAt(0) ?? 0;

export function charOf(nat: bigint): string {
  const code = Number(nat % 0x110000n);
  return String.fromCodePoint(code >= 0xd800 && code <= 0xdfff ? 0xfffd : code);
}

/** A character whose other case takes several, like `ß`, stays as it is. */
const recased = (char: string, other: string) => ([...other].length === 1 ? other : char);

export function uncons(text: string): readonly [string, string] | null {
  if (text === "") return null;
  const first = String.fromCodePoint(codeOf(text));
  return [first, text.slice(first.length)];
}

const within = (pattern: RegExp) => (char: string) => pattern.test(char);

export const CHARACTER_TESTS: Readonly<Record<string, (char: string) => boolean>> = {
  primIsLower: within(/\p{Ll}/u),
  primIsDigit: within(/[0-9]/),
  primIsAlpha: within(/\p{L}/u),
  primIsSpace: within(/[\t-\r\p{Zs}]/u),
  primIsHexDigit: within(/[0-9a-fA-F]/),
  primIsAscii: (char) => codeOf(char) < 0x80,
  primIsLatin1: (char) => codeOf(char) < 0x100,
  primIsPrint: isPrintable,
};

export const CASE_CHANGES: Readonly<Record<string, (char: string) => string>> = {
  primToUpper: (char) => recased(char, char.toUpperCase()),
  primToLower: (char) => recased(char, char.toLowerCase()),
};
