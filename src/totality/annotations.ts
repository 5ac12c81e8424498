// Polarity annotations. The positivity check believes a type such as `@++ Set → Set`, so every
// function of that type must use its argument only so. That is checked on finished terms, where
// inferred arguments, `let`s and the results of macros all show.
import { somePart } from "../core/analysis/free-variables.ts";
import { partsOf } from "../core/analysis/occurrence-walk.ts";
import { leftHandSide, openClause } from "../core/eval/clause.ts";
import { demand, lambdaBody } from "../core/eval/evaluate.ts";
import type { Machine } from "../core/eval/machine.ts";
import { instantiate, isNeutral, openPis, prefixOf, typeOfNeutral } from "../core/eval/typing.ts";
import { constructorOf } from "../core/syntax/definitions.ts";
import {
  type Clause,
  type Global,
  type Head,
  type Pattern,
  type Value,
  Variable,
} from "../core/syntax/model.ts";
import { UNTYPED } from "../core/syntax/terms.ts";
import { asVariable } from "../core/syntax/values.ts";
import { both, type Variance, within } from "../core/syntax/variance.ts";
import type { ArgInfo } from "../syntax/arg-info.ts";
import type { Annotation } from "../syntax/modality.ts";

/** A variable that is used otherwise than its binder promises. */
export interface Breach {
  readonly text: string;
  readonly promised: Annotation;
  readonly found: Variance;
}

/** A part of a definition, and the place that it has there. */
export type Part = readonly [Value, Variance];

/** How `variable` occurs in values, by the annotations on the functions that it is passed to. */
function usesOf(machine: Machine, variable: Variable): (value: Value) => Variance {
  const known = new Map<Head, Variance>();
  const inAll = (values: readonly Value[], placeOf: (position: number) => Variance) =>
    values.reduce<Variance>((use, each, i) => both(use, within(placeOf(i), useIn(each))), "unused");
  const inHead = (head: Head): Variance => {
    switch (head.tag) {
      case "rigid":
      case "call": {
        const own = head.tag === "rigid" && head.variable === variable ? "strict" : "unused";
        return both(
          own,
          inAll(head.args, (i) => head.infos[i].polarity),
        );
      }
      case "con":
        return inAll(head.args, (i) => constructorOf(head.global).infos[i].polarity);
      case "pi":
        return inAll(partsOf(head), (i) => (i === 0 ? "negative" : "strict"));
      case "lam":
        return inAll(partsOf(head), () => "strict");
      case "flex":
        // A meta of the block is solved before the last check, or is an error of its own.
        return head.meta.inTelescope ? inAll(partsOf(head), () => "mixed") : "unused";
      case "sort":
      case "level":
      case "nat":
      case "literal":
      case "field":
      case "unknown":
      case "untyped":
        return inAll(partsOf(head), () => "mixed");
    }
  };
  const useIn = (value: Value): Variance => {
    const head = machine.forceInline(value);
    const use = known.get(head) ?? inHead(head);
    known.set(head, use);
    return use;
  };
  return useIn;
}

/** The first of `variables` that `parts` use against its annotation. */
export function breachIn(
  machine: Machine,
  variables: readonly Variable[],
  parts: readonly Part[],
  annotationOf = (variable: Variable) => variable.binder.info.polarity,
): Breach | null {
  for (const variable of variables) {
    const promised = annotationOf(variable);
    if (promised === "mixed") continue;
    const useIn = usesOf(machine, variable);
    const found = parts.map(([part, place]) => within(place, useIn(part))).reduce(both, "unused");
    if (both(found, promised) !== promised) return { text: variable.binder.name, promised, found };
  }
  return null;
}

/** The first lambda anywhere in `value` that breaks the promise of its binder. */
export function breachInLambdas(machine: Machine, value: Value): Breach | null {
  let breach: Breach | null = null;
  somePart(machine, value, (part) => {
    if (part.tag !== "lam") return false;
    const variable = new Variable(part.binder, UNTYPED);
    breach = breachIn(machine, [variable], [[lambdaBody(part, variable.value), "strict"]]);
    return breach !== null;
  });
  return breach;
}

/** Whether `pattern`, or a part of it, matches on an annotated argument. */
function inspectsAnnotated(pattern: Pattern, { polarity }: ArgInfo): boolean {
  if (pattern.tag === "dot" || pattern.tag === "field") return false;
  if (pattern.tag === "var" && !pattern.absurd) return false;
  if (polarity !== "mixed") return true;
  if (pattern.tag !== "con") return false;
  const { infos } = constructorOf(pattern.global);
  return pattern.args.some((arg, i) => inspectsAnnotated(arg, infos[i]));
}

/** A clause may not match on an annotated argument; `matched` is then the type of that. */
export function breachInClause(
  machine: Machine,
  global: Global,
  clause: Clause,
): Breach | { readonly matched: Value } | null {
  const opened = openClause(clause);
  const left = demand(leftHandSide(global, clause, opened));
  const promises = new Map<Variable, Annotation>();
  for (const [i, pattern] of clause.patterns.entries()) {
    const before = isNeutral(left) && prefixOf(left, i);
    const pi = before && isNeutral(before) && machine.whnf(typeOfNeutral(machine, before));
    if (pattern.tag === "field") continue;
    const { info } = pi && pi.tag === "pi" ? pi.binder : { info: clause.infos[i] };
    if (inspectsAnnotated(pattern, info))
      return { matched: pi && pi.tag === "pi" ? pi.domain : UNTYPED };
    const variable = pattern.tag === "var" && asVariable(demand(opened.args[i]));
    if (variable) promises.set(variable, info.polarity);
  }
  const parts: Part[] = opened.body ? [[opened.body, "strict"]] : [];
  return breachIn(machine, [...promises.keys()], parts, (each) => promises.get(each) ?? "mixed");
}

/** A parameter is used by the types of what `con` stores and of the indices, and by its own indices. */
export function breachInConstructor(machine: Machine, con: Global): Breach | null {
  const { owner, parameterCount } = constructorOf(con);
  const family = openPis(machine, owner.type).variables;
  const parameters = family.slice(0, parameterCount);
  const values = parameters.map(({ value }) => value);
  const { variables, result } = openPis(machine, instantiate(machine, con.type, values));
  const target = machine.whnf(result);
  const indices = target.tag === "call" ? target.args.slice(parameterCount) : [target];
  return breachIn(machine, parameters, [
    ...[...family.slice(parameterCount), ...variables].map(({ type }): Part => [type, "strict"]),
    ...indices.map((index): Part => [index, "mixed"]),
  ]);
}
