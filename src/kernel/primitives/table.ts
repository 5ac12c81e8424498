// The trusted primitives: the type that each must be declared with, and what it computes.
import { argumentsOf, eliminate } from "../compute/evaluate.ts";
import { asPi, instantiate, openPis, SpineTypes, typeOfConstant } from "../compute/types.ts";
import { refuse, unsupported } from "../language/fault.ts";
import type { Constant, Native, Value } from "../language/model.ts";
import * as floats from "./floats.ts";
import {
  bool,
  char,
  fixity,
  float,
  identity,
  int,
  list,
  maybe,
  meta,
  name,
  nat,
  pair,
  type Setting,
  type Shape,
  string,
  word,
  wrongType,
} from "./shapes.ts";

/** Checks the declared type of a constant, and gives its rule. */
type Primitive = (setting: Setting, constant: Constant) => Native;

function openSignature({ machine }: Setting, constant: Constant, arity?: number) {
  const { variables, result } = openPis(machine, typeOfConstant(constant));
  if (arity !== undefined && variables.length !== arity) wrongType();
  if (variables.some(({ irrelevant }) => irrelevant)) wrongType();
  return { variables, result };
}

/** A function on closed values. Where `compute` gives undefined, the kernel has no rule. */
function operation<Args extends readonly unknown[], Result>(
  inputs: { readonly [At in keyof Args]: Shape<Args[At]> },
  output: Shape<Result>,
  compute: (...args: Args) => Result | undefined,
): Primitive {
  return (setting, constant) => {
    const { variables, result } = openSignature(setting, constant, inputs.length);
    const readers = inputs.map((shape, i) => shape(setting, variables[i].type));
    const writer = output(setting, result);
    return {
      arity: inputs.length,
      run(args) {
        const data = readers.map((reader, i) => reader.read(args[i]));
        if (data.includes(undefined)) return null;
        const answer = compute(...(data as unknown as Args));
        if (answer !== undefined) return writer.write(answer);
        setting.machine.missingRule = `it has no rule for this use of ${constant.name}`;
        return null;
      },
    };
  };
}

/** `∀ a b → f a ≡ f b → a ≡ b`, for the primitive `f`. It computes once `a` is known to be `b`. */
function injectivity(of: string): Primitive {
  return (setting, constant) => {
    const { machine, conversion } = setting;
    const { variables, result } = openSignature(setting, constant, 3);
    const [a, b, proof] = variables;
    const [given, shown] = [identity(machine, proof.type), identity(machine, result)];
    const image = machine.whnf(given.left);
    const f = image.tag === "call" ? image.constant : wrongType();
    const claims = [
      [given.left, eliminate(f.call, [a.value])],
      [given.right, eliminate(f.call, [b.value])],
      [shown.left, a.value],
      [shown.right, b.value],
    ];
    const isNamed = f.declaration.kind === "primitive" && f.declaration.primitive === of;
    const holds = ([left, right]: Value[]) => conversion.alike(machine.whnf(left), right);
    if (!isNamed || !claims.every(holds)) wrongType();
    return {
      arity: 3,
      run(args) {
        const [left, right] = [machine.whnf(args[0]), machine.whnf(args[1])];
        const same = left.tag === "literal" && conversion.alike(left, right);
        if (!same && machine.whnf(args[2]).tag !== "con") return null;
        return identity(machine, instantiate(machine, typeOfConstant(constant), args)).reflexivity;
      },
    };
  };
}

/** `x ≡ y → x ≡ y`, which is reflexivity as soon as the sides are equal. That is the axiom K. */
const eraseEquality: Primitive = (setting, constant) => {
  const { machine, conversion } = setting;
  const { variables, result } = openPis(machine, typeOfConstant(constant));
  const proof = variables.at(-1);
  if (!proof || proof.irrelevant || !conversion.equalTypes(proof.type, result)) wrongType();
  identity(machine, result);
  if (!constant.theory.withK) refuse("erasing a proof of equality needs K");
  machine.usedK = true;
  return {
    arity: variables.length,
    run(args) {
      const proved = instantiate(machine, typeOfConstant(constant), args);
      const { type, left, right, reflexivity } = identity(machine, proved);
      const before = argumentsOf(type.spine).length - 2;
      const { domain } = asPi(machine, new SpineTypes(machine, type).after(before));
      machine.dependOnEpoch();
      return conversion.equal(left, right, domain) ? reflexivity : null;
    },
  };
};

/** These depend on the places of names in the source, which an export does not have. */
const withoutRule = <Result>(inputs: Shape<string>[], output: Shape<Result>) =>
  operation<string[], Result>(inputs, output, () => undefined);

const codeOf = (character: string) => BigInt(character.codePointAt(0) ?? 0);
const charTest = (pattern: RegExp) => operation([char], bool, (c) => pattern.test(c));
const floatTest = (test: (x: number) => boolean) => operation([float], bool, test);
const floatRelation = (test: (x: number, y: number) => boolean) =>
  operation([float, float], bool, test);
const floatOperator = (compute: (x: number, y: number) => number) =>
  operation([float, float], float, compute);
const rounding = (round: (x: number) => number) =>
  operation([float], maybe(int), (x) => (Number.isFinite(x) ? BigInt(round(x)) : null));
const recasing = (change: (c: string) => string) =>
  operation([char], char, (c) => ([...change(c)].length === 1 ? change(c) : c));

/** Text that needs no escape but these. For any other there is no rule. */
function quoted(text: string, quote: string): string | undefined {
  if (/[\p{C}\p{Zl}\p{Zp}]/u.test(text.replace(/[\n\t]/g, ""))) return undefined;
  return quote + JSON.stringify(text).slice(1, -1) + quote;
}

function charOfNumber(n: bigint): string {
  const character = String.fromCodePoint(Number(n % 0x110000n));
  return /\p{Surrogate}/u.test(character) ? "\uFFFD" : character;
}

/** Before Agda 2.6.3 the result was a word, and not a word or nothing. */
const floatToWord: Primitive = (setting, constant) => {
  const result = setting.machine.whnf(openSignature(setting, constant, 1).result);
  const total = result.tag === "call" && result.constant.declaration.kind === "literal-type";
  const partial = (x: number) => (Number.isNaN(x) ? null : floats.wordOfFloat(x));
  const primitive = total
    ? operation([float], word, floats.wordOfFloat)
    : operation([float], maybe(word), partial);
  return primitive(setting, constant);
};

const REAL_FUNCTIONS: Readonly<Record<string, (x: number) => number>> = {
  ...{ Negate: (x) => -x, Sqrt: Math.sqrt, Exp: Math.exp, Log: Math.log },
  ...{ Sin: Math.sin, Cos: Math.cos, Tan: Math.tan },
  ...{ ASin: Math.asin, ACos: Math.acos, ATan: Math.atan },
  ...{ Sinh: Math.sinh, Cosh: Math.cosh, Tanh: Math.tanh },
  ...{ ASinh: Math.asinh, ACosh: Math.acosh, ATanh: Math.atanh },
};

const INJECTIVE = [
  "primCharToNat",
  "primStringToList",
  "primStringFromList",
  "primWord64ToNat",
  "primFloatToWord64",
  "primQNameToWord64s",
  "primMetaToNat",
];

const PRIMITIVES = new Map<string, Primitive>([
  ...INJECTIVE.map((of) => [`${of}Injective`, injectivity(of)] as const),
  ...Object.entries(REAL_FUNCTIONS).map(
    ([suffix, compute]) => [`primFloat${suffix}`, operation([float], float, compute)] as const,
  ),
  ...Object.entries({
    primEraseEquality: eraseEquality,
    primShowNat: operation([nat], string, (n) => `${n}`),
    primShowInteger: operation([int], string, (n) => `${n}`),
    primWord64ToNat: operation([word], nat, (w) => w),
    primWord64FromNat: operation([nat], word, (n) => n % 2n ** 64n),

    primIsLower: charTest(/\p{Lowercase_Letter}/u),
    primIsAlpha: charTest(/\p{Letter}/u),
    primIsDigit: charTest(/\d/),
    primIsHexDigit: charTest(/\p{ASCII_Hex_Digit}/u),
    primIsSpace: charTest(/[\t\n\v\f\r\p{Space_Separator}]/u),
    primIsAscii: charTest(/\p{ASCII}/u),
    primIsLatin1: charTest(/[\p{ASCII}\x80-\xff]/u),
    primIsPrint: charTest(/[^\p{C}\p{Zl}\p{Zp}]/u),
    primToUpper: recasing((c) => c.toUpperCase()),
    primToLower: recasing((c) => c.toLowerCase()),
    primCharToNat: operation([char], nat, codeOf),
    primNatToChar: operation([nat], char, charOfNumber),
    primCharEquality: operation([char, char], bool, (c, d) => c === d),
    primShowChar: operation([char], string, (c) => quoted(c, "'")),

    primStringToList: operation([string], list(char), (text) => [...text]),
    primStringFromList: operation([list(char)], string, (all) => all.join("")),
    primStringAppend: operation([string, string], string, (s, t) => s + t),
    primStringEquality: operation([string, string], bool, (s, t) => s === t),
    primShowString: operation([string], string, (text) => quoted(text, '"')),
    primStringUncons: operation([string], maybe(pair(char, string)), ([first, ...rest]) =>
      first === undefined ? null : ([first, rest.join("")] as const),
    ),

    primFloatEquality: floatRelation((x, y) => x === y),
    primFloatInequality: floatRelation((x, y) => x <= y),
    primFloatLess: floatRelation((x, y) => x < y),
    primFloatIsNaN: floatTest((x) => Number.isNaN(x)),
    primFloatIsInfinite: floatTest((x) => x === Infinity || x === -Infinity),
    primFloatIsNegativeZero: floatTest((x) => 1 / x === -Infinity && x === 0),
    primFloatIsDenormalized: floatTest(
      (x) => x !== 0 && (floats.wordOfFloat(x) >> 52n) % 2048n === 0n,
    ),
    primFloatIsSafeInteger: floatTest((x) => Number.isSafeInteger(x)),
    primFloatPlus: floatOperator((x, y) => x + y),
    primFloatMinus: floatOperator((x, y) => x - y),
    primFloatTimes: floatOperator((x, y) => x * y),
    primFloatDiv: floatOperator((x, y) => x / y),
    primFloatATan2: floatOperator((x, y) => Math.atan2(x, y)),
    primFloatPow: operation([float, float], float, (x, y) =>
      Math.abs(x) === 1 && !Number.isFinite(y) ? undefined : x ** y,
    ),
    primFloatRound: rounding(floats.roundToEven),
    primFloatFloor: rounding(Math.floor),
    primFloatCeiling: rounding(Math.ceil),
    primNatToFloat: operation([nat], float, (n) => Number(n)),
    primIntToFloat: operation([int], float, (n) => Number(n)),
    primFloatToRatio: operation([float], pair(int, int), floats.fractionOf),
    primRatioToFloat: operation([int, int], float, floats.divide),
    primFloatDecode: operation([float], maybe(pair(int, int)), floats.decode),
    primFloatEncode: operation([int, int], maybe(float), floats.encode),
    primFloatToWord64: floatToWord,
    primShowFloat: operation([float], string, floats.showFloat),

    primQNameEquality: operation([name, name], bool, (a, b) => a === b),
    primShowQName: operation([name], string, (text) => text.split(" ")[0]),
    primQNameLess: withoutRule([name, name], bool),
    primQNameFixity: withoutRule([name], fixity),
    primQNameToWord64s: withoutRule([name], pair(word, word)),
    primMetaEquality: operation([meta, meta], bool, (a, b) => a === b),
    primMetaLess: operation([meta, meta], bool, (a, b) => a < b),
    primMetaToNat: operation([meta], nat, (n) => n),
    primShowMeta: operation([meta], string, (n) => `_${n}`),
  }),
]);

export function findPrimitive(setting: Setting, constant: Constant): Native {
  const { primitive } = setting.declaration;
  const found = PRIMITIVES.get(primitive) ?? unsupported(`it has no primitive ${primitive}`);
  return found(setting, constant);
}
