// Solves what can be solved of the open metas and constraints.
import { LEVEL_ZERO } from "../core/terms.ts";
import { isSingleton, singletonTerm } from "../unify/expand.ts";
import { solveSizes } from "../unify/size-solver.ts";
import type { Checker } from "./checker.ts";

/** Solves the metas whose types have one value, and whatever that wakes. */
export function settle(checker: Checker): void {
  const { store, machine } = checker;
  for (let progress = true; progress;) {
    store.drain();
    progress = false;
    for (const meta of store.metas) {
      if (meta.solution !== null || meta.kind !== "plain" || meta.frozen) continue;
      if (!isSingleton(machine, meta.type, true)) continue;
      store.solve(meta, singletonTerm(machine, meta.type));
      progress = true;
    }
  }
}

/** Like `settle`, at a point after which nothing more will be learnt. */
export function settleForGood(checker: Checker): void {
  const { store, machine } = checker;
  settle(checker);
  solveSizes(checker.conversion, true);
  checker.lastResort = true;
  try {
    const unsolved = () => store.metas.filter(({ solution }) => solution === null).length;
    for (
      let before = -1;
      store.openConstraints().length > 0 && before !== store.metas.length - unsolved();
    ) {
      before = store.metas.length - unsolved();
      for (const constraint of store.openConstraints()) {
        if (!constraint.done) store.retry(constraint);
        store.drain();
      }
      settle(checker);
      solveSizes(checker.conversion, true);
    }
  } finally {
    checker.lastResort = false;
  }
  if (checker.options.universeCheck) return;
  // Under `--type-in-type` any level will do.
  for (const meta of store.metas) {
    const type = meta.solution === null && meta.kind === "plain" && machine.whnf(meta.type);
    if (type && type.tag === "call" && type.global === machine.builtins.get("LEVEL")) {
      store.solve(meta, LEVEL_ZERO);
    }
  }
  settle(checker);
}
