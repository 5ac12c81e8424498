// Lossy unification: two calls of one function are taken to be equal by their arguments, though that
// can lose solutions. A guess that fails is undone, and a guess that holds is a proof like any other.
import { droppedParameterCount } from "../core/analysis/projection-like.ts";
import type { Machine } from "../core/eval/machine.ts";
import { type Call, type Entry, Meta, type Value } from "../core/syntax/model.ts";
import { blockersIn, type Relation } from "./metas/comparer.ts";
import type { Retry, Solver } from "./metas/solver.ts";

/** How far a value is unfolded in search of a call of some function. */
const STEPS_SEARCHED = 20;

export class Guesses {
  private readonly machine: Machine;
  /** The position of the record that each function takes apart; 0 if it is no such function. */
  private readonly principals = new WeakMap<Entry, number>();
  /** Within a last resort, no guess is too early. */
  private isLast = false;

  constructor(
    private readonly store: Solver,
    private readonly equateArguments: (left: Call, right: Call) => boolean,
  ) {
    this.machine = store.machine;
  }

  /** Whether the module, or a pragma on the function, asks for guesses about such calls. */
  areWanted({ global }: Call): boolean {
    return this.machine.options.lossyUnification || !!global.entry.attributes.injectiveForInference;
  }

  /** Equates the arguments of two calls of one function, or else changes nothing. */
  byArguments(left: Call, right: Call): boolean {
    const { machine } = this;
    // An instance is about to be found, and may well make the guess wrong.
    const awaitsInstance = (arg: Value) => {
      const blocker = arg.tag !== "field" && machine.blockerOf(machine.forceInline(arg));
      return blocker instanceof Meta && blocker.kind === "instance";
    };
    if (left.args.some(awaitsInstance) || right.args.some(awaitsInstance)) return false;
    return machine.trail.attempt(() => this.equateArguments(left, right), Boolean);
  }

  /** A guess that solves nothing and must wait is "early". If kept, it could fail when unfolding would not. */
  attempt(left: Call, right: Call): boolean | "early" {
    const { machine, store } = this;
    if (this.projectsUnknown(left) || this.projectsUnknown(right)) return false;
    const { solutions, postponements } = store;
    const waitsIdly = () =>
      !this.isLast &&
      store.solutions === solutions &&
      store.postponements > postponements &&
      blockersIn(machine, left, right).length > 0;
    return machine.trail.attempt(
      () => this.byArguments(left, right) && (waitsIdly() ? "early" : true),
      (outcome) => outcome === true,
    );
  }

  /** A field says little of its record: `hom ?C x y = hom C y x` holds of the opposite of `C`. */
  private projectsUnknown({ global, args }: Call): boolean {
    const { machine, principals } = this;
    if (global.entry.attributes.injectiveForInference) return false;
    let at = principals.get(global.entry);
    if (at === undefined)
      principals.set(global.entry, (at = droppedParameterCount(machine, global)));
    return at > 0 && at < args.length && blockersIn(machine, args[at]).length > 0;
  }

  /** Postpones a comparison for which the guess was early. */
  later(left: Call, right: Call, relation: Relation, again: () => boolean): boolean {
    const retry: Retry = ({ isLastResort }) => {
      const outer = this.isLast;
      this.isLast ||= isLastResort;
      try {
        return again();
      } finally {
        this.isLast = outer;
      }
    };
    const blockers = blockersIn(this.machine, left, right);
    return this.store.postpone({ kind: relation, left, right }, blockers, retry);
  }

  /** `retry`, which as a last resort first guesses about two calls that the sides pass through as they unfold. */
  orOnTheWay(left: Value, right: Value, retry: Retry): Retry {
    if (!this.machine.options.lossyUnification) return retry;
    const guess = () => {
      const theirs = this.callsOnTheWay(right);
      return this.callsOnTheWay(left).some((mine) => {
        const other = theirs.find(({ global }) => global === mine.global);
        return other !== undefined && this.attempt(mine, other) === true;
      });
    };
    return (mode) => (mode.isLastResort && guess()) || retry(mode);
  }

  private callsOnTheWay(start: Value): Call[] {
    const { machine } = this;
    const calls: Call[] = [];
    for (let value: Value | null = start; value !== null && calls.length < STEPS_SEARCHED;) {
      const call = machine.forceInline(value);
      if (call.tag !== "call") break;
      calls.push(call);
      // The steps that the machine remembers may skip some calls.
      value = machine.sees(call.global) ? machine.stepByClause(call, () => true) : null;
    }
    return calls;
  }
}
