// IEEE 754 doubles, with a single NaN. The checker and compiled programs both compute with these.

type Pair = readonly [bigint, bigint];

export const NAN_BITS = 0x7ff8000000000000n;
const MANTISSA_BITS = 53;
/** The exponents of the last mantissa bit in the smallest and in the largest doubles. */
const MIN_EXPONENT = -1074;
const MAX_EXPONENT = 971;

export function bitsOf(value: number): bigint {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  return view.getBigUint64(0);
}

const abs = (value: bigint) => (value < 0n ? -value : value);

/** The smallest mantissa `m`, and the `e`, for which the value is `m * 2 ^ e`. */
export function decode(value: number): Pair | null {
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

export function encode(mantissa: bigint, exponent: bigint): number | null {
  if (abs(mantissa) > BigInt(Number.MAX_SAFE_INTEGER)) return null;
  if (exponent < MIN_EXPONENT - 1 || exponent > MAX_EXPONENT) return null;
  return fromRatio(...scaled([mantissa, exponent]));
}

export function toRatio(value: number): Pair {
  const decoded = decode(value);
  return decoded ? scaled(decoded) : [Number.isNaN(value) ? 0n : BigInt(Math.sign(value)), 0n];
}

/** The nearest double, with ties to even. */
export function fromRatio(numerator: bigint, denominator: bigint): number {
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

export const FLOAT_TESTS: Readonly<Record<string, (a: number) => boolean>> = {
  primFloatIsInfinite: (a) => Math.abs(a) === Infinity,
  primFloatIsNaN: Number.isNaN,
  primFloatIsDenormalized: (a) => a !== 0 && Math.abs(a) < 2 ** -1022,
  primFloatIsNegativeZero: (a) => Object.is(a, -0),
  primFloatIsSafeInteger: Number.isSafeInteger,
};

export const FLOAT_RELATIONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  primFloatEquality: (a, b) => a === b,
  primFloatInequality: (a, b) => a <= b,
  primFloatLess: (a, b) => a < b,
};

export const FLOAT_TRANSFORMS: Readonly<Record<string, (a: number) => number>> = {
  primFloatNegate: (a) => -a,
  primFloatSqrt: Math.sqrt,
  primFloatExp: Math.exp,
  primFloatLog: Math.log,
  primFloatSin: Math.sin,
  primFloatCos: Math.cos,
  primFloatTan: Math.tan,
  primFloatASin: Math.asin,
  primFloatACos: Math.acos,
  primFloatATan: Math.atan,
  primFloatSinh: Math.sinh,
  primFloatCosh: Math.cosh,
  primFloatTanh: Math.tanh,
  primFloatASinh: Math.asinh,
  primFloatACosh: Math.acosh,
  primFloatATanh: Math.atanh,
};

export const FLOAT_OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  primFloatPlus: (a, b) => a + b,
  primFloatMinus: (a, b) => a - b,
  primFloatTimes: (a, b) => a * b,
  primFloatDiv: (a, b) => a / b,
  primFloatPow: power,
  primFloatATan2: Math.atan2,
};

const rounding = (round: (a: number) => number) => (a: number) =>
  Number.isFinite(a) ? BigInt(round(a)) : null;

export const FLOAT_ROUNDINGS: Readonly<Record<string, (a: number) => bigint | null>> = {
  primFloatRound: rounding(roundHalfToEven),
  primFloatFloor: rounding(Math.floor),
  primFloatCeiling: rounding(Math.ceil),
};
