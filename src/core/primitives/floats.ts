// IEEE 754 doubles, with a single NaN.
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
import { showFloat } from "./show.ts";

type Pair = readonly [bigint, bigint];

const NAN_BITS = 0x7ff8000000000000n;
const MANTISSA_BITS = 53;
/** The exponents of the last mantissa bit in the smallest and in the largest doubles. */
const MIN_EXPONENT = -1074;
const MAX_EXPONENT = 971;

function bitsOf(value: number): bigint {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  return view.getBigUint64(0);
}

const abs = (value: bigint) => (value < 0n ? -value : value);

/** The smallest mantissa `m`, and the `e`, for which the value is `m * 2 ^ e`. */
function decode(value: number): Pair | null {
  if (!Number.isFinite(value)) return null;
  if (value === 0) return [0n, 0n];
  const bits = bitsOf(Math.abs(value));
  const biased = bits >> 52n;
  let mantissa = BigInt.asUintN(52, bits) | (biased === 0n ? 0n : 1n << 52n);
  let exponent = BigInt(MIN_EXPONENT) + (biased === 0n ? 0n : biased - 1n);
  for (; (mantissa & 1n) === 0n; mantissa >>= 1n) exponent++;
  return [value < 0 ? -mantissa : mantissa, exponent];
}

function scaled([mantissa, exponent]: Pair): Pair {
  return exponent >= 0n ? [mantissa << exponent, 1n] : [mantissa, 1n << -exponent];
}

function encode(mantissa: bigint, exponent: bigint): number | null {
  if (abs(mantissa) > BigInt(Number.MAX_SAFE_INTEGER)) return null;
  if (exponent < MIN_EXPONENT - 1 || exponent > MAX_EXPONENT) return null;
  return fromRatio(...scaled([mantissa, exponent]));
}

function toRatio(value: number): Pair {
  const decoded = decode(value);
  return decoded ? scaled(decoded) : [Number.isNaN(value) ? 0n : BigInt(Math.sign(value)), 0n];
}

/** The nearest double, with ties to even. */
function fromRatio(numerator: bigint, denominator: bigint): number {
  if (denominator === 0n) return Number(numerator) / 0;
  if (numerator === 0n) return 0;
  const [top, bottom] = [abs(numerator), abs(denominator)];
  const shifted = (by: number): Pair =>
    by >= 0 ? [top, bottom << BigInt(by)] : [top << BigInt(-by), bottom];
  let exponent = top.toString(2).length - bottom.toString(2).length - MANTISSA_BITS;
  const [trialTop, trialBottom] = shifted(exponent);
  if (trialTop / trialBottom >= 1n << BigInt(MANTISSA_BITS)) exponent++;
  exponent = Math.max(exponent, MIN_EXPONENT);
  const [dividend, divisor] = shifted(exponent);
  const quotient = dividend / divisor;
  const excess = 2n * (dividend % divisor) - divisor;
  const up = excess > 0n || (excess === 0n && (quotient & 1n) === 1n);
  const magnitude = Number(up ? quotient + 1n : quotient) * 2 ** exponent;
  return numerator < 0n === denominator < 0n ? magnitude : -magnitude;
}

function roundHalfToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** IEEE 754 makes these powers 1, where JavaScript makes them NaN. */
function power(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

const writeBits: Output<number> = (machine, value) => {
  const bits = Number.isNaN(value) ? null : bitsOf(value);
  if (machine.options.totalFloatToWord) return writeWord(machine, bits ?? NAN_BITS);
  return writeMaybe(writeWord)(machine, bits);
};

const test = (compute: (a: number) => boolean) => unary(readFloat, writeBool, compute);
const relation = (compute: (a: number, b: number) => boolean) =>
  binary(readFloat, writeBool, compute);
const transform = (compute: (a: number) => number) => unary(readFloat, writeFloat, compute);
const operator = (compute: (a: number, b: number) => number) =>
  binary(readFloat, writeFloat, compute);
const rounding = (round: (a: number) => number) =>
  unary(readFloat, writeMaybe(writeInt), (a) => (Number.isFinite(a) ? BigInt(round(a)) : null));

export const FLOAT_PRIMITIVES: PrimitiveTable = {
  primFloatEquality: relation((a, b) => a === b),
  primFloatInequality: relation((a, b) => a <= b),
  primFloatLess: relation((a, b) => a < b),
  primFloatIsInfinite: test((a) => Math.abs(a) === Infinity),
  primFloatIsNaN: test(Number.isNaN),
  primFloatIsDenormalized: test((a) => a !== 0 && Math.abs(a) < 2 ** -1022),
  primFloatIsNegativeZero: test((a) => Object.is(a, -0)),
  primFloatIsSafeInteger: test(Number.isSafeInteger),
  primFloatToWord64: unary(readFloat, writeBits, (a) => a),
  primNatToFloat: unary(readNat, writeFloat, Number),
  primIntToFloat: unary(readInt, writeFloat, Number),
  primFloatRound: rounding(roundHalfToEven),
  primFloatFloor: rounding(Math.floor),
  primFloatCeiling: rounding(Math.ceil),
  primFloatToRatio: unary(readFloat, writePair(writeInt, writeInt), toRatio),
  primRatioToFloat: binary(readInt, writeFloat, fromRatio),
  primFloatDecode: unary(readFloat, writeMaybe(writePair(writeInt, writeInt)), decode),
  primFloatEncode: binary(readInt, writeMaybe(writeFloat), encode),
  primShowFloat: unary(readFloat, writeString, showFloat),
  primFloatPlus: operator((a, b) => a + b),
  primFloatMinus: operator((a, b) => a - b),
  primFloatTimes: operator((a, b) => a * b),
  primFloatDiv: operator((a, b) => a / b),
  primFloatPow: operator(power),
  primFloatATan2: operator(Math.atan2),
  primFloatNegate: transform((a) => -a),
  primFloatSqrt: transform(Math.sqrt),
  primFloatExp: transform(Math.exp),
  primFloatLog: transform(Math.log),
  primFloatSin: transform(Math.sin),
  primFloatCos: transform(Math.cos),
  primFloatTan: transform(Math.tan),
  primFloatASin: transform(Math.asin),
  primFloatACos: transform(Math.acos),
  primFloatATan: transform(Math.atan),
  primFloatSinh: transform(Math.sinh),
  primFloatCosh: transform(Math.cosh),
  primFloatTanh: transform(Math.tanh),
  primFloatASinh: transform(Math.asinh),
  primFloatACosh: transform(Math.acosh),
  primFloatATanh: transform(Math.atanh),
};
