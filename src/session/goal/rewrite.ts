// How far a value is evaluated before it is shown.
import { droppedParameterCount } from "../../core/analysis/projection-like.ts";
import { apply, delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { DeepReader, Normalizer } from "../../core/eval/read-back.ts";
import { isNeutral } from "../../core/eval/typing.ts";
import { constructorOf, etaRecordOf } from "../../core/syntax/definitions.ts";
import {
  type Call,
  type Context,
  type Head,
  type Pattern,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { lamTerm, UNTYPED, withInfo } from "../../core/syntax/terms.ts";
import { LIMITS } from "../../project/limits.ts";

export type Rewrite = "as-is" | "instantiated" | "simplified" | "head-normal" | "normalized";

function isProperMatch(pattern: Pattern): boolean {
  if (pattern.tag !== "con") return pattern.tag === "literal" || pattern.tag === "field";
  return !etaRecordOf(pattern.global) || pattern.args.some(isProperMatch);
}

function computesByMatching({ global: { definition } }: Call): boolean {
  if (definition.kind !== "function") return definition.kind === "primitive";
  return definition.clauses.some(({ patterns }) => patterns.some(isProperMatch));
}

/** Thrown when a term that is to be shown grows past the limit. */
export class TermTooLarge extends Error {}

class Budget {
  private left: number = LIMITS.termNodes;

  spend(): void {
    if (--this.left < 0) throw new TermTooLarge();
  }
}

/** Takes the steps in which a pattern matches or a path ends, and leaves plain abbreviations folded. */
class Simplifier extends DeepReader {
  private readonly budget = new Budget();

  constructor(
    protected override readonly machine: Machine,
    context: Context,
  ) {
    super(machine, context);
  }

  protected override readHead(start: Head): Term {
    const { machine } = this;
    this.budget.spend();
    for (let value = start; ;) {
      const inlined = machine.forceInline(value);
      if (inlined.tag === "con" || inlined.tag === "nat") return super.readHead(inlined);
      const next =
        (isNeutral(inlined) && machine.cubical?.atEndpoint(inlined)) ||
        (inlined.tag === "call" && computesByMatching(inlined) && machine.step(inlined));
      if (!next) return super.readHead(value);
      value = machine.force(next);
    }
  }
}

/** Whether a call unfolds to `record { … }`: it is written so, or has no constructor to show. */
function spellsOutRecord({ global: { definition, entry }, args }: Call): boolean {
  if (definition.kind !== "function" || definition.clauses.length !== 1) return false;
  const [{ body, patterns }] = definition.clauses;
  const record = body?.tag === "con" ? constructorOf(body.global).owner.definition : null;
  if (record?.kind !== "record") return false;
  return entry.attributes.spellsRecord
    ? args.length <= patterns.length
    : !record.namedConstructor && patterns.length === args.length;
}

/** How many abbreviations are looked through in search of such a call. */
const MOST_ABBREVIATIONS = 10;

/**
 * Also unfolds a function that matches on nothing, however few arguments it has. As in Agda, a
 * structure such as `setoid A` stays folded until a field is taken from it.
 */
class FullNormalizer extends Normalizer {
  private readonly budget = new Budget();

  protected override readHead(given: Head): Term {
    const { machine } = this;
    this.budget.spend();
    let folded = machine.forceInline(given);
    for (
      let steps = 0;
      folded.tag === "call" && steps < MOST_ABBREVIATIONS && !computesByMatching(folded);
      steps++
    ) {
      if (spellsOutRecord(folded)) return this.readCall(folded);
      const next = machine.step(folded);
      if (!next) break;
      folded = machine.forceInline(next);
    }
    const value = machine.whnf(folded);
    if (value.tag !== "call" || computesByMatching(value) || !machine.sees(value.global))
      return super.readHead(value);
    const { definition } = value.global;
    const [clause] = definition.kind === "function" && definition.reduces ? definition.clauses : [];
    const next = clause?.body && clause.patterns[value.args.length];
    if (next?.tag !== "var" || clause.patterns.some(({ tag }) => tag === "con"))
      return super.readHead(value);
    const binder = withInfo(clause.telescope[next.level].binder, clause.infos[value.args.length]);
    const variable = new Variable(binder, UNTYPED);
    return lamTerm(binder, this.under(variable, apply(value, variable.value, binder.info)));
  }
}

class ProjectionUnfolder extends DeepReader {
  hasUnfolded = false;

  constructor(
    protected override readonly machine: Machine,
    context: Context,
  ) {
    super(machine, context);
  }

  protected override readHead(value: Head): Term {
    const { machine } = this;
    const count = value.tag === "call" ? droppedParameterCount(machine, value.global) : 0;
    const next = value.tag === "call" && count > 0 && machine.step(value);
    if (!next) return super.readHead(value);
    this.hasUnfolded = true;
    return this.read(next);
  }
}

/**
 * Agda keeps no parameters of a projection-like function, so it elaborates a call of one to its body.
 * Null if `value` has no such call.
 */
export function withoutProjectionLike(
  machine: Machine,
  context: Context,
  value: Value,
): Value | null {
  const unfolder = new ProjectionUnfolder(machine, context);
  const term = unfolder.read(value);
  return unfolder.hasUnfolded ? delay(context.env, term) : null;
}

/** `value` lives in `context`. Solved metas are always shown as their solutions. */
export function rewritten(machine: Machine, context: Context, value: Value, how: Rewrite): Value {
  switch (how) {
    case "as-is":
    case "instantiated":
      return value;
    case "head-normal":
      return machine.whnf(value);
    case "simplified":
      return delay(context.env, new Simplifier(machine, context).read(value));
    case "normalized":
      return delay(context.env, new FullNormalizer(machine, context).read(value));
  }
}
