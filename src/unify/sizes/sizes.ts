// Comparison of sizes and of the types `Size` and `Size< i`.
import { identical } from "../../core/analysis/identical.ts";
import type { Machine } from "../../core/eval/machine.ts";
import type { Context, Flex, Head, Value, Variable } from "../../core/syntax/model.ts";
import { UNTYPED } from "../../core/syntax/terms.ts";
import { asVariable } from "../../core/syntax/values.ts";
import { assign } from "../metas/assign.ts";
import { blockersIn, type Comparer, type Relation } from "../metas/comparer.ts";
import { asSizeType, boundOf, INFINITE, shifted, type Size, sizesOf, sizeValue } from "./views.ts";

const isOpen = (machine: Machine, { atom }: Size) =>
  atom !== null && machine.blockerOf(atom) !== null;

export function sameAtom(comparer: Comparer, left: Head | null, right: Head | null): boolean {
  if (left === right) return true;
  if (left === null || right === null || left.tag !== right.tag) return false;
  if (left.tag === "flex") return identical(comparer.machine, left, right);
  return comparer.convertible(left, right, UNTYPED);
}

/** Whether `small ≤ large` follows from the types of variables, whatever the metas turn out to be. */
export function knownAtMost(comparer: Comparer, small: Size, large: Size): boolean {
  if (large.atom === null) return true;
  if (small.atom === null) return false;
  if (sameAtom(comparer, small.atom, large.atom)) return small.offset <= large.offset;
  const bounds = boundOf(comparer.machine, small.atom);
  return !!bounds?.every((bound) => knownAtMost(comparer, shifted(bound, small.offset - 1), large));
}

/** The size, and the bounds that its type gives it, and theirs. */
function withBounds(machine: Machine, size: Size): Size[] {
  const bounds = size.atom && boundOf(machine, size.atom);
  return [size, ...(bounds ?? []).flatMap((bound) => withBounds(machine, bound))];
}

/** `small` against the maximum of `large`. What is neither known nor refuted is postponed. */
function atMost(
  comparer: Comparer,
  small: Size,
  large: readonly Size[],
  retried: boolean,
): boolean {
  const { machine, store } = comparer;
  if (large.some((each) => knownAtMost(comparer, small, each))) return true;
  const [left, right] = [sizeValue(machine, [small]), sizeValue(machine, large)];
  const open = [...withBounds(machine, small), ...large].filter((size) => isOpen(machine, size));
  // Below a maximum, a size may be bounded by both sides together, so that is never refuted.
  if (open.length === 0 && large.length === 1) {
    const code = retried ? "CannotSolveSizeConstraints" : "UnequalTerms";
    store.mismatch = { code, left, right, ordered: true };
    return false;
  }
  if (small.atom === null && large.length === 1 && large[0].atom?.tag === "flex") {
    if (store.assignable(large[0].atom.meta)) return comparer.atoms(large[0].atom, left, UNTYPED);
  }
  // No term waits for this, since sizes do not affect reduction.
  const blockers = blockersIn(machine, ...open.flatMap((size) => size.atom ?? []));
  return store.defer({ kind: "size", left, right }, "unify", blockers, () =>
    sizesAtMost(comparer, left, right, true),
  );
}

/** `Γ ⊢ left ≤ right : Size`. What metas leave open is postponed. */
export function sizesAtMost(
  comparer: Comparer,
  left: Value,
  right: Value,
  retried = false,
): boolean {
  const large = sizesOf(comparer.machine, right);
  return sizesOf(comparer.machine, left).every((small) => atMost(comparer, small, large, retried));
}

/** Cancels common successors. Maxima are equal if each is at most the other. */
export function equateSizes(comparer: Comparer, left: Value, right: Value): boolean {
  const { machine, store } = comparer;
  const [lefts, rights] = [sizesOf(machine, left), sizesOf(machine, right)];
  const loneMeta = ([size, ...others]: Size[]) =>
    others.length === 0 && size.offset === 0 && size.atom?.tag === "flex";
  if (lefts.length > 1 || rights.length > 1) {
    if (loneMeta(lefts) || loneMeta(rights)) return comparer.atoms(left, right, UNTYPED);
    return sizesAtMost(comparer, left, right) && sizesAtMost(comparer, right, left);
  }
  const [[mine], [theirs]] = [lefts, rights];
  const common = mine.atom && theirs.atom ? Math.min(mine.offset, theirs.offset) : Infinity;
  const lowered = (size: Size) =>
    sizeValue(machine, [shifted(size, -Math.min(common, size.offset))]);
  return (
    comparer.atoms(lowered(mine), lowered(theirs), UNTYPED) ||
    store.unequal("UnequalTerms", left, right)
  );
}

/** Compares two types of sizes, where `Size` is `Size< ∞`. Null unless both are such types. */
export function compareSizeTypes(
  comparer: Comparer,
  left: Head,
  right: Head,
  relation: Relation,
): boolean | null {
  const { machine } = comparer;
  const [mine, theirs] = [asSizeType(machine, left), asSizeType(machine, right)];
  if (!mine || !theirs) return null;
  if (!theirs.bound && (!mine.bound || relation === "at-most")) return true;
  const infinite = sizeValue(machine, [INFINITE]);
  const compare = relation === "at-most" ? sizesAtMost : equateSizes;
  return compare(comparer, mine.bound ?? infinite, theirs.bound ?? infinite);
}

/** Solves `Size< i ≤ ?type` with `Size` if the meta cannot mention `i`. */
export function widenToSize(comparer: Comparer, small: Value, large: Flex): boolean {
  const { machine, store } = comparer;
  const size = machine.builtins.get("SIZE");
  if (!size || !store.assignable(large.meta) || !asSizeType(machine, small)?.bound) return false;
  const exact = machine.trail.speculate(() => assign(comparer, large, small));
  return exact !== "solved" && comparer.types(size.call, large);
}

/** Checks a size by its value, since `i` is in `Size< ↑ i` whatever its own type says. */
export function coerceSize(comparer: Comparer, size: Value, expected: Value): boolean {
  const bound = asSizeType(comparer.machine, expected)?.bound;
  return !bound || requireBelow(comparer, size, bound);
}

/** `size < bound`, as `↑ size ≤ bound`. As in Agda, `∞` is below itself. */
export function requireBelow(comparer: Comparer, size: Value, bound: Value): boolean {
  const large = sizesOf(comparer.machine, bound);
  return sizesOf(comparer.machine, size).every((small) => {
    const cancels = large.every(({ offset }) => offset > 0);
    const limits = cancels ? large.map((each) => shifted(each, -1)) : large;
    return atMost(comparer, cancels ? small : shifted(small, 1), limits, false);
  });
}

/**
 * Whether some size is certainly below `bound`, given the variables of `context`. Evaluation goes
 * under a lambda over `Size< i`, and so could descend for ever if there were none.
 */
export function hasSizeBelow(machine: Machine, context: Context, bound: Value): boolean {
  const least = new Map<Variable | null, number>();
  const variableOf = ({ atom }: Size) => atom && asVariable(atom);
  for (const variable of context.variables().reverse()) {
    const bounds = boundOf(machine, variable.value);
    const above = bounds?.length === 1 ? variableOf(bounds[0]) : null;
    if (!bounds || !above) continue;
    const needed = (least.get(variable) ?? 0) + 1 - bounds[0].offset;
    least.set(above, Math.max(least.get(above) ?? 0, needed));
  }
  const [size, ...others] = sizesOf(machine, bound);
  // As in Agda, a maximum is not looked into.
  if (others.length > 0) return false;
  return size.atom === null || size.offset > 0 || (least.get(variableOf(size)) ?? 0) > 0;
}
