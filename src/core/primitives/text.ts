// The primitives on characters and strings.
import { CASE_CHANGES, CHARACTER_TESTS, charOf, codeOf, uncons } from "./characters.ts";
import { mapTable } from "./map-table.ts";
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
import { showChar, showString } from "./show.ts";

export const TEXT_PRIMITIVES: PrimitiveTable = {
  ...mapTable(CHARACTER_TESTS, (compute) => unary(readChar, writeBool, compute)),
  ...mapTable(CASE_CHANGES, (compute) => unary(readChar, writeChar, compute)),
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
