import { walk } from "../../core/analysis/free-variables.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { type Blocker, Meta, type Value } from "../../core/syntax/model.ts";
import type { Solver } from "./solver.ts";

/** `at-most` differs from `equal` only for sizes, and for sorts under `--cumulativity`. */
/** `ends` checks a value that is well typed in itself, and only where a type says what it computes to. */
export type RecheckExtent = "whole" | "ends";

export type Relation = "equal" | "at-most";

/** Says of values that they are types, perhaps of different sorts. */
export interface AnySort {
  readonly tag: "any-sort";
}

export const ANY_SORT: AnySort = { tag: "any-sort" };

/** What two values under comparison have in common: a type, which may be `UNTYPED`, or being types. */
export type Classifier = Value | AnySort;

/**
 * Conversion, as the rules that it calls see it. A method returns false after a mismatch, and
 * true if the values are equal or what is left of the question has been postponed.
 */
export interface Comparer<S extends Solver = Solver> {
  readonly machine: Machine;
  readonly store: S;
  /** Both values have the type `type`, which may be unknown. */
  terms(left: Value, right: Value, type: Classifier, relation?: Relation): boolean;
  /** The two types need not have the same sort. */
  types(left: Value, right: Value, relation?: Relation): boolean;
  /** Compares by heads and arguments, without eta. */
  atoms(left: Value, right: Value, type: Classifier, relation?: Relation): boolean;
  /** Checks the type of a value that no one has elaborated at that type. */
  hasType(value: Value, type: Classifier, extent?: RecheckExtent): boolean;
  /** As `hasType` for the `ends`, with nothing solved or postponed. */
  fitsAlready(value: Value, type: Value): boolean;
  /** Whether the values are equal as they stand, with nothing solved or postponed. */
  convertible(left: Value, right: Value, type: Classifier): boolean;
  /** False too if `question`, which must change nothing, takes long. */
  soon(question: () => boolean): boolean;
}

/** Every unsolved meta and unfinished function in the values. */
export function blockersIn(machine: Machine, ...values: Value[]): Blocker[] {
  const blockers = new Set<Blocker>();
  for (const value of values) {
    walk(machine, value, (part) => {
      if (part.tag === "flex") blockers.add(part.meta);
      else if (part.tag === "call" && part.next === null && part.blocker)
        blockers.add(part.blocker);
      return true;
    });
  }
  // A call remembers what blocked it when it was last tried, which may have been solved since.
  return [...blockers].filter((blocker) => !(blocker instanceof Meta && blocker.solution));
}
