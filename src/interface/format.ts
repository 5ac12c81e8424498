// The numbers that stand for the variants of the core language. Changing one changes the format.
import type { SortKind } from "../core/syntax/model.ts";

export const Tag = {
  app: 0,
  global: 1,
  con: 2,
  lam: 3,
  pi: 4,
  tacticPi: 5,
  sort: 6,
  level: 7,
  shift: 8,
  typeOf: 9,
  field: 10,
  unknown: 11,
  nat: 12,
  char: 13,
  string: 14,
  float: 15,
  word: 16,
  name: 17,
  meta: 18,
  /** A term that was written before, by its number in the order in which terms were begun. */
  again: 19,
  /** Precedes a term whose uses should share one evaluation. */
  shared: 20,
  untyped: 21,
  /** The variable with index `i` is `firstVar + i`. */
  firstVar: 22,
} as const;

export const PatternTag = { var: 0, absurd: 1, dot: 2, con: 3, leaf: 4 } as const;

export const SORT_KINDS: readonly SortKind[] = [
  "Set",
  "Prop",
  "SSet",
  "Setω",
  "Propω",
  "SSetω",
  "SizeUniv",
  "LevelUniv",
  "IUniv",
];
