// The size of a value is an ordinal, in two ways. A constructor adds its weight to the natural sum
// of its fields for the count, and to their maximum for the height. A function has the supremum of
// its results, and all else has size zero.
import type { Conversion } from "../compute/conversion.ts";
import { open } from "../compute/evaluate.ts";
import { inductiveOf } from "../compute/machine.ts";
import { untyped } from "../compute/occurrence.ts";
import { isPropFamily } from "../compute/types.ts";
import type { Con, Elimination, Head, Value } from "../language/model.ts";
import type { Constructors } from "./inductive.ts";
import { UNKNOWN } from "./size-change.ts";

/** A bound on the sizes of a value: from below for a pattern, from above for an argument. */
export interface Measure {
  /** The count and the height of the constructors that are in sight. */
  count: number;
  height: number;
  /** What stands below them, with the weight above each. */
  readonly rest: { readonly head: Head; readonly depth: number }[];
}

export interface Sizing {
  /** Values are looked at in normal form. */
  readonly reduces: boolean;
  /** Fields that only repeat an index have no size. */
  readonly skipsForced: boolean;
}

/** The numbers from which a measure is no longer exact in floating point. */
const HUGE = 2n ** 40n;

export const isObservation = (part: Elimination): boolean =>
  part.tag === "field" && !!inductiveOf(part.record).record?.coinductive;

const weightOf = ({ owner, args }: Con) =>
  args.length > 0 && !inductiveOf(owner).record?.eta ? 1 : 0;

const isInductive = ({ owner }: Con) => !inductiveOf(owner).record?.coinductive;

const nothing = (): Measure => ({ count: 0, height: 0, rest: [] });

/** Counts a constructor that has `depth` above it, and gives the depth of its fields. */
function weigh(measure: Measure, depth: number, weight: number): number {
  measure.count += weight;
  measure.height = Math.max(measure.height, depth + weight);
  return depth + weight;
}

export class Measures {
  constructor(
    private readonly conversion: Conversion,
    private readonly constructors: Constructors,
    private readonly sizing: Sizing,
  ) {}

  private head(value: Value): Head {
    const { machine } = this.conversion;
    machine.tick();
    return this.sizing.reduces ? machine.whnf(value) : machine.force(value);
  }

  /** A large field may be a polymorphic function that gives back the value that holds it. */
  private measuredFields(value: Con) {
    return this.constructors
      .rolesOf(value)
      .map((role, i) => ({ ...role, field: value.args[i] }))
      .filter(({ large, forced }) => !large && !(forced && this.sizing.skipsForced));
  }

  /**
   * A solution that an equation gave is only equal to the argument. What stands in a proof or an
   * irrelevant field, which equality does not see, may be larger than the argument itself.
   */
  ofPattern(value: Value, measure = nothing(), depth = 0): Measure {
    let [known, matched] = [value, false];
    while (known.tag === "rigid" && known.spine.length === 0 && known.variable.solution) {
      [known, matched] = [known.variable.solution, known.variable.matched];
    }
    const head = this.head(known);
    if (head.tag === "numeral")
      weigh(measure, depth, Number(head.value < HUGE ? head.value : HUGE));
    else if (head.tag !== "con") measure.rest.push({ head, depth });
    else if (isInductive(head) && (matched || !isPropFamily(this.conversion.machine, head.owner))) {
      const inner = weigh(measure, depth, weightOf(head));
      for (const { field, irrelevant } of this.measuredFields(head)) {
        if (matched || !irrelevant) this.ofPattern(field, measure, inner);
      }
    }
    return measure;
  }

  ofArgument(value: Value, measure = nothing(), depth = 0): Measure {
    const head = this.head(value);
    if (head.tag === "numeral")
      weigh(measure, depth, head.value < HUGE ? Number(head.value) : Infinity);
    else if (head.tag === "lam") {
      this.ofArgument(open(head, untyped(this.conversion.machine).value), measure, depth);
    } else if (head.tag === "rigid" || head.tag === "call") measure.rest.push({ head, depth });
    else if (head.tag === "con" && isInductive(head)) {
      const inner = weigh(measure, depth, weightOf(head));
      for (const { field } of this.measuredFields(head)) this.ofArgument(field, measure, inner);
    }
    return measure;
  }

  /** By how much the argument's count is at least smaller. No part of the pattern may pay twice. */
  fallInCount(pattern: Measure, argument: Measure): number {
    const claims = pattern.rest.map((): (readonly Elimination[])[] => []);
    const isPaid = (part: Head) =>
      pattern.rest.some((whole, i) => {
        const path = this.pathTo(part, whole.head);
        if (path === null || claims[i].some((other) => overlap(path, other))) return false;
        claims[i].push(path);
        return true;
      });
    return argument.rest.every(({ head }) => isPaid(head))
      ? pattern.count - argument.count
      : UNKNOWN;
  }

  /** Likewise for its height. */
  fallInHeight(pattern: Measure, argument: Measure): number {
    let fall = pattern.height - argument.height;
    for (const { head, depth } of argument.rest) {
      const sources = pattern.rest.filter((whole) => this.pathTo(head, whole.head) !== null);
      fall = Math.min(fall, Math.max(UNKNOWN, ...sources.map((whole) => whole.depth - depth)));
    }
    return fall;
  }

  /** The applications and inductive projections that lead from `whole` to `part`, if any do. */
  private pathTo(part: Head, whole: Head): readonly Elimination[] | null {
    const sameHead =
      (part.tag === "rigid" && whole.tag === "rigid" && part.variable === whole.variable) ||
      (part.tag === "call" && whole.tag === "call" && part.constant === whole.constant);
    if (!sameHead || part.spine.length < whole.spine.length) return null;
    const isShared = (step: Elimination, i: number) => {
      const mine = part.spine[i];
      if (step.tag === "field" || mine.tag === "field") return step === mine;
      return this.conversion.alike(step, mine);
    };
    const path = part.spine.slice(whole.spine.length);
    return whole.spine.every(isShared) && !path.some(isObservation) ? path : null;
  }
}

/** Two paths lead to separate parts only if they fork at the fields of one record. */
function overlap(one: readonly Elimination[], other: readonly Elimination[]): boolean {
  for (let i = 0; one[i]?.tag === "field" && other[i]?.tag === "field"; i++) {
    if (one[i] !== other[i]) return false;
  }
  return true;
}
