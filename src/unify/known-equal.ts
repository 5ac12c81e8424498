// Remembers pairs of values that have been found equal, so that comparing two values with shared
// parts costs their size in memory and not their size as trees.
import type { Head } from "../core/syntax/model.ts";
import type { Relation } from "./metas/comparer.ts";
import type { Solver } from "./metas/solver.ts";

/** Shallow comparisons are the common ones, and cannot repeat much. */
const FROM_DEPTH = 6;

interface Fact {
  readonly right: Head;
  readonly relation: Relation;
  /** An undo, or a change in what unfolds, ends the epoch and the fact with it. */
  readonly epoch: number;
}

export class KnownEqual {
  private readonly facts = new WeakMap<Head, Fact>();
  private depth = 0;

  /** The result of `compare`. One that left something postponed is not remembered. */
  recall(
    store: Solver,
    left: Head,
    right: Head,
    relation: Relation,
    compare: () => boolean,
  ): boolean {
    const { epoch } = store.machine;
    const deep = this.depth >= FROM_DEPTH;
    const fact = deep ? this.facts.get(left) : undefined;
    if (fact?.right === right && fact.relation === relation && fact.epoch === epoch) return true;
    const { postponements } = store;
    this.depth++;
    try {
      const equal = compare();
      if (deep && equal && store.postponements === postponements && store.mode === "solve")
        this.facts.set(left, { right, relation, epoch });
      return equal;
    } finally {
      this.depth--;
    }
  }
}
