// The untyped, strict language between case trees and JavaScript.
import type { Global } from "../../core/syntax/model.ts";
import type { QName } from "../../scope/names/names.ts";
import type * as runtime from "../runtime/runtime.ts";

/** A variable. Each has one binder, so none can be captured by mistake. */
export class Local {
  /** Set by `countUses`. */
  uses = 0;
  /** Whether a use is under a lambda that its binder is not under. Set by `countUses`. */
  isCaptured = false;
  readonly code: Code = { kind: "local", local: this };

  constructor(readonly name: string) {}
}

/** Why a piece of code cannot run. Only the first two keep a program from being compiled. */
export type Fault =
  | { readonly kind: "unbound"; readonly name: QName }
  | { readonly kind: "unsupported"; readonly name: QName; readonly feature: string }
  | { readonly kind: "unmatched"; readonly name: QName }
  | { readonly kind: "absurd" };

export type Constant = bigint | number | string | boolean | null;

/** Operators are total. They are never used on floats, so `===` is reflexive. `++` joins strings. */
export type Operator = "+" | "++" | "-" | "*" | "/" | "%" | "===" | "<" | ">=";

/** A table of the runtime: its helpers, Agda's primitives, or the standard library's postulates. */
export type Table = "helpers" | "primitives" | "library";

/** A constructor, by its number and its name. A type's only constructor has no number. */
export interface Variant {
  readonly tag: number | null;
  readonly label: string;
}

export type Code =
  | { readonly kind: "local"; readonly local: Local }
  | { readonly kind: "erased" }
  | { readonly kind: "literal"; readonly value: Constant }
  /** A definition as a curried value. The simplifier turns each into a `call`. */
  | { readonly kind: "global"; readonly global: Global }
  /** With one argument for each parameter of the definition's routine. */
  | { readonly kind: "call"; readonly global: Global; readonly args: readonly Code[] }
  /** Curried. */
  | { readonly kind: "apply"; readonly head: Code; readonly args: readonly Code[] }
  | { readonly kind: "lambda"; readonly params: readonly Local[]; readonly body: Code }
  /** Unless it `isForced`, the value may be computed later, or never. */
  | {
      readonly kind: "let";
      readonly local: Local;
      readonly value: Code;
      readonly body: Code;
      readonly isForced: boolean;
    }
  /** A null field is not stored. The fields of an `onDemand` record are computed when read. */
  | {
      readonly kind: "build";
      readonly variant: Variant;
      readonly fields: readonly (Code | null)[];
      readonly onDemand: boolean;
    }
  | { readonly kind: "field"; readonly subject: Code; readonly index: number }
  /** The last branch takes whatever the others do not. */
  | { readonly kind: "match"; readonly subject: Code; readonly branches: readonly Branch[] }
  | { readonly kind: "if"; readonly test: Code; readonly yes: Code; readonly no: Code }
  | {
      readonly kind: "operator";
      readonly operator: Operator;
      readonly left: Code;
      readonly right: Code;
    }
  /** A member of a table, called with all its `args` at once, or just named if they are null. */
  | {
      readonly kind: "native";
      readonly table: Table;
      readonly name: string;
      readonly args: readonly Code[] | null;
    }
  | { readonly kind: "array"; readonly items: readonly Code[] }
  /** A value that is computed once, when it is forced. One that is cheap may stand for itself. */
  | { readonly kind: "delay" | "force"; readonly body: Code }
  /** The text of a `COMPILE JS` pragma. It must stay in the module that has the pragma. */
  | { readonly kind: "foreign"; readonly text: string }
  | { readonly kind: "fail"; readonly fault: Fault };

export type CodeOf<Kind extends Code["kind"]> = Code & { readonly kind: Kind };

export interface Branch {
  readonly variant: Variant;
  readonly body: Code;
}

/** A definition, ready to be written. With no parameters it is a constant, computed on first use. */
export interface Routine {
  readonly global: Global;
  readonly params: readonly Local[];
  /** For each parameter, whether the JavaScript function takes it. */
  readonly takes: readonly boolean[];
  readonly body: Code;
  readonly isRecursive: boolean;
}

export const ERASED: Code = { kind: "erased" };

export const literal = (value: Constant): Code => ({ kind: "literal", value });
export const reference = (global: Global): Code => ({ kind: "global", global });
export const array = (items: readonly Code[]): Code => ({ kind: "array", items });
export const fail = (fault: Fault): Code => ({ kind: "fail", fault });
export const force = (body: Code): Code => ({ kind: "force", body });

export function delay(body: Code): Code {
  return body.kind === "force" && body.body.kind === "local" ? body.body : { kind: "delay", body };
}

export function helper(name: keyof typeof runtime, args: readonly Code[] | null): Code {
  return { kind: "native", table: "helpers", name, args };
}

export function apply(head: Code, args: readonly Code[]): Code {
  if (args.length === 0 || head.kind === "erased" || head.kind === "fail") return head;
  if (head.kind === "apply") return apply(head.head, [...head.args, ...args]);
  return { kind: "apply", head, args };
}

export function lambda(params: readonly Local[], body: Code): Code {
  if (params.length === 0) return body;
  if (body.kind === "lambda") return lambda([...params, ...body.params], body.body);
  return { kind: "lambda", params, body };
}

/** A function of new variables with these names. */
export function over(names: readonly string[], body: (args: Code[]) => Code): Code {
  const params = names.map((name) => new Local(name));
  return lambda(params, body(params.map((param) => param.code)));
}

export function bind(local: Local, value: Code, body: Code, isForced = false): Code {
  return { kind: "let", local, value, body, isForced };
}

/** Gives `value` a name, so that `body` may mention it often. */
export function named(name: string, value: Code, body: (value: Code) => Code): Code {
  if (isAtom(value)) return body(value);
  const local = new Local(name);
  return bind(local, value, body(local.code));
}

export function field(subject: Code, index: number): Code {
  return subject.kind === "erased" ? subject : { kind: "field", subject, index };
}

export function choose(test: Code, yes: Code, no: Code): Code {
  if (test.kind === "literal") return test.value ? yes : no;
  return is(yes, true) && is(no, false) ? test : { kind: "if", test, yes, no };
}

const is = (code: Code, value: Constant): boolean =>
  code.kind === "literal" && code.value === value;

const integerOf = (code: Code): bigint | null =>
  code.kind === "literal" && typeof code.value === "bigint" ? code.value : null;

/** Folds what matching on numbers leaves behind, such as `(n - 1) + 1`. */
export function operator(operator: Operator, left: Code, right: Code): Code {
  const [a, b] = [integerOf(left), integerOf(right)];
  if (operator === "-" && b !== null) return offset(left, -b);
  if (operator === "+" && b !== null) return offset(left, b);
  if (operator === "+" && a !== null) return offset(right, a);
  if (operator === "===" && left.kind === "local" && left === right) return literal(true);
  if (a !== null && b !== null) {
    if (operator === "===") return literal(a === b);
    if (operator === "<") return literal(a < b);
    if (operator === ">=") return literal(a >= b);
  }
  return { kind: "operator", operator, left, right };
}

export function offset(number: Code, by: bigint): Code {
  const known = integerOf(number);
  if (known !== null) return literal(known + by);
  if (by === 0n || number.kind === "erased") return number;
  if (number.kind === "operator" && number.operator === "+") {
    const before = integerOf(number.right);
    if (before !== null) return offset(number.left, before + by);
  }
  return { kind: "operator", operator: "+", left: number, right: literal(by) };
}

/** Whether the code may be written out at each use, at no cost. */
export function isAtom(code: Code): boolean {
  if (code.kind === "build") return code.fields.every((each) => each === null);
  return code.kind === "local" || code.kind === "erased" || code.kind === "literal";
}

export function childrenOf(code: Code): readonly Code[] {
  switch (code.kind) {
    case "call":
    case "native":
      return code.args ?? [];
    case "apply":
      return [code.head, ...code.args];
    case "lambda":
    case "delay":
    case "force":
      return [code.body];
    case "let":
      return [code.value, code.body];
    case "build":
      return code.fields.filter((each) => each !== null);
    case "field":
      return [code.subject];
    case "match":
      return [code.subject, ...code.branches.map(({ body }) => body)];
    case "if":
      return [code.test, code.yes, code.no];
    case "operator":
      return [code.left, code.right];
    case "array":
      return code.items;
    case "local":
    case "erased":
    case "literal":
    case "global":
    case "foreign":
    case "fail":
      return [];
  }
}

/** The code and all that is inside it. */
export function partsOf(root: Code): Code[] {
  const parts = [root];
  for (const part of parts) for (const child of childrenOf(part)) parts.push(child);
  return parts;
}

/** The definitions that the code names. */
export function mentionsOf(code: Code): Global[] {
  return partsOf(code).flatMap((part) =>
    part.kind === "global" || part.kind === "call" ? part.global : [],
  );
}

/** The parts whose value is that of the whole. */
export function resultsOf(code: Code): Code[] {
  if (code.kind === "let") return resultsOf(code.body);
  if (code.kind === "if") return [code.yes, code.no].flatMap(resultsOf);
  return code.kind === "match" ? code.branches.flatMap(({ body }) => resultsOf(body)) : [code];
}
