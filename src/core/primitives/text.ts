// Characters and strings. A character is a Unicode scalar value, so never a lone surrogate.
import {
  binary,
  type PrimitiveTable,
  readChar,
  readList,
  readNat,
  readString,
  unary,
  writeBool,
  writeChar,
  writeList,
  writeMaybe,
  writeNat,
  writePair,
  writeString,
} from "./marshal.ts";
import { isPrintable, showChar, showString } from "./show.ts";

const codeOf = (char: string) => char.codePointAt(0) ?? 0;

function charOf(nat: bigint): string {
  const code = Number(nat % 0x110000n);
  return String.fromCodePoint(code >= 0xd800 && code <= 0xdfff ? 0xfffd : code);
}

/** A character whose other case takes several, like `ß`, stays as it is. */
const recased = (char: string, other: string) => ([...other].length === 1 ? other : char);

function uncons(text: string): readonly [string, string] | null {
  if (text === "") return null;
  const first = String.fromCodePoint(codeOf(text));
  return [first, text.slice(first.length)];
}

const charClass = (pattern: RegExp) => unary(readChar, writeBool, (char) => pattern.test(char));

export const TEXT_PRIMITIVES: PrimitiveTable = {
  primIsLower: charClass(/\p{Ll}/u),
  primIsDigit: charClass(/[0-9]/),
  primIsAlpha: charClass(/\p{L}/u),
  primIsSpace: charClass(/[\t-\r\p{Zs}]/u),
  primIsHexDigit: charClass(/[0-9a-fA-F]/),
  primIsAscii: unary(readChar, writeBool, (char) => codeOf(char) < 0x80),
  primIsLatin1: unary(readChar, writeBool, (char) => codeOf(char) < 0x100),
  primIsPrint: unary(readChar, writeBool, isPrintable),
  primToUpper: unary(readChar, writeChar, (char) => recased(char, char.toUpperCase())),
  primToLower: unary(readChar, writeChar, (char) => recased(char, char.toLowerCase())),
  primCharToNat: unary(readChar, writeNat, (char) => BigInt(codeOf(char))),
  primNatToChar: unary(readNat, writeChar, charOf),
  primCharEquality: binary(readChar, writeBool, (a, b) => a === b),
  primShowChar: unary(readChar, writeString, showChar),
  primStringUncons: unary(readString, writeMaybe(writePair(writeChar, writeString)), uncons),
  primStringToList: unary(readString, writeList(writeChar), (text) => [...text]),
  primStringFromList: unary(readList(readChar), writeString, (chars) => chars.join("")),
  primStringAppend: binary(readString, writeString, (a, b) => a + b),
  primStringEquality: binary(readString, writeBool, (a, b) => a === b),
  primShowString: unary(readString, writeString, showString),
};
