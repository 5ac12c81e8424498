// Parallel reduction `u ⇒ v`: any of the redexes that are in `u` are contracted at once, and none that
// this creates (Cockx, Tabareau and Winterhalter, "The taming of the Rew").
// All of it runs while `Reductions.held` keeps the machine from reducing on its own.

import { identical } from "../../core/analysis/identical.ts";
import { apply, applySpine, delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { quote } from "../../core/eval/read-back.ts";
import { applyToVariables } from "../../core/eval/typing.ts";
import {
  type Call,
  type Con,
  Context,
  type Head,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { binder, lamTerm, UNTYPED } from "../../core/syntax/terms.ts";
import { envOf } from "../../core/syntax/values.ts";
import { shapeOf } from "./parts.ts";
import type { Reductions } from "./reductions.ts";
import { infosOf, type Reduction } from "./rewriting.ts";

/** The most parallel reducts that one term may have. */
export const MOST_REDUCTS = 10_000;

/** Thrown for a term with more. */
export class TooManyReducts {}

function product<T>(choices: readonly (readonly T[])[]): T[][] {
  if (choices.reduce((count, { length }) => count * length, 1) > MOST_REDUCTS)
    throw new TooManyReducts();
  return choices.reduce<T[][]>(
    (rows, choice) => rows.flatMap((row) => choice.map((each) => [...row, each])),
    [[]],
  );
}

export class ParallelReduction {
  private readonly machine: Machine;

  /**
   * `applies` says whether a reduction whose patterns match a value counts. A clause may match what
   * an earlier clause takes, so it differs between steps that might happen and steps that do.
   */
  constructor(
    private readonly reductions: Reductions,
    private readonly applies: (reduction: Reduction, value: Call | Con) => boolean,
  ) {
    this.machine = reductions.machine;
  }

  /** Every `v` with `context ⊢ value ⇒ v`, the value itself among them. */
  reducts(context: Context, start: Value): Term[] {
    const value = this.machine.forceInline(start);
    const { parts, build } = shapeOf(this.machine, context, value, UNTYPED);
    const inside = parts.map((part) =>
      part.ignored ? [quote(part.context, part.value)] : this.reducts(part.context, part.value),
    );
    return [...product(inside).map(build), ...this.atRoot(context, value)];
  }

  /** The reducts by a step at the root of `value`, or of its eta-expansion. */
  private atRoot(context: Context, value: Head): Term[] {
    if (value.tag !== "call" && value.tag !== "con") return [];
    const all = this.reductions.of(value.global);
    const found = all.flatMap((reduction) => this.by(context, reduction, value));
    const at = value.args.length;
    const longer = all.find(
      ({ patterns }) => patterns.length > at && patterns[at].kind !== "field",
    );
    if (!longer) return found;
    const bound = new Variable(binder("x", longer.infos[at]), UNTYPED);
    const applied = apply(value, bound.value, bound.binder.info);
    return [
      ...found,
      ...this.atRoot(context.extend(bound), applied).map((body) => lamTerm(bound.binder, body)),
    ];
  }

  private by(context: Context, reduction: Reduction, value: Call | Con): Term[] {
    const values = this.reductions.match(reduction, value);
    if (!values || !this.applies(reduction, value)) return [];
    const { needed, patterns, right } = reduction;
    const reduced = (each: Value) =>
      this.reducts(context, each).map((term) => delay(context.env, term));
    const rest = value.args.slice(patterns.length);
    const infos = infosOf(value).slice(patterns.length);
    const choices = values.map((each, level) => (needed.includes(level) ? reduced(each) : [each]));
    return product([...choices, ...rest.map(reduced)]).map((row) => {
      const result = delay(envOf(row.slice(0, values.length)), right);
      return quote(context, applySpine(result, row.slice(values.length), infos));
    });
  }

  /** Whether `context ⊢ from ⇒ to : type`. It follows `to`, so that not every reduct is made. */
  reaches(context: Context, from: Value, to: Value, type: Value): boolean {
    const { machine } = this;
    const same = (value: Value) => this.reductions.comparer.convertible(value, to, type);
    if (same(from)) return true;
    const [source, target] = [machine.forceInline(from), machine.forceInline(to)];
    const lambda = source.tag === "lam" ? source : target.tag === "lam" ? target : null;
    if (lambda) {
      const [body] = shapeOf(machine, context, lambda, type).parts;
      const bound = body.context.variables(context.depth);
      return this.reaches(
        body.context,
        applyToVariables(source, bound),
        applyToVariables(target, bound),
        body.type,
      );
    }
    return (
      this.partsReach(context, source, target, type) ||
      this.atRoot(context, source).some((term) => same(delay(context.env, term)))
    );
  }

  private partsReach(context: Context, source: Head, target: Head, type: Value): boolean {
    const [mine, theirs] = [source, target].map((each) =>
      shapeOf(this.machine, context, each, type),
    );
    if (source.tag !== target.tag || mine.parts.length !== theirs.parts.length) return false;
    const goals = theirs.parts.map((part) => quote(part.context, part.value));
    // The two are built alike if one becomes the other by taking its parts.
    if (!identical(this.machine, delay(context.env, mine.build(goals)), target)) return false;
    return mine.parts.every((part, i) =>
      part.ignored
        ? part.value.tag !== "field" || part.value === theirs.parts[i].value
        : this.reaches(part.context, part.value, delay(part.context.env, goals[i]), part.type),
    );
  }
}
