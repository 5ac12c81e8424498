// Natural numbers, integers and machine words.
import type { Primitive } from "../eval/machine.ts";
import { natLiteral } from "../syntax/terms.ts";
import { divisionHelper, modulusHelper } from "./division.ts";
import {
  binary,
  type PrimitiveTable,
  readInt,
  readNat,
  readWord,
  unary,
  writeBool,
  writeNat,
  writeString,
  writeWord,
} from "./marshal.ts";

function ofFourNumbers(compute: (k: bigint, m: bigint, n: bigint, j: bigint) => bigint): Primitive {
  return {
    arity: 4,
    run(machine, args) {
      const numbers: bigint[] = [];
      for (let i = 0; i < 4; i++) {
        const number = machine.natOf(args[i]);
        if (number === null) return null;
        numbers.push(number);
      }
      return natLiteral(compute(numbers[0], numbers[1], numbers[2], numbers[3]));
    },
  };
}

export const NUMBER_PRIMITIVES: PrimitiveTable = {
  NATPLUS: binary(readNat, writeNat, (a, b) => a + b),
  NATMINUS: binary(readNat, writeNat, (a, b) => (a > b ? a - b : 0n)),
  NATTIMES: binary(readNat, writeNat, (a, b) => a * b),
  NATEQUALS: binary(readNat, writeBool, (a, b) => a === b),
  NATLESS: binary(readNat, writeBool, (a, b) => a < b),
  NATDIVSUCAUX: ofFourNumbers(divisionHelper),
  NATMODSUCAUX: ofFourNumbers(modulusHelper),
  primShowNat: unary(readNat, writeString, String),
  primShowInteger: unary(readInt, writeString, String),
  primWord64ToNat: unary(readWord, writeNat, (word) => word),
  primWord64FromNat: unary(readNat, writeWord, (nat) => BigInt.asUintN(64, nat)),
};
