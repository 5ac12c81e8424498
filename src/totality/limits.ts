// Where the termination check stops looking. Past a limit it sees less decrease, and never more.

export const TERMINATION_LIMITS = {
  /** How many recursive calls may be unfolded inside one another. */
  unfoldings: 32,
  /** How many calls may be unfolded in the inferred arguments of one component. */
  inferred: 100_000,
  /** The largest literal that is spelt out in successors. */
  literal: 200,
  /** How many arguments eta-expansion adds to a clause. */
  arguments: 256,
  /** The largest `--termination-depth`: the matrices keep their counts in bytes. */
  depth: 60,
} as const;

export type TerminationLimit = keyof typeof TERMINATION_LIMITS;

/** Collects the limits that one analysis has met, for its error to name. */
export type ReachedLimits = Set<TerminationLimit>;
