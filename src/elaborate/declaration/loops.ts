// A definition unfolds inside its own mutual block, before anything has shown that it terminates.
// When a block computes for long, its definitions are judged as they stand, and those that fail get
// a bounded number of further steps. Halting one is always an error, so this accepts nothing.
import type { Watchdog } from "../../core/eval/limits.ts";
import type { Machine } from "../../core/eval/machine.ts";
import type { Call, Entry, Global } from "../../core/syntax/model.ts";
import { checkPositivity } from "../../totality/positivity.ts";
import { checkTermination } from "../../totality/termination.ts";
import type { Checker } from "../state/checker.ts";

/** The steps between two judgements of a block. The longest run between must fit on the stack. */
const FIRST_INTERVAL = 0x4000;
const LONGEST_INTERVAL = 0x40000;

/** The steps left to definitions that may loop, and those that judging them may take. */
export const SUSPECT_STEPS = 50_000;

export class LoopWatchdog implements Watchdog {
  /** The definitions that were halted, the first being the one that used up the steps. */
  readonly halted = new Set<Global>();
  /** How many diagnostics there were at the first halt. Later ones may only follow from it. */
  reportedBefore = Infinity;
  private readonly machine: Machine;
  private interval = FIRST_INTERVAL;
  private fuel = SUSPECT_STEPS;
  private isJudging = false;
  private isSuspect: ((global: Global) => boolean) | null = null;
  /** What the last judgement saw, so that an unchanged block is not judged again. */
  private judged: { entries: readonly Entry[]; solved: number } = { entries: [], solved: -1 };

  constructor(private readonly checker: Checker) {
    this.machine = checker.machine;
  }

  get patience(): number {
    return this.isJudging || this.isSuspect ? 0 : this.interval;
  }

  allows({ global }: Call): boolean {
    if (this.isJudging) return --this.fuel > 0 || global.definition.kind !== "function";
    if (!this.isSuspect) {
      this.interval = Math.min(2 * this.interval, LONGEST_INTERVAL);
      if (this.hasChanged()) this.judge();
      return true;
    }
    if (!this.isSuspect(global) || --this.fuel > 0) return true;
    this.reportedBefore = Math.min(this.reportedBefore, this.checker.output.diagnostics.length);
    this.halted.add(global);
    return false;
  }

  private hasChanged(): boolean {
    const { block, store } = this.checker;
    const before = this.judged;
    const entries = [...block.members.keys()].map(({ entry }) => entry);
    const solved = store.metas.filter(({ solution }) => solution !== null).length;
    this.judged = { entries, solved };
    return solved !== before.solved || entries.some((entry, i) => entry !== before.entries[i]);
  }

  private judge(): void {
    const { machine } = this;
    this.isJudging = true;
    machine.watch(this);
    try {
      this.isSuspect = this.suspects();
    } finally {
      // A call that judging has halted must not stay stuck.
      if (this.fuel <= 0) machine.invalidate();
      this.isJudging = false;
      this.fuel = SUSPECT_STEPS;
    }
  }

  /** Through a type that is not strictly positive, any function may loop. */
  private suspects(): ((global: Global) => boolean) | null {
    const { machine, options, block, recovery } = this.checker;
    const members = [...block.members.values()];
    const mayBeNegative =
      options.positivityCheck && members.every(({ modifiers }) => modifiers.positivityCheck);
    if (
      recovery.hasNegativeType ||
      (mayBeNegative &&
        checkPositivity(machine, [...block.members.keys()]).notStrictlyPositive.length > 0)
    ) {
      return ({ definition }) => definition.kind === "function";
    }
    if (!options.terminationCheck) return null;
    const checked = members.filter(({ modifiers }) => modifiers.termination === "check");
    const failures = checkTermination(
      machine,
      checked.map(({ global }) => global),
    );
    const looping = new Set(failures.flatMap(({ functions }) => functions));
    return looping.size > 0 ? (global) => looping.has(global) : null;
  }
}
