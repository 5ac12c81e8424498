// Two structures that are equal only after much unfolding meet again and again, in the types and
// proofs that are built from them, each time as new values. Once the comparisons of one epoch have
// grown long, the pairs of calls that were found equal are remembered by their structure.
import type { Machine } from "../core/eval/machine.ts";
import type { Value } from "../core/syntax/model.ts";
import { ValueNumbers } from "./value-numbers.ts";

/** The comparisons of an epoch after which remembering starts. */
const LONG = 2000;
/** The table is judged, and dropped if it is of little use, each time it has grown by this. */
const TRIAL = 100_000;
const VALUES_PER_HIT = 500;
const LARGEST_TABLE = 2_000_000;

export class Repeats {
  private epoch = -1;
  /** The count of comparisons at the start of the epoch, and that at which to start remembering. */
  private start = 0;
  private from = 0;
  private table: { numbers: ValueNumbers; equal: Set<number>; hits: number; trial: number } | null =
    null;

  constructor(
    private readonly machine: Machine,
    private readonly counter: { readonly comparisons: number },
  ) {}

  /** An undo, or a change in what unfolds, ends the epoch and all that was known in it. */
  get isOn(): boolean {
    const { comparisons } = this.counter;
    if (this.epoch === this.machine.epoch) return comparisons >= this.from;
    this.epoch = this.machine.epoch;
    this.start = comparisons;
    this.from = comparisons + LONG;
    this.table = null;
    return false;
  }

  /**
   * True if the two are known to be related as `question` asks, and otherwise a function that records
   * that they are. Null unless both are calls: only then do the values tell the type of the comparison.
   */
  recall(leftValue: Value, rightValue: Value, question: string): true | (() => void) | null {
    const { machine } = this;
    const [left, right] = [machine.force(leftValue), machine.force(rightValue)];
    if (left.tag !== "call" || right.tag !== "call") return null;
    const table = (this.table ??= {
      numbers: new ValueNumbers(machine),
      equal: new Set(),
      hits: 0,
      trial: TRIAL,
    });
    const { numbers, equal } = table;
    const [mine, theirs] = [numbers.of(left), numbers.of(right)];
    if (mine === theirs) return true;
    const key = numbers.pair(numbers.pair(numbers.atom(question), mine), theirs);
    if (equal.has(key)) {
      table.hits++;
      return true;
    }
    if (numbers.size > table.trial) {
      table.trial = numbers.size + TRIAL;
      const isPoor = table.hits * VALUES_PER_HIT < numbers.size;
      if (isPoor) this.from = this.start + 4 * (this.counter.comparisons - this.start);
      if (isPoor || numbers.size > LARGEST_TABLE) this.table = null;
    }
    return () => void equal.add(key);
  }
}
