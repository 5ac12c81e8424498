// The file that every compiled module loads. The build bundles it, and the compiler copies it beside them.
export {
  absent,
  action,
  delayed,
  family,
  fn,
  fromForeign,
  instance,
  lazily,
  list,
  promised,
  same,
  toForeign,
  view,
  visit,
} from "./codecs.ts";
export { expose, link, run } from "./exports.ts";
export { primitives } from "./primitives.ts";
export {
  constant,
  type Curried,
  type Data,
  delay,
  erased,
  fail,
  force,
  itemsOf,
  listOf,
  maybeOf,
  NIL,
  onDemand,
  pairOf,
  quotedName,
  sameFloat,
  sameName,
} from "./values.ts";

/** The arithmetic that Agda's own output calls under this name, and foreign code may too. */
export const agdaRTS = {
  primIntegerFromString: BigInt,
  uprimIntegerPlus: (a: bigint, b: bigint) => a + b,
  uprimIntegerMinus: (a: bigint, b: bigint) => a - b,
  uprimIntegerMultiply: (a: bigint, b: bigint) => a * b,
  uprimIntegerQuot: (a: bigint, b: bigint) => a / b,
  uprimIntegerRem: (a: bigint, b: bigint) => a % b,
  uprimIntegerEqual: (a: bigint, b: bigint) => a === b,
  uprimIntegerLessThan: (a: bigint, b: bigint) => a < b,
  uprimIntegerGreaterOrEqualThan: (a: bigint, b: bigint) => a >= b,
};
