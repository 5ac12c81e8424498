// The size of a value is an ordinal: a constructor adds its weight to the natural sum of the sizes
// of its fields, a function has the supremum of its results, and all else has size zero.
import type { Conversion } from "../compute/conversion.ts";
import { open } from "../compute/evaluate.ts";
import { inductiveOf } from "../compute/machine.ts";
import { untyped } from "../compute/occurrence.ts";
import type { Con, Elimination, Head, Value } from "../language/model.ts";
import type { Constructors } from "./inductive.ts";
import { UNKNOWN } from "./size-change.ts";

/** A size as `weight` plus the sizes of `rest`: at least that for a pattern, at most for an argument. */
export interface Measure {
  weight: number;
  readonly rest: Head[];
}

/** The numbers from which a measure is no longer exact in floating point. */
const HUGE = 2n ** 40n;

const isCoinductive = (part: Elimination) =>
  part.tag === "field" && !!inductiveOf(part.record).record?.coinductive;

function weightOf({ owner, args }: Con): number {
  const { record } = inductiveOf(owner);
  return args.length > 0 && (record === null || record.recursive) ? 1 : 0;
}

export class Measures {
  /** With `reduces`, arguments and forced patterns are measured in normal form. */
  constructor(
    private readonly conversion: Conversion,
    private readonly constructors: Constructors,
    private readonly reduces: boolean,
  ) {}

  private head(value: Value): Head {
    const { machine } = this.conversion;
    machine.tick();
    return this.reduces ? machine.whnf(value) : machine.force(value);
  }

  /**
   * A solution that an equation gave is only equal to the argument. What stands in a field that
   * equality does not see may be larger than the argument itself.
   */
  ofPattern(value: Value, measure: Measure = { weight: 0, rest: [] }): Measure {
    let [known, matched] = [value, false];
    while (known.tag === "rigid" && known.spine.length === 0 && known.variable.solution) {
      [known, matched] = [known.variable.solution, known.variable.matched];
    }
    const head = this.head(known);
    if (head.tag === "numeral") measure.weight += Number(head.value < HUGE ? head.value : HUGE);
    else if (head.tag !== "con") measure.rest.push(head);
    else if (!inductiveOf(head.owner).record?.coinductive) {
      const roles = this.constructors.rolesOf(head);
      if (matched || !roles.includes("invisible") || roles.includes("plain")) {
        measure.weight += weightOf(head);
      }
      head.args.forEach((field, i) => {
        const counts = roles[i] === "plain" || (roles[i] === "invisible" && matched);
        if (counts) this.ofPattern(field, measure);
      });
    }
    return measure;
  }

  ofArgument(value: Value, measure: Measure = { weight: 0, rest: [] }): Measure {
    const head = this.head(value);
    if (head.tag === "numeral") measure.weight += head.value < HUGE ? Number(head.value) : Infinity;
    else if (head.tag === "lam") {
      this.ofArgument(open(head, untyped(this.conversion.machine).value), measure);
    } else if (head.tag === "rigid" || head.tag === "call") measure.rest.push(head);
    else if (head.tag === "con" && !inductiveOf(head.owner).record?.coinductive) {
      const roles = this.constructors.rolesOf(head);
      measure.weight += weightOf(head);
      head.args.forEach((field, i) => roles[i] === "large" || this.ofArgument(field, measure));
    }
    return measure;
  }

  /** By how much the argument is at least smaller. No part of the pattern may pay twice. */
  fall(pattern: Measure, argument: Measure): number {
    const claims = pattern.rest.map((): (readonly Elimination[])[] => []);
    const isPaid = (part: Head) =>
      pattern.rest.some((whole, i) => {
        const path = this.pathTo(part, whole);
        if (path === null || claims[i].some((other) => overlap(path, other))) return false;
        claims[i].push(path);
        return true;
      });
    return argument.rest.every(isPaid) ? pattern.weight - argument.weight : UNKNOWN;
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
    return whole.spine.every(isShared) && !path.some(isCoinductive) ? path : null;
  }
}

/** Two paths lead to separate parts only if they fork at the fields of one record. */
function overlap(one: readonly Elimination[], other: readonly Elimination[]): boolean {
  for (let i = 0; one[i]?.tag === "field" && other[i]?.tag === "field"; i++) {
    if (one[i] !== other[i]) return false;
  }
  return true;
}
