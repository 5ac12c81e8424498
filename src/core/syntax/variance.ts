// The ways in which one thing can occur in another.

/**
 * A `guarded` occurrence is strictly positive and under a data constructor or `∞`. A `typing` one is
 * strictly positive in the type at which a family compares its indices, as `A` is in `_≡_ {List A}`.
 * Whether two values are equal does not change as that type grows, wherever the equation stands.
 */
export type Variance =
  "unused" | "typing" | "guarded" | "strict" | "positive" | "negative" | "mixed";

const RANK = {
  unused: 0,
  typing: 1,
  guarded: 2,
  strict: 3,
  positive: 4,
  negative: 5,
  mixed: 6,
} as const;

export function isStrictlyPositive(occurrence: Variance): boolean {
  return RANK[occurrence] <= RANK.strict;
}

/** What two occurrences of one thing amount to. */
export function both(left: Variance, right: Variance): Variance {
  if (left === right || right === "unused") return left;
  if (left === "unused" || left === "typing") return right;
  if (right === "typing") return left;
  if (left === "negative" || right === "negative") return "mixed";
  return RANK[left] > RANK[right] ? left : right;
}

/** An `inner` occurrence in something that has an `outer` one. */
export function within(outer: Variance, inner: Variance): Variance {
  if (outer === "unused" || inner === "unused") return "unused";
  if (inner === "typing") return "typing";
  if (outer === "typing") return isStrictlyPositive(inner) ? "typing" : "mixed";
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
