// Counts the steps of reduction, and ends it: by a watchdog, a meter, fuel or a checkpoint.
import type { Call } from "../syntax/model.ts";
import { Knowledge } from "./knowledge.ts";
import { forgetArguments, type Run } from "./long-run.ts";

/** Decides whether a long computation may go on. */
export interface Watchdog {
  /** How many steps may pass before it is asked again. Cached steps count: they can form a cycle. */
  readonly patience: number;
  /** If not, the call is stuck and waits for its own definition. */
  allows(call: Call): boolean;
}

const NO_WATCHDOG: Watchdog = { patience: 0x1000_0000, allows: () => true };

/** How many unfoldings pass between two looks at the fuel and at the length of the run. */
const PAUSE_INTERVAL = 0x4000;

/** Is told of the work done since its last call, in steps, and may end it with an exception. */
export type Meter = (steps: number) => void;

/** How many steps pass between two calls of a meter. */
export const METER_INTERVAL = 0x400;

const OUT_OF_FUEL = new Error("an attempt has run out of fuel");

export class Limits extends Knowledge {
  unfoldings = 0;
  /** Called now and then in a long computation. It may throw to end that. */
  checkpoint: (() => void) | undefined;

  protected run: Run = { root: null, start: 0, stamp: null };
  /** The values of `unfoldings` at which to pause, and to give up an attempt. */
  private nextPause = PAUSE_INTERVAL;
  private watchdog = NO_WATCHDOG;
  private patience = 0;
  private limit: number | null = null;
  /** Set during `metered`. */
  meter: Meter | null = null;

  /** The stamp of the run in hand, once that is long. */
  get stamp(): number | null {
    return this.run.stamp;
  }

  /** Returns the run to go back to. */
  protected beginRun(root: Call): Run {
    const outer = this.run;
    this.run = { root, start: this.unfoldings, stamp: null };
    return outer;
  }

  /** Returns the watchdog that it replaces. */
  watch(watchdog: Watchdog): Watchdog {
    const outer = this.watchdog;
    this.watchdog = watchdog;
    this.patience = watchdog.patience;
    return outer;
  }

  /** Runs speculative work under a meter, which evaluation and conversion report to. */
  metered<T>(meter: Meter, work: () => T): T {
    const { run, meter: outer } = this;
    const allows = () => (meter(METER_INTERVAL), true);
    const watchdog = this.watch({ patience: METER_INTERVAL, allows });
    this.meter = meter;
    try {
      return work();
    } finally {
      this.watch(watchdog);
      this.meter = outer;
      this.run = run;
    }
  }

  /** Whether the call may be looked at. If not, it has been made stuck. */
  protected admits(call: Call): boolean {
    return --this.patience >= 0 || !this.halts(call);
  }

  protected countUnfolding(): void {
    if (++this.unfoldings >= this.nextPause) this.pause();
  }

  /** Counts an unfolding for which no call is made. False if the watchdog must first see one. */
  takeStep(): boolean {
    if (this.patience <= 0) return false;
    this.patience--;
    this.countUnfolding();
    return true;
  }

  /** An attempt has fuel of its own, and may be left by an exception at any step. */
  private halts(call: Call): boolean {
    const allowed = this.limit !== null || this.watchdog.allows(call);
    this.patience = this.limit !== null ? 0 : this.watchdog.patience;
    if (allowed) return false;
    call.next = null;
    call.epoch = this.stuckEpoch;
    call.blocker = call.global;
    return true;
  }

  /**
   * False too if it would take more than `fuel` steps. It is then left by an exception, so it must
   * not begin anything that has to be finished. An attempt inside another spends the fuel of both.
   */
  withinFuel(fuel: number, attempt: () => boolean): boolean {
    const { run, limit: outer } = this;
    this.limit = Math.min(this.unfoldings + fuel, outer ?? Infinity);
    this.nextPause = Math.min(this.nextPause, this.limit);
    try {
      return attempt();
    } catch (error) {
      if (error !== OUT_OF_FUEL) throw error;
      return false;
    } finally {
      this.limit = outer;
      this.run = run;
    }
  }

  /** Counts a step of an attempt that is no unfolding. */
  spendFuel(): void {
    if (this.limit !== null && --this.limit <= this.unfoldings) throw OUT_OF_FUEL;
  }

  /** Ends the attempt in hand, if there is one. */
  giveUpAttempt(): void {
    if (this.limit !== null) throw OUT_OF_FUEL;
  }

  private pause(): void {
    const { unfoldings, limit, run } = this;
    if (limit !== null && unfoldings >= limit) throw OUT_OF_FUEL;
    this.nextPause = limit ?? unfoldings + PAUSE_INTERVAL;
    this.checkpoint?.();

    if (run.stamp !== null || unfoldings - run.start < PAUSE_INTERVAL) return;
    run.stamp = this.signature.freshEpoch();
    if (run.root) forgetArguments(run.root, 2);
  }
}
