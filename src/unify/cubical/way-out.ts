// Each transport that unfolds makes several more, so two calls of one function can be far too large to
// compare unfolded. While such a comparison runs, the calls that it started from are tried by their
// arguments, each time that its cost has doubled. That may solve a meta which unfolding would leave
// open, but what it finds equal is equal.
import type { Machine } from "../../core/eval/machine.ts";
import type { Call } from "../../core/syntax/model.ts";
import type { Solver } from "../metas/solver.ts";

/** The steps before the first try. */
const LONG = 4000;
/** How many pairs of calls, from the outermost on, are kept to be tried. */
const MOST_PAIRS = 8;

/** Is thrown to end the unfolded comparison of this pair. */
class Pair {
  constructor(
    readonly left: Call,
    readonly right: Call,
  ) {}
}

export class WayOut {
  private readonly machine: Machine;
  private readonly pairs: Pair[] = [];
  /** The count of steps at the start of the outermost pair, and that at which to try next. */
  private start = 0;
  private next = Infinity;

  constructor(
    private readonly store: Solver,
    private readonly counter: { readonly comparisons: number },
    private readonly equateArguments: (left: Call, right: Call) => boolean,
  ) {
    this.machine = store.machine;
  }

  get hasRoom(): boolean {
    return this.pairs.length < MOST_PAIRS;
  }

  private get steps(): number {
    return this.counter.comparisons + this.machine.unfoldings;
  }

  /** The answer of `unfolded`, which compares the two calls, unless their arguments are found equal first. */
  around(left: Call, right: Call, unfolded: () => boolean): boolean {
    const { pairs } = this;
    const pair = new Pair(left, right);
    if (pairs.length === 0) [this.start, this.next] = [this.steps, this.steps + LONG];
    pairs.push(pair);
    try {
      return unfolded();
    } catch (thrown) {
      if (thrown !== pair) throw thrown;
    } finally {
      pairs.pop();
      if (pairs.length === 0) this.next = Infinity;
    }
    // Leaving may have undone what the try solved.
    return this.holds(pair, 2 * (this.steps - this.start)) || unfolded();
  }

  /** To be called at each step of a comparison. */
  tick(): void {
    if (this.steps < this.next) return;
    const spent = this.steps - this.start;
    this.next = Infinity;
    const pair = this.pairs.find((each) => this.holds(each, spent / this.pairs.length));
    this.next = 2 * this.steps - this.start;
    if (pair) throw pair;
  }

  private holds({ left, right }: Pair, fuel: number): boolean {
    const { machine, store } = this;
    const { postponements } = store;
    const equate = () => this.equateArguments(left, right) && store.postponements === postponements;
    return machine.withinFuel(Math.ceil(fuel), () => machine.trail.attempt(equate, Boolean));
  }
}
