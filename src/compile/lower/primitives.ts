// Agda's primitives, and the functions that are bound to the operations on natural numbers.
import {
  apply,
  bind,
  choose,
  type Code,
  helper,
  literal,
  Local,
  offset,
  type Operator,
  operator,
  over,
} from "../code/code.ts";
import { primitives } from "../runtime/primitives.ts";

const infix = (symbol: Operator) => () => over(["a", "b"], ([a, b]) => operator(symbol, a, b));

const call = (name: string, args: readonly Code[]): Code => ({
  kind: "native",
  table: "primitives",
  name,
  args,
});

/** Libraries call the helpers of division with no steps counted yet: as `helper 0 m n m`. */
const division = (name: string, symbol: "/" | "%") => () =>
  over(["k", "m", "n", "j"], (args) => {
    const [k, m, n, j] = args;
    const isFresh = choose(operator("===", k, literal(0n)), operator("===", m, j), literal(false));
    return choose(isFresh, operator(symbol, n, offset(m, 1n)), call(name, args));
  });

const INLINE: Readonly<Record<string, () => Code>> = {
  NATPLUS: infix("+"),
  NATTIMES: infix("*"),
  NATEQUALS: infix("==="),
  NATLESS: infix("<"),
  NATMINUS: () =>
    over(["a", "b"], ([a, b]) => choose(operator("<", b, a), operator("-", a, b), literal(0n))),
  NATDIVSUCAUX: division("NATDIVSUCAUX", "/"),
  NATMODSUCAUX: division("NATMODSUCAUX", "%"),
  primStringAppend: infix("++"),
  primStringEquality: infix("==="),
  primCharEquality: infix("==="),
  primMetaEquality: infix("==="),
  primMetaLess: infix("<"),
  primMetaToNat: () => over(["meta"], ([meta]) => meta),
  primWord64ToNat: () => over(["word"], ([word]) => word),
  primQNameEquality: () => over(["a", "b"], (args) => helper("sameName", args)),
  primForce: () =>
    over(["a", "b", "A", "B", "x", "f"], ([, , , , x, f]) => {
      const value = new Local("x");
      return bind(value, x, apply(f, [value.code]), true);
    }),
};

/** The primitive as a function of `arity` arguments. Undefined if there is no rule for it. */
export function lowerPrimitive(name: string, arity: number): Code | undefined {
  if (Object.hasOwn(INLINE, name)) return INLINE[name]();
  const params = new Array<string>(arity).fill("x");
  // Its name ends in the number of levels that the equality takes.
  if (name.startsWith("primEraseEquality")) return over(params, (args) => args[arity - 1]);
  return Object.hasOwn(primitives, name) ? over(params, (args) => call(name, args)) : undefined;
}
