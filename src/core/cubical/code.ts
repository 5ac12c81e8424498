// Builds the values that the rules of composition give. A rule is written with the host's functions
// for binders, and the values that it mentions are spliced in through the environment.
import { type ArgInfo, VISIBLE } from "../../syntax/arg-info.ts";
import { applySpine, delay } from "../eval/evaluate.ts";
import { PARTIAL_BINDER } from "../syntax/higher.ts";
import type { Binder, Global, Term, Value, ValueEnv } from "../syntax/model.ts";
import { varIndex, varLevel } from "../syntax/numbers.ts";
import { appTerm, binder, conTerm, lamTerm, varAt, varTerm } from "../syntax/terms.ts";
import { envOf } from "../syntax/values.ts";

/** A value, or a term that may mention the binders around it. */
export type Code = Value | ((scope: Scope) => Term);

/** The binders around a piece of code, and beyond them the values that have been spliced in. */
export class Scope {
  depth = 0;
  readonly spliced = new Map<Value, number>();

  term(code: Code): Term {
    if (typeof code === "function") return code(this);
    if (code.tag === "field" || code.tag === "unknown") return code;
    if (code.tag === "call" && code.args.length === 0) return code.global.term;
    if (code.tag === "con" && code.args.length === 0) return conTerm(code.global, []);
    let position = this.spliced.get(code);
    if (position === undefined) this.spliced.set(code, (position = this.spliced.size));
    return varTerm(varIndex(this.depth + position));
  }
}

const isValue = (code: Code): code is Value => typeof code !== "function";

/** The value of code that is under no binder. What is to be computed only once is built first. */
export function build(code: Code): Value {
  if (isValue(code)) return code;
  const scope = new Scope();
  const term = code(scope);
  return delay(envOf([...scope.spliced.keys()].reverse()), term);
}

export function lambda(bound: Binder, body: (variable: Code) => Code): Code {
  return (scope) => {
    const level = varLevel(scope.depth++);
    const term = scope.term(body((inner) => varAt(inner.depth, level)));
    scope.depth--;
    return lamTerm(bound, term);
  };
}

export const POINT = binder("i", VISIBLE, null);

/** A function of a point of the interval. */
export function line(body: (point: Code) => Code): Code {
  return lambda(POINT, body);
}

/** A partial element: a function of the proof that its face holds. */
export function partial(body: (proof: Code) => Code): Code {
  return lambda(PARTIAL_BINDER, body);
}

export function applied(head: Code, args: readonly Code[], infos: readonly ArgInfo[]): Code {
  // A closure is entered only when its value is needed.
  if (isValue(head) && head.tag === "call" && args.every(isValue))
    return applySpine(head, args, infos);
  return (scope) =>
    appTerm(
      scope.term(head),
      args.map((arg) => scope.term(arg)),
      infos,
    );
}

const AT_POINT = [VISIBLE];
const ON_FACE = [PARTIAL_BINDER.info];

/** A line at a point. */
export function at(head: Code, point: Code): Code {
  return applied(head, [point], AT_POINT);
}

/** A partial element where `proof` says that it is defined. */
export function on(head: Code, proof: Code): Code {
  return applied(head, [proof], ON_FACE);
}

export function projected(record: Code, field: Global): Code {
  return applied(record, [field.field], AT_POINT);
}

export function built(constructor: Global, args: readonly Code[]): Code {
  return (scope) =>
    conTerm(
      constructor,
      args.map((arg) => scope.term(arg)),
    );
}

/** `term`, which lives under `base` and then one variable for each of `args`. */
export function instance(term: Term, args: readonly Code[], base: ValueEnv = null): Code {
  if (args.length === 0) return delay(base, term);
  let body = term;
  for (let i = 1; i < args.length; i++) body = lamTerm(POINT, body);
  const closure = { tag: "lam", binder: POINT, env: base, body } as const;
  return applied(
    closure,
    args,
    args.map(() => VISIBLE),
  );
}
