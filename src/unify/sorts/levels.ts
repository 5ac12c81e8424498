// Equations and inequalities between universe levels, in `⊔`/`lsuc` normal form.
import { identical } from "../../core/analysis/identical.ts";
import { LEVEL_LIMIT, normalLevel } from "../../core/syntax/level.ts";
import type { Head, LevelOf, Value } from "../../core/syntax/model.ts";
import { LEVEL_ZERO, levelOf, UNTYPED } from "../../core/syntax/terms.ts";
import { assign } from "../metas/assign.ts";
import { blockersIn, type Comparer } from "../metas/comparer.ts";
import { unblocked } from "../metas/expand.ts";
import type { Retry } from "../metas/solver.ts";

export type Normal = LevelOf<Head>;

function sameAtom(comparer: Comparer, left: Head, right: Head): boolean {
  if (left === right) return true;
  if (left.tag !== right.tag) return false;
  if (left.tag === "rigid" && (left.args.length === 0 || right.tag !== "rigid")) return false;
  if (left.tag === "flex") return identical(comparer.machine, left, right);
  return comparer.convertible(left, right, UNTYPED);
}

/** A level as a maximum of distinct atoms in weak head normal form, each with its offset. */
export function normalize(comparer: Comparer, level: Value): Normal {
  return normalLevel(
    level,
    (part) => unblocked(comparer.store, part),
    (left, right) => sameAtom(comparer, left, right),
  );
}

/** The offset that `level` gives to `atom`, or -1. */
export function offsetIn(comparer: Comparer, level: Normal, atom: Head): number {
  const at = level.atoms.findIndex((other) => sameAtom(comparer, atom, other));
  return at < 0 ? -1 : level.offsets[at];
}

/** `level` without some atoms. Its constant stays, and still covers their offsets. */
export function filtered(level: Normal, keep: (atom: Head, offset: number) => boolean): Normal {
  const kept = level.atoms.map((atom, i) => keep(atom, level.offsets[i]));
  return levelOf(
    level.constant,
    level.atoms.filter((_, i) => kept[i]),
    level.offsets.filter((_, i) => kept[i]),
  );
}

/** The least number that can be taken from every part of the level. */
export function slack(level: Normal): number {
  return Math.min(level.constant, ...level.offsets);
}

/** `level - by`, where `by` is at most its slack. */
export function lowered(level: Normal, by: number): Normal {
  if (by === 0) return level;
  return levelOf(
    level.constant - by,
    level.atoms,
    level.offsets.map((offset) => offset - by),
  );
}

function loneAtom(level: Normal): Head | null {
  return level.atoms.length === 1 && level.constant === 0 ? level.atoms[0] : null;
}

function isTooLarge(left: Normal, right: Normal): boolean {
  return Math.max(left.constant, right.constant) >= LEVEL_LIMIT;
}

function isOpen(comparer: Comparer, level: Normal): boolean {
  return level.atoms.some((atom) => comparer.machine.blockerOf(atom) !== null);
}

/** Under `--type-in-type` levels are still solved where they can be, but they never differ. */
function differ(comparer: Comparer, left: Value, right: Value): boolean {
  return (
    !comparer.machine.options.universeCheck || comparer.store.unequal("UnequalLevel", left, right)
  );
}

/** No term waits for a level constraint, since levels do not affect reduction. */
function postpone(
  comparer: Comparer,
  kind: "equal" | "at-most",
  left: Normal,
  right: Normal,
  retry: Retry,
): boolean {
  const { machine, store } = comparer;
  if (!machine.options.universeCheck) return true;
  return store.defer({ kind, left, right }, "unify", blockersIn(machine, left, right), retry);
}

/** `Γ ⊢ left = right : Level`. A meta is solved only where it has one solution. */
export function equateLevels(comparer: Comparer, leftValue: Value, rightValue: Value): boolean {
  const { store } = comparer;
  const wholeLeft = normalize(comparer, leftValue);
  const wholeRight = normalize(comparer, rightValue);
  if (isTooLarge(wholeLeft, wholeRight))
    return store.unequal("LevelTooLarge", wholeLeft, wholeRight);
  const covered = (some: Normal, all: Normal) =>
    some.atoms.every((atom, i) => offsetIn(comparer, all, atom) === some.offsets[i]);
  if (
    wholeLeft.constant === wholeRight.constant &&
    wholeLeft.atoms.length === wholeRight.atoms.length &&
    covered(wholeLeft, wholeRight)
  ) {
    return true;
  }

  // An atom that the other side has with a greater offset cannot be what makes the two equal.
  let left = filtered(wholeLeft, (atom, offset) => offsetIn(comparer, wholeRight, atom) <= offset);
  let right = filtered(wholeRight, (atom, offset) => offsetIn(comparer, wholeLeft, atom) <= offset);
  // Nor can a constant below the other side's.
  const least = (level: Normal) =>
    levelOf(Math.max(0, ...level.offsets), level.atoms, level.offsets);
  if (left.constant < right.constant && left.atoms.length > 0) left = least(left);
  else if (right.constant < left.constant && right.atoms.length > 0) right = least(right);
  const common = Math.min(slack(left), slack(right));
  left = lowered(left, common);
  right = lowered(right, common);
  const again = () => equateLevels(comparer, wholeLeft, wholeRight);
  const inOrder = () =>
    left.atoms.length === right.atoms.length &&
    left.atoms.every((atom, i) => comparer.atoms(atom, right.atoms[i], UNTYPED)) &&
    again();
  // Lossy unification takes `_⊔_` for injective, like any other function.
  if (comparer.machine.options.lossyUnification && left.atoms.length > 1) store.suggest(inOrder);

  const [leftAtom, rightAtom] = [loneAtom(left), loneAtom(right)];
  if (leftAtom && rightAtom) {
    return comparer.atoms(leftAtom, rightAtom, UNTYPED) || differ(comparer, wholeLeft, wholeRight);
  }
  for (const [one, other] of [
    [left, right],
    [right, left],
  ]) {
    const atom = loneAtom(one);
    if (atom?.tag === "flex") {
      const outcome = assign(comparer, atom, other);
      if (outcome === "solved") return true;
      if (outcome === "changed") return again();
      if (outcome === "impossible") return !comparer.machine.options.universeCheck;
    }
    if (one.atoms.length === 0 && one.constant === 0) {
      if (other.constant > 0) return differ(comparer, wholeLeft, wholeRight);
      const zero = (part: Head) =>
        part.tag === "flex" && assign(comparer, part, LEVEL_ZERO) === "solved";
      if (other.atoms.some(zero)) return again();
    }
  }

  for (const [one, other] of [
    [left, right],
    [right, left],
  ]) {
    if (isOpen(comparer, one)) continue;
    // `one` is known, so whatever else is known must fit within it.
    const excess = filtered(
      other,
      (atom, offset) =>
        blockersIn(comparer.machine, atom).length === 0 && offsetIn(comparer, one, atom) < offset,
    );
    const settled = blockersIn(comparer.machine, one).length === 0;
    if (other.constant > one.constant || (settled && excess.atoms.length > 0)) {
      return differ(comparer, wholeLeft, wholeRight);
    }
  }
  if (blockersIn(comparer.machine, left, right).length === 0) {
    return differ(comparer, wholeLeft, wholeRight);
  }
  const retry: Retry = ({ isLastResort }) =>
    (isLastResort && equateLossily(comparer, left, right)) || again();
  return postpone(comparer, "equal", left, right, retry);
}

/** `--lossy-unification` takes `_⊔_` for injective too: `a ⊔ ?b = a ⊔ c` is solved by `c`. */
function equateLossily(comparer: Comparer, leftValue: Value, rightValue: Value): boolean {
  const { machine, store } = comparer;
  if (!machine.options.lossyUnification) return false;
  const [left, right] = [normalize(comparer, leftValue), normalize(comparer, rightValue)];
  const own = (level: Normal, other: Normal) =>
    filtered(level, (atom, offset) => offsetIn(comparer, other, atom) !== offset);
  const [mine, theirs] = [own(left, right), own(right, left)];
  if (mine.atoms.length === 0 || theirs.atoms.length === 0) return false;
  const { postponements } = store;
  return machine.trail.attempt(
    () => equateLevels(comparer, mine, theirs) && store.postponements === postponements,
    Boolean,
  );
}

/** `Γ ⊢ left ≤ right`, for all values of the atoms. */
export function levelAtMost(comparer: Comparer, leftValue: Value, rightValue: Value): boolean {
  const whole = normalize(comparer, leftValue);
  const right = normalize(comparer, rightValue);
  if (isTooLarge(whole, right)) return comparer.store.unequal("LevelTooLarge", whole, right);
  const left = filtered(whole, (atom, offset) => offsetIn(comparer, right, atom) < offset);
  if (left.atoms.length === 0 && left.constant <= right.constant) return true;
  const again = () => levelAtMost(comparer, whole, right);
  if (!isOpen(comparer, right)) {
    const stuck = left.atoms.some((atom) => blockersIn(comparer.machine, atom).length === 0);
    if (stuck || left.constant > right.constant) return differ(comparer, whole, right);
    const zero = (atom: Head, i: number) =>
      atom.tag === "flex" &&
      left.offsets[i] === right.constant &&
      assign(comparer, atom, LEVEL_ZERO) === "solved";
    if (right.atoms.length === 0 && left.atoms.some(zero)) return again();
  }
  return postpone(comparer, "at-most", left, right, again);
}
