// Metaprograms that cannot go on yet, and when to start them again.
import { type Blocker, Meta } from "../../../core/syntax/model.ts";
import type { Subject } from "../../../unify/metas/solver.ts";
import type { Checker } from "../../state/checker.ts";
import { isLive, type MacroSite } from "./macro-site.ts";

export type Wait =
  | { readonly kind: "on"; readonly blocker: Blocker }
  | { readonly kind: "any" | "all"; readonly parts: readonly Wait[] };

/** Thrown to give up a metaprogram for now. `catchTC` does not catch it. */
export class Suspension {
  constructor(readonly wait: Wait) {}
}

export function suspendOn(blocker: Blocker): never {
  throw new Suspension({ kind: "on", blocker });
}

/** The blockers whose change could end the wait; null if it is over. */
function outstanding(checker: Checker, wait: Wait): Blocker[] | null {
  if (wait.kind === "on") {
    const { blocker } = wait;
    const open =
      blocker instanceof Meta
        ? blocker.solution === null && isLive(checker, blocker)
        : blocker.definition.kind === "function" && !blocker.definition.complete;
    return open ? [blocker] : null;
  }
  const parts = wait.parts.map((part) => outstanding(checker, part));
  const over = (part: Blocker[] | null) => part === null;
  if (wait.kind === "any" ? parts.some(over) : parts.every(over)) return null;
  return parts.flatMap((part) => part ?? []);
}

/**
 * Runs `attempt`, and again whenever what it says it waits for has come. Null means it is done. One
 * that waits for a solved or undone meta has no blocker, and is taken up at the end of the block.
 */
export function persist(place: MacroSite, subject: Subject, attempt: () => Wait | null): void {
  const { checker, env, span } = place;
  const wait = attempt();
  if (!wait) return;
  const sleep = () =>
    checker.later(env, span, subject, outstanding(checker, wait) ?? [], () => {
      if (outstanding(checker, wait)) sleep();
      else persist(place, subject, attempt);
    });
  sleep();
}
