// The cases of conversion in which a side is an unsolved meta. Both sides live in one context.
import { identical } from "../core/analysis/identical.ts";
import { endOf } from "../core/cubical/interval.ts";
import { typeOfNeutral } from "../core/eval/typing.ts";
import type { Flex, Head, Value } from "../core/syntax/model.ts";
import { UNTYPED } from "../core/syntax/terms.ts";
import { asVariable, valuesOf } from "../core/syntax/values.ts";
import { assign, type Assignment, pruneByNormalForm } from "./metas/assign.ts";
import type { Classifier, Comparer } from "./metas/comparer.ts";
import { prune } from "./metas/occurs.ts";
import type { Retry } from "./metas/solver.ts";
import { requireSort } from "./sorts/sorts.ts";

/**
 * Solves a meta on either side, the younger first. The solution is the other side as it was
 * given, folded. A boolean is the final answer.
 */
export function assignEither(
  comparer: Comparer,
  left: Head,
  right: Head,
  type: Classifier,
  leftFolded: Value = left,
  rightFolded: Value = right,
): boolean | Exclude<Assignment, "solved"> {
  let first: Flex | null = left.tag === "flex" ? left : null;
  let second: Flex | null = right.tag === "flex" ? right : null;
  if (first && second) {
    if (first.meta === second.meta) return sameMeta(comparer, first, second);
    if (solvesFirst(second, first)) [first, second] = [second, first];
  }
  let outcome: "blocked" | "impossible" = "blocked";
  for (const flex of [first, second]) {
    if (flex === null) continue;
    const value = comparer.machine.lastInChain(flex === left ? rightFolded : leftFolded);
    // The sorts come first, since the meta's type may stand in the way of pruning it.
    if (
      flex.meta.kind !== "sort" &&
      comparer.store.assignable(flex.meta) &&
      sortsMayDiffer(comparer, type)
    ) {
      // A field of a meta has no type until that is known to be a record. Nor is it solved before.
      const sort = typeOfNeutral(comparer.machine, flex);
      if (sort !== UNTYPED && !requireSort(comparer, value, sort)) return false;
      if (flex.meta.solution !== null) return "changed";
    }
    const assignment = assign(comparer, flex, value);
    if (assignment === "solved") return true;
    if (assignment === "changed") return assignment;
    outcome = assignment;
  }
  return outcome;
}

/** Nothing waits for an equation between levels, so two types of one sort may only be so in the end. */
function sortsMayDiffer(comparer: Comparer, type: Classifier): boolean {
  // Under `--cumulativity` every solution is checked against the meta's type anyway.
  if (comparer.machine.options.cumulativity) return false;
  if (type.tag === "any-sort") return true;
  return comparer.store.postponements > 0 && comparer.machine.whnf(type).tag === "sort";
}

/** `?m xs = ?m ys`: the meta cannot depend on a position where the variables differ. */
function sameMeta(comparer: Comparer, left: Flex, right: Flex): true | "changed" | "blocked" {
  const { machine } = comparer;
  if (identical(machine, left, right)) return true;
  const lefts = [...valuesOf(left.env), ...left.args];
  const rights = [...valuesOf(right.env), ...right.args];
  if (lefts.length !== rights.length) return "blocked";
  const differs = lefts.map((arg, i) => !comparer.convertible(arg, rights[i], UNTYPED));
  if (!differs.includes(true)) return true;
  const isVariable = (arg: Value) => asVariable(machine.whnf(arg)) !== null;
  if (!lefts.every(isVariable) || !rights.every(isVariable)) return "blocked";
  return prune(comparer.store, left, (_, i) => differs[i]) ? "changed" : "blocked";
}

/** `again`, which as a last resort first prunes a meta on either side by the other's normal form. */
export function pruning(comparer: Comparer, left: Head, right: Head, again: () => boolean): Retry {
  return ({ isLastResort }) => {
    const [flex, other] = left.tag === "flex" ? [left, right] : [right, left];
    if (isLastResort && flex.tag === "flex") {
      pruneByNormalForm(comparer.store, flex, other);
      guessConstant(comparer, flex);
    }
    return again();
  };
}

/** Under `--lossy-unification`, a meta that is only known at an end of the interval is the same all along. */
function guessConstant({ machine, store }: Comparer, flex: Flex): void {
  if (machine.cubical !== null && machine.options.lossyUnification)
    prune(store, flex, (arg) => endOf(machine, machine.whnf(arg)) !== null);
}

/** The user's goals are solved last, and before them the guards. Of a kind, the younger goes first. */
function solvesFirst({ meta }: Flex, { meta: other }: Flex): boolean {
  const rank = (kind: string) =>
    kind === "goal" ? 0 : kind === "guard" ? 1 : kind === "instance" ? 2 : 3;
  return rank(meta.kind) === rank(other.kind)
    ? meta.id > other.id
    : rank(meta.kind) > rank(other.kind);
}
