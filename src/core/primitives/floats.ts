// The primitives on floats.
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
} from "./doubles.ts";
import {
  binary,
  type Output,
  type PrimitiveTable,
  readFloat,
  readInt,
  readNat,
  unary,
  writeBool,
  writeFloat,
  writeInt,
  writeMaybe,
  writePair,
  writeString,
  writeWord,
} from "./marshal.ts";
import { mapTable } from "./map-table.ts";
import { showFloat } from "./show.ts";

const writeBits: Output<number> = (machine, value) => {
  const bits = Number.isNaN(value) ? null : bitsOf(value);
  if (machine.options.totalFloatToWord) return writeWord(machine, bits ?? NAN_BITS);
  return writeMaybe(writeWord)(machine, bits);
};

export const FLOAT_PRIMITIVES: PrimitiveTable = {
  ...mapTable(FLOAT_TESTS, (compute) => unary(readFloat, writeBool, compute)),
  ...mapTable(FLOAT_RELATIONS, (compute) => binary(readFloat, writeBool, compute)),
  ...mapTable(FLOAT_TRANSFORMS, (compute) => unary(readFloat, writeFloat, compute)),
  ...mapTable(FLOAT_OPERATORS, (compute) => binary(readFloat, writeFloat, compute)),
  ...mapTable(FLOAT_ROUNDINGS, (compute) => unary(readFloat, writeMaybe(writeInt), compute)),
  primFloatToWord64: unary(readFloat, writeBits, (a) => a),
  primNatToFloat: unary(readNat, writeFloat, Number),
  primIntToFloat: unary(readInt, writeFloat, Number),
  primFloatToRatio: unary(readFloat, writePair(writeInt, writeInt), toRatio),
  primRatioToFloat: binary(readInt, writeFloat, fromRatio),
  primFloatDecode: unary(readFloat, writeMaybe(writePair(writeInt, writeInt)), decode),
  primFloatEncode: binary(readInt, writeMaybe(writeFloat), encode),
  primShowFloat: unary(readFloat, writeString, showFloat),
};
