// Agda's primitives on the values of compiled programs. `lower/primitives.ts` has those that are operators.
import {
  CASE_CHANGES,
  CHARACTER_TESTS,
  charOf,
  codeOf,
  uncons,
} from "../../core/primitives/characters.ts";
import { divisionHelper, modulusHelper } from "../../core/primitives/division.ts";
import {
  bitsOf,
  decode,
  encode,
  FLOAT_OPERATORS,
  FLOAT_RELATIONS,
  FLOAT_ROUNDINGS,
  FLOAT_TESTS,
  FLOAT_TRANSFORMS,
  fromRatio,
  NAN_BITS,
  toRatio,
} from "../../core/primitives/doubles.ts";
import { mapTable } from "../../core/primitives/map-table.ts";
import { precedes, wordsOf } from "../../core/primitives/name-order.ts";
import { showChar, showFloat, showString } from "../../core/primitives/show.ts";
import { type Data, itemsOf, listOf, maybeOf, pairOf, type QuotedName } from "./values.ts";

const maybePair = (pair: readonly [unknown, unknown] | null) => maybeOf(pair && pairOf(pair));

export const primitives: Readonly<Record<string, (...args: never[]) => unknown>> = {
  NATDIVSUCAUX: divisionHelper,
  NATMODSUCAUX: modulusHelper,
  primShowNat: (number: bigint) => `${number}`,
  primShowInteger: (number: bigint) => `${number}`,
  primWord64FromNat: (number: bigint) => BigInt.asUintN(64, number),

  ...CHARACTER_TESTS,
  ...CASE_CHANGES,
  primCharToNat: (char: string) => BigInt(codeOf(char)),
  primNatToChar: charOf,
  primShowChar: showChar,
  primShowString: showString,
  primStringUncons: (text: string) => maybePair(uncons(text)),
  primStringToList: (text: string) => listOf([...text]),
  primStringFromList: (chars: Data) => itemsOf(chars).join(""),

  ...FLOAT_TESTS,
  ...FLOAT_RELATIONS,
  ...FLOAT_TRANSFORMS,
  ...FLOAT_OPERATORS,
  ...mapTable(FLOAT_ROUNDINGS, (round) => (value: number) => maybeOf(round(value))),
  primNatToFloat: (number: bigint) => Number(number),
  primIntToFloat: (number: bigint) => Number(number),
  primFloatToWord64: (value: number) => maybeOf(Number.isNaN(value) ? null : bitsOf(value)),
  /** As older versions of Agda have it. */
  primFloatToWord64Total: (value: number) => (Number.isNaN(value) ? NAN_BITS : bitsOf(value)),
  primFloatToRatio: (value: number) => pairOf(toRatio(value)),
  primRatioToFloat: fromRatio,
  primFloatDecode: (value: number) => maybePair(decode(value)),
  primFloatEncode: (mantissa: bigint, exponent: bigint) => maybeOf(encode(mantissa, exponent)),
  primShowFloat: showFloat,

  primQNameLess: precedes,
  primShowQName: ({ name }: QuotedName) => name,
  primQNameFixity: ({ fixity }: QuotedName) => fixity,
  primQNameToWord64s: (name: QuotedName) => pairOf(wordsOf(name)),
  primShowMeta: (meta: bigint) => `_${meta}`,
};
