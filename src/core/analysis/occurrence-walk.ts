// Finds where and how some variables or definitions occur in the body of a definition.
import { type ArgInfo, PATH_ARGUMENT, VISIBLE } from "../../syntax/arg-info.ts";
import { openClause } from "../eval/clause.ts";
import { apply, codomain, lambdaBody } from "../eval/evaluate.ts";
import { saturatedBody } from "../eval/inline.ts";
import type { Machine } from "../eval/machine.ts";
import { asPathType, instantiate, openArguments, openPis } from "../eval/typing.ts";
import { constructorOf, etaRecordOf } from "../syntax/definitions.ts";
import { isPathConstructor } from "../syntax/higher.ts";
import {
  type Call,
  type Clause,
  type Global,
  type Head,
  type Pattern,
  type Value,
  Variable,
} from "../syntax/model.ts";
import { UNKNOWN, UNTYPED } from "../syntax/terms.ts";
import { valuesOf } from "../syntax/values.ts";
import { both, type Variance, within } from "../syntax/variance.ts";

/** One step from a definition towards an occurrence inside it. */
export type PathStep =
  | {
      readonly kind: "definition" | "constructor" | "index" | "index-type";
      readonly global: Global;
    }
  | { readonly kind: "argument"; readonly global: Global; readonly position: number }
  | { readonly kind: "domain" | "variable-argument" | "meta-argument" | "level" };

/** A position in a definition: how what stands there occurs, and the last step to it. */
export interface OccurrencePath {
  readonly occurrence: Variance;
  readonly step: PathStep | null;
  /** What the last step alone does to an occurrence. */
  readonly factor: Variance;
  readonly outer: OccurrencePath | null;
}

export const WHOLE: OccurrencePath = {
  occurrence: "strict",
  step: null,
  factor: "strict",
  outer: null,
};

/** The place one `step` below `outer`, where that step alone gives `occurrence`. */
export function inside(
  outer: OccurrencePath,
  occurrence: Variance,
  step: PathStep,
): OccurrencePath {
  return { occurrence: within(outer.occurrence, occurrence), step, factor: occurrence, outer };
}

interface OccurrenceSearch {
  /** False where equality is at stake: conversion compares the `@unused` arguments of a variable. */
  readonly believesAnnotations: boolean;
  isTarget(head: Variable | Global): boolean;
  /** Returns true to end the search. */
  found(head: Variable | Global, place: OccurrencePath): boolean;
  argumentOccurrence(global: Global, position: number): Variance;
  /** Hears that the answer may change: an unsolved meta is in the way. */
  provisional(): void;
}

export class OccurrenceWalk {
  private readonly mentioning = new Map<Head, boolean>();
  private readonly visited = new Map<Head, Variance[]>();
  private finished = false;
  /** The types of constructors are read in normal form, and the bodies of functions as written. */
  private normalises = false;

  constructor(
    private readonly machine: Machine,
    private readonly search: OccurrenceSearch,
  ) {}

  /**
   * The constructors of a data or record type, with the given parameters. The type that a
   * constructor builds does not count as an occurrence, but its indices do. So do the types of the
   * indices: `_≡_ {D → Bool} (λ _ → true) (λ _ → false)` says that `D` is empty, and a `D` that
   * stored it would refute function extensionality.
   */
  constructors(type: Global, parameters: readonly Value[], from: OccurrencePath): void {
    const { machine } = this;
    const { definition } = type;
    this.normalises = true;
    const all =
      definition.kind === "data"
        ? definition.constructors
        : definition.kind === "record"
          ? definition.con && [definition.con]
          : null;
    // With path constructors, which values are equal does change as a type grows.
    const indexType = inside(from, machine.options.cubical ? "strict" : "typing", {
      kind: "index-type",
      global: type,
    });
    for (const index of openPis(machine, instantiate(machine, type.type, parameters)).variables)
      this.value(index.type, indexType);
    for (const con of all ?? []) {
      const { variables, result, ends } = openConstructorType(
        machine,
        instantiate(machine, con.type, parameters),
      );
      const place =
        definition.kind === "data"
          ? inside(from, "guarded", { kind: "constructor", global: con })
          : from;
      for (const variable of variables) this.value(variable.type, place);
      for (const end of ends) this.value(end, place);
      const target = machine.whnf(result);
      const index = inside(from, "mixed", { kind: "index", global: con });
      if (target.tag !== "call" || target.global !== type) this.value(target, index);
      else for (const arg of target.args.slice(parameters.length)) this.value(arg, index);
    }
  }

  /** Visits the parts of `start` that mention a target, each once for each kind of place. */
  value(start: Value, place: OccurrencePath): void {
    if (this.finished || place.occurrence === "unused") return;
    const folded = this.machine.forceInline(start);
    if (!this.mentions(folded)) return;
    const value = this.normalises ? this.machine.whnf(folded) : folded;
    const earlier = this.visited.get(value) ?? [];
    if (earlier.includes(place.occurrence)) return;
    this.visited.set(value, [...earlier, place.occurrence]);
    const all = (values: readonly Value[], at: OccurrencePath) => {
      for (const each of values) this.value(each, at);
    };
    switch (value.tag) {
      case "rigid":
        this.head(value.variable, place);
        return value.args.forEach((arg, i) =>
          this.value(
            arg,
            inside(place, this.promised(value.infos[i]), { kind: "variable-argument" }),
          ),
        );
      case "call": {
        const body =
          this.normalises &&
          !this.search.isTarget(value.global) &&
          saturatedBody(this.machine, value);
        return body ? this.value(body, place) : this.call(value, place);
      }
      case "flex":
        return all(partsOf(value), inside(place, "mixed", { kind: "meta-argument" }));
      case "pi":
        this.value(value.domain, inside(place, "negative", { kind: "domain" }));
        return this.value(codomain(value, new Variable(value.binder, value.domain).value), place);
      case "sort":
      case "level":
        return all(partsOf(value), inside(place, "mixed", { kind: "level" }));
      case "untyped":
      case "con":
      case "lam":
      case "nat":
      case "literal":
      case "field":
      case "unknown":
        return all(partsOf(value), place);
    }
  }

  private head(head: Variable | Global, place: OccurrencePath): void {
    if (this.search.isTarget(head)) this.finished ||= this.search.found(head, place);
  }

  private promised({ polarity }: ArgInfo): Variance {
    return this.search.believesAnnotations ? polarity : "mixed";
  }

  private call({ global, args, infos }: Call, place: OccurrencePath): void {
    this.head(global, place);
    if (isPathConstructor(global)) {
      for (const arg of args.slice(constructorOf(global).parameterCount)) this.value(arg, place);
      return;
    }
    let projected = false;
    args.forEach((arg, position) => {
      projected ||= arg.tag === "field";
      if (this.finished || !this.mentions(arg)) return;
      const found = projected ? "mixed" : this.search.argumentOccurrence(global, position);
      const promised = this.promised(infos[position]);
      const use = both(found, promised) === promised ? found : promised;
      this.value(arg, inside(place, use, { kind: "argument", global, position }));
    });
  }

  private mentions(start: Value): boolean {
    const value = this.machine.forceInline(start);
    if (value.tag === "rigid" && this.search.isTarget(value.variable)) return true;
    if (value.tag === "call" && this.search.isTarget(value.global)) return true;
    if (value.tag === "flex") this.search.provisional();
    let known = this.mentioning.get(value);
    if (known === undefined) {
      known = partsOf(value).some((part) => this.mentions(part));
      this.mentioning.set(value, known);
    }
    return known;
  }
}

/** The arguments and the result of a constructor, and the ends of the paths on the way. */
function openConstructorType(machine: Machine, type: Value) {
  const { variables, result } = openArguments(machine, type);
  const ends = variables.flatMap(({ binder }, i) => {
    if (binder.info !== PATH_ARGUMENT) return [];
    const before = variables.slice(0, i).map(({ value }) => value);
    return asPathType(machine, machine.whnf(instantiate(machine, type, before)))?.ends ?? [];
  });
  return { variables, result, ends };
}

/** The values directly inside a head, with binders opened. */
export function partsOf(value: Head): readonly Value[] {
  switch (value.tag) {
    case "rigid":
    case "call":
    case "con":
      return value.args;
    case "flex":
      return [...valuesOf(value.env), ...value.args];
    case "lam":
      return [lambdaBody(value, new Variable(value.binder, UNTYPED).value)];
    case "pi":
      return [value.domain, codomain(value, new Variable(value.binder, value.domain).value)];
    case "sort":
      return [value.level];
    case "level":
      return value.atoms;
    case "untyped":
    case "nat":
    case "literal":
    case "field":
    case "unknown":
      return [];
  }
}

/** Whether the clause can only be chosen by looking at the argument that this pattern stands for. */
export function inspects(pattern: Pattern): boolean {
  if (pattern.tag === "var") return pattern.absurd;
  return pattern.tag !== "con" || !etaRecordOf(pattern.global) || pattern.args.some(inspects);
}

/** The body of a clause, and the variables in it that stand for the argument at `position`. */
export function bodyWithArgument(
  clause: Clause,
  position: number,
): { readonly body: Value; readonly variables: readonly Variable[] } {
  const opened = openClause(clause);
  let body = opened.body ?? UNKNOWN;
  if (position < clause.patterns.length) {
    const bound = opened.context.variables();
    const variablesOf = (pattern: Pattern): Variable[] =>
      pattern.tag === "var"
        ? [bound[pattern.level]]
        : pattern.tag === "con"
          ? pattern.args.flatMap(variablesOf)
          : [];
    return { body, variables: variablesOf(clause.patterns[position]) };
  }
  for (let i = clause.patterns.length; ; i++) {
    const variable = new Variable({ name: "x", label: null, info: VISIBLE }, UNTYPED);
    body = apply(body, variable.value, VISIBLE);
    if (i === position) return { body, variables: [variable] };
  }
}
