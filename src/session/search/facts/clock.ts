// The limits of one search: its time, the work of a single step, and what it may remember.
import type { Machine } from "../../../core/eval/machine.ts";
import { OutOfScope } from "../../../core/eval/read-back.ts";
import { isStackOverflow } from "../../../core/syntax/bug.ts";
import { Abandon, Blocked } from "../../../elaborate/state/recovery.ts";

/** Thrown when the search has to end. */
export const OUT_OF_TIME = new Error("the search has reached its limit");

/** Thrown when one step takes too long or makes too large a term. The search goes on without it. */
export const TOO_COSTLY = new Error("a step of the search costs too much");

/** The unfoldings and comparisons that one step may take. This also bounds what it allocates. */
const STEP_WORK = 100_000;

/** How many goals, moves and terms a search may keep. */
const MOST_REMEMBERED = 400_000;

/** In milliseconds. */
const CHECKPOINT_INTERVAL = 20;

/** Thrown when a comparison that was put off fails. */
export const MISMATCH = new Error("a step of the search does not fit");

const isFailure = (error: unknown): boolean =>
  error === MISMATCH ||
  error === TOO_COSTLY ||
  error instanceof Abandon ||
  error instanceof Blocked ||
  error instanceof OutOfScope ||
  isStackOverflow(error);

export class Clock {
  private readonly deadline: number;
  private nextCheckpoint = 0;
  /** How many have begun. Unlike the time, this is the same in every run. */
  steps = 0;
  /** The run in hand ends after this step. */
  lastStep = Infinity;
  private work = 0;
  private remembered = 0;

  constructor(
    milliseconds: number,
    private readonly checkpoint: () => void,
  ) {
    this.deadline = performance.now() + milliseconds;
  }

  private look(): void {
    const now = performance.now();
    if (now > this.deadline) throw OUT_OF_TIME;
    if (now < this.nextCheckpoint) return;
    this.nextCheckpoint = now + CHECKPOINT_INTERVAL;
    this.checkpoint();
  }

  /** Runs a step that can be done without. Null if it fails, or costs too much. */
  step<T>(work: () => T): T | null {
    this.tick();
    try {
      return work();
    } catch (error) {
      if (isFailure(error)) return null;
      throw error;
    }
  }

  /** Begins a step. */
  private tick(): void {
    this.work = 0;
    if (++this.steps > this.lastStep) throw OUT_OF_TIME;
    this.look();
  }

  /** Counts things that stay in memory. */
  remember(count = 1): void {
    if ((this.remembered += count) > MOST_REMEMBERED) throw OUT_OF_TIME;
  }

  /** Runs `work` until it ends or a limit is reached, with evaluation and conversion counted. */
  run(machine: Machine, work: () => void): void {
    const meter = (amount: number) => {
      this.look();
      if ((this.work += amount) <= STEP_WORK) return;
      this.work = 0;
      throw TOO_COSTLY;
    };
    this.lastStep = Infinity;
    try {
      machine.metered(meter, work);
    } catch (error) {
      if (error !== OUT_OF_TIME && !isFailure(error)) throw error;
    }
  }
}
