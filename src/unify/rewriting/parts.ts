// The immediate parts of a value, for the analyses that put something else in their place.

import { codomain, lambdaBody } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { quote } from "../../core/eval/read-back.ts";
import { constructorType, headOf, type Neutral, SpineTyper } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import {
  type Con,
  type Context,
  type Head,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import {
  appTerm,
  conTerm,
  lamTerm,
  levelOf,
  piTerm,
  sortTerm,
  UNTYPED,
} from "../../core/syntax/terms.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import { infosOf } from "./rewriting.ts";

export interface Part {
  /** The context of the whole, or that and one more variable. */
  readonly context: Context;
  readonly value: Value;
  /** Untyped where it is not known. */
  readonly type: Value;
  /** Whether conversion passes over it, so that no reduction in it matters. */
  readonly ignored: boolean;
}

export interface Shape {
  readonly parts: readonly Part[];
  /** The whole, with these terms for its parts, each in the context of that part. */
  build(parts: readonly Term[]): Term;
}

function argumentTypes(machine: Machine, value: Neutral | Con, type: Value): Value[] {
  if (value.tag !== "con") {
    const typer = new SpineTyper(machine, value);
    return value.args.map((arg, i) => (arg.tag === "field" ? UNTYPED : typer.domainAt(i)));
  }
  const owner = machine.whnf(type);
  const isOwner = owner.tag === "call" && owner.global === constructorOf(value.global).owner;
  let rest = isOwner ? constructorType(machine, value.global, owner) : UNTYPED;
  return value.args.map((arg) => {
    const pi = machine.whnf(rest);
    rest = pi.tag === "pi" ? codomain(pi, arg) : UNTYPED;
    return pi.tag === "pi" ? pi.domain : UNTYPED;
  });
}

/** Takes apart `context ⊢ value : type` as it stands. A meta has no parts. */
export function shapeOf(machine: Machine, context: Context, value: Head, type: Value): Shape {
  const part = (value: Value, type: Value, inner = context, ignored = false) => ({
    context: inner,
    value,
    type,
    ignored,
  });
  const levelType = machine.builtins.get("LEVEL")?.call ?? UNTYPED;
  switch (value.tag) {
    case "rigid":
    case "call":
    case "con": {
      const infos = value.tag === "rigid" ? value.infos : infosOf(value);
      const types = argumentTypes(machine, value, type);
      return {
        parts: value.args.map((arg, i) =>
          part(arg, types[i], context, arg.tag === "field" || infos[i].relevance === IRRELEVANT),
        ),
        build: (args) =>
          value.tag === "con"
            ? conTerm(value.global, args)
            : appTerm(quote(context, headOf(value)), args, infos),
      };
    }
    case "lam": {
      const pi = machine.whnf(type);
      const bound = new Variable(value.binder, pi.tag === "pi" ? pi.domain : UNTYPED);
      const result = pi.tag === "pi" ? codomain(pi, bound.value) : UNTYPED;
      return {
        parts: [part(lambdaBody(value, bound.value), result, context.extend(bound))],
        build: ([body]) => lamTerm(value.binder, body),
      };
    }
    case "pi": {
      const bound = new Variable(value.binder, value.domain);
      return {
        parts: [
          part(value.domain, UNTYPED),
          part(codomain(value, bound.value), UNTYPED, context.extend(bound)),
        ],
        build: ([domain, body]) => piTerm(value.binder, domain, body),
      };
    }
    case "sort":
      return {
        parts: [part(value.level, levelType)],
        build: ([level]) => sortTerm(value.kind, level),
      };
    case "level":
      return {
        parts: value.atoms.map((atom) => part(atom, levelType)),
        build: (atoms) => levelOf(value.constant, atoms, value.offsets),
      };
    case "flex":
    case "nat":
    case "literal":
    case "field":
    case "unknown":
    case "untyped":
      return { parts: [], build: () => quote(context, value) };
  }
}
