// Two calls of one function are equal if their arguments are, which is often far cheaper to see
// than what they compute. It may as well be far dearer, so each attempt gets little fuel.
import type { Machine } from "../core/eval/machine.ts";

const FUEL = 256;
/** Bounds the share of a long comparison that failed attempts can take. */
const PAUSE_PER_WASTED_STEP = 32;

export class ArgumentShortcut {
  /** After a failure there is no attempt for a while. A new epoch, as for each unit, ends that. */
  private pause = { epoch: -1, until: 0 };

  constructor(
    private readonly machine: Machine,
    private readonly counter: { readonly comparisons: number },
  ) {}

  /** Whether `compare`, which must only glance, soon says yes. */
  attempt(compare: () => boolean): boolean {
    const { machine, counter, pause } = this;
    // Matching a rewrite rule is not safe to leave halfway.
    if (machine.rewrite !== null) return false;
    if (pause.epoch === machine.epoch && counter.comparisons < pause.until) return false;
    const before = counter.comparisons + machine.unfoldings;
    if (machine.withinFuel(FUEL, compare)) return true;
    const wasted = counter.comparisons + machine.unfoldings - before;
    const until = counter.comparisons + PAUSE_PER_WASTED_STEP * wasted;
    this.pause = { epoch: machine.epoch, until };
    return false;
  }
}
