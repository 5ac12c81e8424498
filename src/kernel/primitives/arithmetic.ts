// Functions on numerals that are computed directly, once their defining equations are checked.
import type { Conversion } from "../compute/conversion.ts";
import { con, eliminate, numeral } from "../compute/evaluate.ts";
import { inductiveOf } from "../compute/machine.ts";
import { hasNumerals, openPis, typeOfConstant } from "../compute/types.ts";
import type { Constant, Native, Value } from "../language/model.ts";

type Equations = readonly (readonly [Value, Value])[];

/** What the equations are written with: the function, the constructors, and four variables. */
interface Words {
  f(...args: Value[]): Value;
  readonly zero: Value;
  suc(value: Value): Value;
  readonly k: Value;
  readonly m: Value;
  readonly n: Value;
  readonly j: Value;
  /** The functions that it mentions and that are known to add. */
  readonly sums: readonly ((left: Value, right: Value) => Value)[];
}

interface Operation {
  readonly arity: number;
  /** One of these systems must hold. Each determines the function, by induction. */
  systems(words: Words): readonly Equations[];

  compute(...args: bigint[]): bigint | boolean;
  /** For a comparison, arguments at which it is true and at which it is false. */
  readonly witness?: Readonly<Record<"true" | "false", readonly bigint[]>>;
}

const OPERATIONS: Readonly<Record<string, Operation | undefined>> = {
  plus: {
    arity: 2,
    compute: (n, m) => n + m,
    systems: ({ f, zero, suc, n, m }) =>
      [f, (a: Value, b: Value) => f(b, a)].map((g) => [
        [g(zero, m), m],
        [g(suc(n), m), suc(g(n, m))],
      ]),
  },
  minus: {
    arity: 2,
    compute: (n, m) => (n < m ? 0n : n - m),
    systems: ({ f, zero, suc, n, m }) => [
      [
        [f(zero, zero), zero],
        [f(suc(n), zero), suc(n)],
        [f(zero, suc(m)), zero],
        [f(suc(n), suc(m)), f(n, m)],
      ],
    ],
  },
  times: {
    arity: 2,
    compute: (n, m) => n * m,
    systems: ({ f, zero, suc, n, m, sums }) =>
      [f, (a: Value, b: Value) => f(b, a)].flatMap((g) =>
        sums
          .flatMap((plus) => [plus(m, g(n, m)), plus(g(n, m), m)])
          .map((next): Equations => [
            [g(zero, m), zero],
            [g(suc(n), m), next],
          ]),
      ),
  },
  equals: {
    arity: 2,
    compute: (n, m) => n === m,
    witness: { true: [0n, 0n], false: [0n, 1n] },
    systems: ({ f, zero, suc, n, m }) => [
      [
        [f(zero, suc(m)), f(zero, suc(zero))],
        [f(suc(n), zero), f(zero, suc(zero))],
        [f(suc(n), suc(m)), f(n, m)],
      ],
    ],
  },
  less: {
    arity: 2,
    compute: (n, m) => n < m,
    witness: { true: [0n, 1n], false: [0n, 0n] },
    systems: ({ f, zero, suc, n, m }) => [
      [
        [f(zero, suc(m)), f(zero, suc(zero))],
        [f(suc(n), zero), f(zero, zero)],
        [f(suc(n), suc(m)), f(n, m)],
      ],
    ],
  },
  quotient: {
    arity: 4,
    compute: (k, m, n, j) => (n > j ? k + (n + m - j) / (m + 1n) : k),
    systems: ({ f, zero, suc, k, m, n, j }) => [
      [
        [f(k, m, zero, j), k],
        [f(k, m, suc(n), zero), f(suc(k), m, n, m)],
        [f(k, m, suc(n), suc(j)), f(k, m, n, j)],
      ],
    ],
  },
  remainder: {
    arity: 4,
    compute: (k, m, n, j) => (n > j ? (n + m - j) % (m + 1n) : k + n),
    systems: ({ f, zero, suc, k, m, n, j }) => [
      [
        [f(k, m, zero, j), k],
        [f(k, m, suc(n), zero), f(zero, m, n, m)],
        [f(k, m, suc(n), suc(j)), f(suc(k), m, n, j)],
      ],
    ],
  },
};

const operationOf = ({ declaration }: Constant) =>
  declaration.kind === "function" ? declaration.arithmetic : null;

/** Null if the function does not have the type and the equations of the operation that it names. */
export function findArithmetic(
  conversion: Conversion,
  constant: Constant,
  mentions: () => readonly Constant[],
): Native | null {
  const { machine } = conversion;
  const named = operationOf(constant);
  const operation = named !== null && Object.hasOwn(OPERATIONS, named) && OPERATIONS[named];
  if (!operation) return null;
  const { arity, witness, compute } = operation;
  const { variables, result } = openPis(machine, typeOfConstant(constant));
  const natural = variables.length === arity ? machine.whnf(variables[0].type) : null;
  if (natural === null || !hasNumerals(machine, natural)) return null;
  const isNatural = (type: Value) => conversion.equalTypes(type, natural);
  if (!variables.every(({ type, irrelevant }) => !irrelevant && isNatural(type))) return null;
  const answer = machine.whnf(result);
  if (witness ? answer.tag !== "call" || answer.spine.length > 0 : !isNatural(answer)) return null;

  const isSum = (each: Constant) =>
    each !== constant && operationOf(each) === "plus" && machine.nativeOf(each) !== null;
  const successor = inductiveOf(natural.constant).constructors.findIndex((c) => c.arity === 1);
  const [k, m, n, j] = [0, 1, 2, 3].map(() => machine.fresh(natural).value);
  const f = (...args: Value[]) => eliminate(constant.call, args);
  const systems = operation.systems({
    ...{ f, k, m, n, j, zero: numeral(0n) },
    suc: (value) => con(natural.constant, successor, [value]),
    sums: mentions()
      .filter((each) => isSum(each) && isNatural(openPis(machine, typeOfConstant(each)).result))
      .map((plus) => (left, right) => eliminate(plus.call, [left, right])),
  });
  const holds = (system: Equations) => system.every(([l, r]) => conversion.equal(l, r, answer));
  if (!systems.some(holds)) return null;

  const [yes, no] = [witness?.true, witness?.false].map(
    (args) => args && machine.whnf(f(...args.map(numeral))),
  );
  return {
    arity,
    run(args) {
      const numbers: bigint[] = [];
      for (const argument of args) {
        const number = machine.numberOf(argument);
        if (number === null) return null;
        numbers.push(number);
      }
      const value = compute(...numbers);
      return typeof value === "bigint" ? numeral(value) : ((value ? yes : no) ?? null);
    },
  };
}
