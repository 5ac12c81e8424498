// Solves what can be solved of the open metas and constraints.
import type { Meta } from "../../core/syntax/model.ts";
import { metaId } from "../../core/syntax/numbers.ts";
import { LEVEL_ZERO } from "../../core/syntax/terms.ts";
import { isSingleton, singletonTerm } from "../../unify/metas/expand.ts";
import { LAST_RESORT, PATIENT, type SolvingMode } from "../../unify/metas/solver.ts";
import type { Store } from "../../unify/metas/store.ts";
import { fitsConfinement } from "../../unify/metas/usable.ts";
import { lowerOneLevel } from "../../unify/sorts/least-levels.ts";
import { squeezeLevels } from "../../unify/sorts/squeeze.ts";
import type { Checker } from "../state/checker.ts";
import { solveAllSizes } from "./sized-types.ts";

function solveSingleton(store: Store, meta: Meta): boolean {
  if (!isSingleton(store.machine, meta.type, true)) return false;
  const term = singletonTerm(store.machine, meta.type);
  if (!fitsConfinement(store, meta, term)) return false;
  store.solve(meta, term);
  return true;
}

/** Solves the metas whose types have one value, and whatever that wakes. */
export function settle(checker: Checker, mode: SolvingMode): void {
  const { store, machine } = checker;
  for (let progress = true; progress;) {
    store.drain(mode);
    progress = squeezeLevels(checker.conversion);
    for (const meta of store.metas) {
      if (meta.solution !== null || meta.kind !== "plain" || meta.frozen) continue;
      const visibility = store.visibilities.get(meta) ?? machine.currentVisibility;
      if (machine.withVisibility(visibility, () => solveSingleton(store, meta))) progress = true;
    }
  }
}

/** Under `--cumulativity`, gives the levels from `first` on that have no upper bound their least values. */
export function settleLevels(checker: Checker, mode: SolvingMode, first = metaId(0)): void {
  if (!checker.options.cumulativity) return;
  do settle(checker, mode);
  while (lowerOneLevel(checker.conversion, first, mode));
}

/** A bound for problems on which every retry makes new metas. */
const LAST_ROUNDS = 100;

/** Takes up the constraints from position `first` on, which can wait for nothing more. */
export function retryAsLastResort(checker: Checker, first: number): void {
  const { store } = checker;
  // Work that is merely postponed again fills its old guard, which is no progress.
  const solved = () =>
    store.metas.filter(({ solution, kind }) => solution && kind !== "guard").length;
  // A lossy guess that the first round makes may leave equations, which need a last resort too.
  const fewest = checker.options.lossyUnification ? 2 : 1;
  for (let round = 0, before = -1; round < LAST_ROUNDS; round++) {
    if (store.openConstraints(first).length === 0 || (round >= fewest && before === solved()))
      break;
    before = solved();
    for (const constraint of store.openConstraints(first)) {
      if (!constraint.done) store.retry(constraint, LAST_RESORT);
      store.drain(LAST_RESORT);
    }
    settle(checker, LAST_RESORT);
    settleLevels(checker, LAST_RESORT);
    solveAllSizes(checker, LAST_RESORT);
  }
}

/** Decides the instance searches that wait only to see whether overlap must be resolved. */
export function settleInstances({ store }: Checker): void {
  for (const constraint of store.openConstraints()) {
    if (!constraint.done && constraint.effort === "instance") store.retry(constraint, LAST_RESORT);
    store.drain(PATIENT);
  }
}

/** Like `settle`, at a point after which nothing more will be learnt. */
export function settleForGood(checker: Checker): void {
  const { store, machine } = checker;
  settle(checker, PATIENT);
  settleLevels(checker, PATIENT);
  solveAllSizes(checker, PATIENT);
  retryAsLastResort(checker, 0);
  for (const compare of store.metas.some(({ solution }) => !solution)
    ? [...store.suggestions]
    : []) {
    const before = store.constraints.length;
    machine.trail.attempt(compare, (equal) => equal && store.constraints.length === before);
  }
  store.drain(PATIENT);
  if (checker.options.universeCheck) return;
  // Under `--type-in-type` any level will do.
  for (const meta of store.metas) {
    const type = meta.solution === null && meta.kind === "plain" && machine.whnf(meta.type);
    if (type && type.tag === "call" && type.global === machine.builtins.get("LEVEL")) {
      store.solve(meta, LEVEL_ZERO);
    }
  }
  settle(checker, PATIENT);
}
