// The exact views of IEEE 754 doubles that primitives need.

type Fraction = readonly [numerator: bigint, denominator: bigint];

/** All NaNs are one float, and have one word. */
export function wordOfFloat(value: number): bigint {
  if (Number.isNaN(value)) return 0x7ff8n << 48n;
  return new BigUint64Array(Float64Array.of(value).buffer)[0];
}

/** In lowest terms. Infinities and NaN have the denominator 0. */
export function fractionOf(value: number): Fraction {
  if (!Number.isFinite(value)) return [value > 0 ? 1n : value < 0 ? -1n : 0n, 0n];
  let [scaled, denominator] = [value, 1n];
  for (; !Number.isInteger(scaled); scaled *= 2) denominator *= 2n;
  return [BigInt(scaled), denominator];
}

/** An odd mantissa and an exponent of two, or two zeros. */
export function decode(value: number): readonly [bigint, bigint] | null {
  if (!Number.isFinite(value)) return null;
  const [numerator, denominator] = fractionOf(value);
  let [mantissa, exponent] = [numerator, BigInt(1 - denominator.toString(2).length)];
  for (; mantissa !== 0n && mantissa % 2n === 0n; mantissa /= 2n) exponent++;
  return [mantissa, exponent];
}

const isExact = (n: bigint) => Number.isSafeInteger(Number(n));

/** Undefined where one division of doubles might not give the nearest float. */
export function divide(numerator: bigint, denominator: bigint): number | undefined {
  if (!isExact(numerator) || !isExact(denominator)) return undefined;
  return numerator === 0n && denominator !== 0n ? 0 : Number(numerator) / Number(denominator);
}

/** Null outside the range of doubles, and undefined where the result might be rounded. */
export function encode(mantissa: bigint, exponent: bigint): number | null | undefined {
  if (!isExact(mantissa) || exponent < -1075n || exponent > 971n) return null;
  return exponent < -1074n ? undefined : Number(mantissa) * 2 ** Number(exponent);
}

export function roundToEven(value: number): number {
  const down = Math.floor(value);
  const excess = value - down;
  return excess > 0.5 || (excess === 0.5 && down % 2 !== 0) ? down + 1 : down;
}

/** As Haskell shows a double: `12.0` and `0.5`, but `5.0e-2` and `1.0e7`. */
export function showFloat(value: number): string {
  if (!Number.isFinite(value)) return `${value}`;
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 0.1 && size < 1e7);
  const text = (plain ? `${size}` : size.toExponential()).replace("+", "");
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  return sign + text.replace(/^\d+(?=e|$)/, "$&.0");
}
