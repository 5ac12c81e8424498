// Solves level metas that no single equation determines: `?l ⊔ a = a` and `?l ⊔ a = ?l` together
// leave only `a`.
import { identical } from "../../core/analysis/identical.ts";
import { delay } from "../../core/eval/evaluate.ts";
import { levelMax } from "../../core/syntax/level.ts";
import type { Flex, Head, Value } from "../../core/syntax/model.ts";
import { LEVEL_ZERO, levelOf } from "../../core/syntax/terms.ts";
import { assign } from "../metas/assign.ts";
import { blockersIn, type Comparer } from "../metas/comparer.ts";
import type { Store } from "../metas/store.ts";
import { filtered, lowered, type Normal, normalize, offsetIn, slack } from "./levels.ts";

/** A level meta, and what a constraint says that it is at least, or at most. */
interface Bound {
  readonly flex: Flex;
  readonly limit: Normal;
}

/** What `small ≤ large` says that the metas of `small` are at most. */
function upperBounds(comparer: Comparer, small: Normal, large: Normal): Bound[] {
  return small.atoms.flatMap((atom, i) => {
    const offset = small.offsets[i];
    const isBounded =
      atom.tag === "flex" && offsetIn(comparer, large, atom) < 0 && slack(large) >= offset;
    return isBounded ? [{ flex: atom, limit: lowered(large, offset) }] : [];
  });
}

/** If `large` has one meta, that must account for all of `small` that the rest of `large` does not. */
function lowerBounds(comparer: Comparer, small: Normal, large: Normal): Bound[] {
  const isOpen = (atom: Head) => blockersIn(comparer.machine, atom).length > 0;
  const [flex, ...others] = large.atoms.filter(isOpen);
  if (flex?.tag !== "flex" || others.length > 0) return [];
  const offset = offsetIn(comparer, large, flex);
  const isAlone = large.atoms.length === 1 && large.constant === offset;
  const { atoms, offsets } = filtered(
    small,
    (atom, own) =>
      own >= offset && offsetIn(comparer, large, atom) < own && (isAlone || !isOpen(atom)),
  );
  const constant = Math.max(
    offset,
    ...offsets,
    small.constant > large.constant ? small.constant : 0,
  );
  return [{ flex, limit: lowered(levelOf(constant, atoms, offsets), offset) }];
}

/** A bound in the meta's own context, where it can meet those found in other contexts. */
export function atHome(comparer: Comparer, bound: Bound): Bound {
  const { machine } = comparer;
  const { flex, limit } = bound;
  const { meta } = flex;
  if (flex === meta.flex || flex.args.length > 0 || blockersIn(machine, limit).length > 0)
    return bound;
  const term = machine.trail.speculate(
    () => assign(comparer, flex, limit) === "solved" && meta.solution,
  );
  return term
    ? { flex: meta.flex, limit: normalize(comparer, delay(meta.context.env, term)) }
    : bound;
}

/** Solves one meta that the open constraints confine between equal bounds. False if there is none. */
export function squeezeLevels(comparer: Comparer<Store>): boolean {
  const { store, machine } = comparer;
  const inequalities = store.openConstraints().flatMap(({ subject }) => {
    if (subject.kind !== "equal" && subject.kind !== "at-most") return [];
    if (subject.left.tag !== "level" || subject.right.tag !== "level") return [];
    const [left, right] = [normalize(comparer, subject.left), normalize(comparer, subject.right)];
    return subject.kind === "equal"
      ? [
          [left, right],
          [right, left],
        ]
      : [[left, right]];
  });
  const bounds = (of: typeof upperBounds) =>
    inequalities
      .flatMap(([small, large]) => of(comparer, small, large))
      .map((each) => atHome(comparer, each));
  const upper = bounds(upperBounds);
  const lower = upper.length > 0 ? bounds(lowerBounds) : [];
  return upper.some(({ flex, limit }) => {
    const floors = lower.filter((bound) => identical(machine, bound.flex, flex));
    const floor = normalize(
      comparer,
      floors.map((bound): Value => bound.limit).reduce(levelMax, LEVEL_ZERO),
    );
    const reached =
      limit.constant <= floor.constant &&
      limit.atoms.every((atom, i) => offsetIn(comparer, floor, atom) >= limit.offsets[i]);
    return reached && assign(comparer, flex, limit) === "solved";
  });
}
