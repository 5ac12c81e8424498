// Under `--cumulativity` a level is seldom determined: `List Nat` is well typed at every level.
// One that nothing bounds from above is then made as small as it can be.
import type { Machine } from "../../core/eval/machine.ts";
import { levelMax } from "../../core/syntax/level.ts";
import type { Flex, Meta, Value } from "../../core/syntax/model.ts";
import type { MetaId } from "../../core/syntax/numbers.ts";
import { LEVEL_ZERO } from "../../core/syntax/terms.ts";
import { assign } from "../metas/assign.ts";
import { blockersIn, type Comparer } from "../metas/comparer.ts";
import type { SolvingMode } from "../metas/solver.ts";
import type { Constraint, Store } from "../metas/store.ts";
import { normalize } from "./levels.ts";
import { atHome } from "./squeeze.ts";

/** What `constraint` says that the meta is at least, with the meta as it stands there. Null if it says anything else. */
function lowerBound(
  comparer: Comparer,
  { subject }: Constraint,
  meta: Meta,
): { flex: Flex; floor: Value } | null {
  if (subject.kind !== "at-most" || subject.left.tag !== "level" || subject.right.tag !== "level")
    return null;
  const [floor, { atoms, constant }] = [subject.left, normalize(comparer, subject.right)];
  const [flex] = atoms;
  if (atoms.length !== 1 || constant > 0 || flex.tag !== "flex" || flex.meta !== meta) return null;
  return blockersIn(comparer.machine, floor).includes(meta) ? null : { flex, floor };
}

function isUpperBound(machine: Machine, { subject }: Constraint, meta: Meta): boolean {
  return (
    subject.kind === "at-most" &&
    subject.left.tag === "level" &&
    !blockersIn(machine, subject.right).includes(meta)
  );
}

/**
 * Solves one of the metas from `first` on by the maximum of its lower bounds. False if none can be.
 * As a last resort it may have upper bounds too, which a least value suits best.
 */
export function lowerOneLevel(
  comparer: Comparer<Store>,
  first: MetaId,
  { isLastResort }: SolvingMode,
): boolean {
  const { machine, store } = comparer;
  const level = machine.builtins.get("LEVEL");
  const unsolved = store.metas.filter(({ solution }) => solution === null);
  const inTypes = new Set(blockersIn(machine, ...unsolved.map(({ type }) => type)));
  const constraints = store.openConstraints();
  return unsolved.some((meta) => {
    if (meta.id < first || meta.kind !== "plain" || meta.frozen || inTypes.has(meta)) return false;
    const type = machine.whnf(meta.type);
    if (type.tag !== "call" || type.global !== level) return false;
    const floors: Value[] = [];
    for (const constraint of constraints.filter(({ blockers }) => blockers.includes(meta))) {
      if (isLastResort && isUpperBound(machine, constraint, meta)) continue;
      const bound = lowerBound(comparer, constraint, meta);
      const floor =
        bound && atHome(comparer, { flex: bound.flex, limit: normalize(comparer, bound.floor) });
      if (floor?.flex !== meta.flex) return false;
      floors.push(floor.limit);
    }
    return assign(comparer, meta.flex, floors.reduce(levelMax, LEVEL_ZERO)) === "solved";
  });
}
