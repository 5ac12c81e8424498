// The types that primitives may have. Recognising a type gives the means to read and write it.
import type { Conversion } from "../compute/conversion.ts";
import { argumentsOf, con, numeral } from "../compute/evaluate.ts";
import { inductiveOf, type Machine } from "../compute/machine.ts";
import {
  asInductive,
  constructorType,
  hasNumerals,
  isPropFamily,
  openPis,
  typeOfConstant,
} from "../compute/types.ts";
import { refuse } from "../language/fault.ts";
import type {
  Call,
  Literal,
  LiteralKind,
  PrimitiveDeclaration,
  Value,
  Variable,
} from "../language/model.ts";

export interface Codec<T> {
  /** Undefined if the value is not closed. */
  read(value: Value): T | undefined;
  write(data: T): Value;
}

export interface Setting {
  readonly conversion: Conversion;
  readonly machine: Machine;
  readonly declaration: PrimitiveDeclaration;
}

/** Refuses any type but the one that it stands for. */
export type Shape<T> = (setting: Setting, type: Value) => Codec<T>;

export function wrongType(): never {
  return refuse("a primitive is declared with another type than its own");
}

const unreadable = () => undefined;

function literal<T extends Literal["value"]>(kind: LiteralKind): Shape<T> {
  return ({ machine }, given) => {
    const type = machine.whnf(given);
    const declaration = type.tag === "call" && type.constant.declaration;
    if (!declaration || declaration.kind !== "literal-type" || declaration.literals !== kind) {
      wrongType();
    }
    return {
      read(value) {
        const head = machine.whnf(value);
        return head.tag === "literal" ? (head.value as T) : undefined;
      },
      write: (value) => ({ tag: "literal", kind, value }),
    };
  };
}

export const char = literal<string>("char");
export const string = literal<string>("string");
export const float = literal<number>("float");
export const word = literal<bigint>("word");
export const name = literal<string>("name");
export const meta = literal<bigint>("meta");

export const nat: Shape<bigint> = ({ machine }, type) => {
  if (!hasNumerals(machine, machine.whnf(type))) wrongType();
  return { read: (value) => machine.numberOf(value) ?? undefined, write: numeral };
};

/** A type outside `Prop`, without indices, whose constructors have these numbers of plain fields. */
function sum(machine: Machine, given: Value, arities: readonly number[]) {
  const type = machine.whnf(given);
  const inductive = asInductive(type);
  if (type.tag !== "call" || inductive?.parameters !== type.spine.length) return wrongType();
  const fields = inductive.constructors.map(
    (_, index) => openPis(machine, constructorType(type, index)).variables,
  );
  const found = fields.map(({ length }) => length).sort();
  if (found.join() !== arities.join() || isPropFamily(machine, type.constant)) wrongType();
  if (fields.flat().some(({ irrelevant }) => irrelevant)) wrongType();
  const indexOf = (arity: number) => fields.findIndex(({ length }) => length === arity);
  return { type, owner: type.constant, fields, indexOf };
}

const either = (index: number) => (index === 0 || index === 1 ? index : wrongType());

export const bool: Shape<boolean> = ({ machine, declaration }, type) => {
  const { owner } = sum(machine, type, [0, 0]);
  const truth = either(declaration.trueIndex);
  return { read: unreadable, write: (holds) => con(owner, holds ? truth : 1 - truth, []) };
};

/** One constructor for `n`, and one for `-n - 1`. */
export const int: Shape<bigint> = (setting, type) => {
  const { machine, declaration } = setting;
  const { owner, fields } = sum(machine, type, [1, 1]);
  const [magnitude] = fields.map(([field]) => nat(setting, field.type));
  const positive = either(declaration.positiveIndex);
  return {
    read(value) {
      const head = machine.whnf(value);
      const size = head.tag === "con" ? magnitude.read(head.args[0]) : undefined;
      if (head.tag !== "con" || size === undefined) return undefined;
      return head.index === positive ? size : -size - 1n;
    },
    write: (n) =>
      n >= 0n ? con(owner, positive, [numeral(n)]) : con(owner, 1 - positive, [numeral(-n - 1n)]),
  };
};

export function maybe<T>(element: Shape<T>): Shape<T | null> {
  return (setting, type) => {
    const { owner, fields, indexOf } = sum(setting.machine, type, [0, 1]);
    const inner = element(setting, fields[indexOf(1)][0].type);
    return {
      read: unreadable,
      write: (data) =>
        data === null ? con(owner, indexOf(0), []) : con(owner, indexOf(1), [inner.write(data)]),
    };
  };
}

export function pair<A, B>(first: Shape<A>, second: Shape<B>): Shape<readonly [A, B]> {
  return (setting, type) => {
    const { owner, fields } = sum(setting.machine, type, [2]);
    const [one, other] = [first(setting, fields[0][0].type), second(setting, fields[0][1].type)];
    return { read: unreadable, write: ([a, b]) => con(owner, 0, [one.write(a), other.write(b)]) };
  };
}

export function list<T>(element: Shape<T>): Shape<readonly T[]> {
  return (setting, given) => {
    const { machine, conversion } = setting;
    const { type, owner, fields, indexOf } = sum(machine, given, [0, 2]);
    const [head, tail] = fields[indexOf(2)];
    if (!conversion.equalTypes(tail.type, type)) wrongType();
    const inner = element(setting, head.type);
    return {
      read(value) {
        const items: T[] = [];
        for (
          let rest = machine.whnf(value);
          rest.tag === "con";
          rest = machine.whnf(rest.args[1])
        ) {
          if (rest.args.length === 0) return items;
          const item = inner.read(rest.args[0]);
          if (item === undefined) break;
          items.push(item);
        }
        return undefined;
      },
      write: (items) =>
        items.reduceRight<Value>(
          (rest, item) => con(owner, indexOf(2), [inner.write(item), rest]),
          con(owner, indexOf(0), []),
        ),
    };
  };
}

/** A type that is only recognised: no rule builds or reads its values. */
export const fixity: Shape<never> = (setting, type) => {
  const { machine } = setting;
  const [associativity, precedence] = sum(machine, type, [2]).fields[0];
  sum(machine, associativity.type, [0, 0, 0]);
  maybe(float)(setting, precedence.type);
  return { read: unreadable, write: wrongType };
};

export interface Identity {
  readonly type: Call;
  readonly left: Value;
  readonly right: Value;
  /** The proof that `left` is itself. */
  readonly reflexivity: Value;
}

/** A family whose one constructor proves `x ≡ x` for every `x`, at all its other arguments. */
export function identity(machine: Machine, given: Value): Identity {
  const type = machine.whnf(given);
  if (type.tag !== "call" || asInductive(type)?.constructors.length !== 1) return wrongType();
  const { constant } = type;
  const { parameters, constructors } = inductiveOf(constant);
  const general = openPis(machine, typeOfConstant(constant), parameters).variables;
  const applied: Call = { ...constant.call, spine: general.map(({ value }) => value) };
  const { variables: fields, result } = openPis(machine, constructorType(applied, 0));
  const bound = [...general, ...fields];
  const target = machine.whnf(result);
  const isBound = (part: Value, i: number) => {
    const expected: Variable = bound[Math.min(i, bound.length - 1)];
    const head = machine.whnf(part);
    return head.tag === "rigid" && head.spine.length === 0 && head.variable === expected;
  };
  const found = target.tag === "call" ? argumentsOf(target.spine) : [];
  if (found.length !== bound.length + 1 || bound.length === 0 || !found.every(isBound)) wrongType();
  const sides = openPis(machine, typeOfConstant(constant)).variables.slice(-2);
  if ([...fields, ...sides].some(({ irrelevant }) => irrelevant)) wrongType();
  const args = argumentsOf(type.spine);
  const [left, right] = args.slice(-2);
  const reflexivity = con(constant, 0, args.slice(parameters, parameters + constructors[0].arity));
  return { type, left, right, reflexivity };
}
