// Whether a value that no one has written obeys the rules of the modalities.
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { delay } from "../../core/eval/evaluate.ts";
import { UNLOCKED } from "../../core/syntax/cohesion.ts";
import {
  Context,
  type Meta,
  type Term,
  type Value,
  type Variable,
} from "../../core/syntax/model.ts";
import { atCompileTime, RUN_TIME } from "../../core/syntax/usage.ts";
import { argInfo } from "../../syntax/arg-info.ts";
import { erasureIf } from "../../syntax/modality.ts";
import { confine } from "./confine.ts";
import { ANYTHING_GOES, SolutionReader, Unreadable } from "./occurs.ts";
import type { Solver } from "./solver.ts";

/** Whether `value` exists at run time, given which of its free variables are `erased`. */
export function existsAtRunTime(
  store: Solver,
  value: Value,
  erased: (variable: Variable) => boolean,
): boolean {
  if (!store.machine.options.erasure) return true;
  const reader = new SolutionReader(store, Context.EMPTY, null, RUN_TIME);
  reader.position = "flexible";
  for (const variable of freeVariables(store.machine, value)) {
    reader.bindAs(variable, argInfo("visible", erasureIf(erased(variable))));
  }
  try {
    reader.read(value);
    return true;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return error.code !== "MetaErasedSolution";
  }
}

/** Whether the erased variables that `value` itself binds are only used as such. */
export function respectsBinders(store: Solver, value: Value): boolean {
  return existsAtRunTime(store, value, () => false);
}

/**
 * Whether `term`, which was elaborated for `meta` before that was confined, may still solve it. If
 * so, the metas in it are confined in turn.
 */
export function fitsConfinement(store: Solver, meta: Meta, term: Term): boolean {
  const reader = new SolutionReader(store, meta.context, meta, meta.usage);
  return confines(store, reader, delay(meta.context.env, term));
}

/** Whether an erased meta can do without what is erased. If so, it must from now on. */
export function confineToRunTime(store: Solver, meta: Meta): boolean {
  const usage = atCompileTime(meta.usage, false);
  return confines(store, new SolutionReader(store, meta.context, null, usage), meta.flex);
}

function confines(store: Solver, reader: SolutionReader, value: Value): boolean {
  try {
    reader.read(value);
  } catch (error) {
    if (error instanceof Unreadable) return false;
    throw error;
  }
  for (const each of reader.confinements) confine(store.machine, each);
  return true;
}

/** The variable that `value`, which lives in `context`, has in a crisp position and may not, if any. */
export function continuousInCrisp(store: Solver, context: Context, value: Value): Value | null {
  if (!store.machine.options.cohesion) return null;
  // With a lock, though it hides nothing, no term is taken as it stands.
  const reader = new SolutionReader(store, context, null, { ...ANYTHING_GOES, lock: UNLOCKED });
  try {
    reader.read(value);
  } catch (error) {
    if (error instanceof Unreadable) return error.culprit;
    throw error;
  }
  for (const each of reader.confinements) confine(store.machine, each);
  return null;
}
