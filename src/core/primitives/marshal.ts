// Carries data between Agda values and JavaScript, so that a primitive is a plain function.
import type { QName } from "../../scope/names/names.ts";
import type { Machine, Primitive } from "../eval/machine.ts";
import { bug } from "../syntax/bug.ts";
import type { BuiltinName } from "../syntax/builtins.ts";
import { type Literal, type Meta, NO_ARGS, type Value } from "../syntax/model.ts";
import { natLiteral } from "../syntax/terms.ts";
import { con } from "../syntax/values.ts";

/** Evaluates an argument. Returns null, after `machine.stuckOn`, if it is not closed. */
type Input<T> = (machine: Machine, value: Value) => T | null;
export type Output<T> = (machine: Machine, result: T) => Value;

export type PrimitiveTable = Readonly<Record<string, Primitive>>;

export function unary<A, R>(input: Input<A>, output: Output<R>, compute: (a: A) => R): Primitive {
  return {
    arity: 1,
    run(machine, args) {
      const a = input(machine, args[0]);
      return a === null ? null : output(machine, compute(a));
    },
  };
}

export function binary<A, R>(
  input: Input<A>,
  output: Output<R>,
  compute: (a: A, b: A) => R,
): Primitive {
  return {
    arity: 2,
    run(machine, args) {
      const a = input(machine, args[0]);
      if (a === null) return null;
      const b = input(machine, args[1]);
      return b === null ? null : output(machine, compute(a, b));
    },
  };
}

/** Checking a primitive's signature makes sure that the constructors it returns are bound. */
export function builtinCon(
  machine: Machine,
  builtin: BuiltinName,
  args: readonly Value[] = NO_ARGS,
) {
  return con(machine.builtins.get(builtin) ?? bug(`the builtin ${builtin} is bound`), args);
}

function literalInput<T>(read: (literal: Literal) => T | null): Input<T> {
  return (machine, start) => {
    const value = machine.whnf(start);
    return (value.tag === "literal" ? read(value) : null) ?? machine.stuckOn(value);
  };
}

export const readNat: Input<bigint> = (machine, value) => machine.natOf(value);
export const readChar = literalInput((each) => (each.kind === "char" ? each.value : null));
export const readString = literalInput((each) => (each.kind === "string" ? each.value : null));
export const readFloat = literalInput((each) => (each.kind === "float" ? each.value : null));
export const readWord = literalInput((each) => (each.kind === "word" ? each.value : null));
export const readName = literalInput<QName>((each) => (each.kind === "name" ? each.value : null));
export const readMeta = literalInput<Meta>((each) => (each.kind === "meta" ? each.value : null));

export const readInt: Input<bigint> = (machine, start) => {
  const value = machine.whnf(start);
  if (value.tag !== "con" || value.args.length !== 1) return machine.stuckOn(value);
  const magnitude = machine.natOf(value.args[0]);
  if (magnitude === null) return null;
  return value.global === machine.builtins.get("INTEGERPOS") ? magnitude : -magnitude - 1n;
};

export function readList<T>(element: Input<T>): Input<T[]> {
  return (machine, start) => {
    // The spine comes first: if that is stuck for good, no meta in an element matters.
    const elements: Value[] = [];
    for (let list = machine.whnf(start); ; list = machine.whnf(list.args[1])) {
      if (list.tag !== "con") return machine.stuckOn(list);
      if (list.args.length === 0) break;
      elements.push(list.args[0]);
    }
    const items: T[] = [];
    for (const each of elements) {
      const item = element(machine, each);
      if (item === null) return null;
      items.push(item);
    }
    return items;
  };
}

export const writeNat: Output<bigint> = (_, value) => natLiteral(value);
export const writeChar: Output<string> = (_, value) => ({ tag: "literal", kind: "char", value });
export const writeFloat: Output<number> = (_, value) => ({ tag: "literal", kind: "float", value });
export const writeWord: Output<bigint> = (_, value) => ({ tag: "literal", kind: "word", value });
export const writeString: Output<string> = (_, value) => ({
  tag: "literal",
  kind: "string",
  value,
});

export const writeBool: Output<boolean> = (machine, value) =>
  builtinCon(machine, value ? "TRUE" : "FALSE");

export const writeInt: Output<bigint> = (machine, value) =>
  value >= 0n
    ? builtinCon(machine, "INTEGERPOS", [natLiteral(value)])
    : builtinCon(machine, "INTEGERNEGSUC", [natLiteral(-value - 1n)]);

export function writeMaybe<T>(element: Output<T>): Output<T | null> {
  return (machine, value) =>
    value === null
      ? builtinCon(machine, "NOTHING")
      : builtinCon(machine, "JUST", [element(machine, value)]);
}

export function writeList<T>(element: Output<T>): Output<readonly T[]> {
  return (machine, items) =>
    items.reduceRight<Value>(
      (rest, item) => builtinCon(machine, "CONS", [element(machine, item), rest]),
      builtinCon(machine, "NIL"),
    );
}

export function writePair<A, B>(first: Output<A>, second: Output<B>): Output<readonly [A, B]> {
  return (machine, [a, b]) => {
    const sigma = machine.builtins.get("SIGMA")?.definition;
    const pair = (sigma?.kind === "record" && sigma.con) || bug("the builtin SIGMA is a record");
    return con(pair, [first(machine, a), second(machine, b)]);
  };
}
