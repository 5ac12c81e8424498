// The ways in which one thing can occur in another.

/** A `guarded` occurrence is strictly positive and under a data constructor or `∞`. */
export type Variance = "unused" | "guarded" | "strict" | "positive" | "negative" | "mixed";

const RANK = { unused: 0, guarded: 1, strict: 2, positive: 3, negative: 4, mixed: 5 } as const;

export function isStrictlyPositive(occurrence: Variance): boolean {
  return RANK[occurrence] <= RANK.strict;
}

/** What two occurrences of one thing amount to. */
export function both(left: Variance, right: Variance): Variance {
  if (left === right || right === "unused") return left;
  if (left === "unused") return right;
  if (left === "negative" || right === "negative") return "mixed";
  return RANK[left] > RANK[right] ? left : right;
}

/** An `inner` occurrence in something that has an `outer` one. */
export function within(outer: Variance, inner: Variance): Variance {
  if (outer === "unused" || inner === "unused") return "unused";
  if (outer === "mixed" || inner === "mixed") return "mixed";
  if (outer === "negative" && inner === "negative") return "positive";
  if (outer === "negative" || inner === "negative") return "negative";
  if (outer === "positive" || inner === "positive") return "positive";
  return outer === "guarded" || inner === "guarded" ? "guarded" : "strict";
}

/** How the applications of a definition vary with one of its arguments. */
export type Polarity = "covariant" | "contravariant" | "invariant" | "nonvariant";

/** What has been found out about the arguments of one definition, by position. */
export interface ArgumentUses {
  readonly positivity: (Variance | undefined)[];
  readonly equality: (Variance | undefined)[];
  readonly polarities: (Polarity | undefined)[];
}
