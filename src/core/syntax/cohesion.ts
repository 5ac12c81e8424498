// The rules of the flat modality (Licata, Orton, Pitts and Spitters, "Internal universes in models of
// homotopy type theory"): a crisp argument may mention no variable from outside but crisp ones.
import { argInfo } from "../../syntax/arg-info.ts";
import type { Cohesion } from "../../syntax/modality.ts";
import type { Binding, Lock } from "./model.ts";
import { binding, withInfo } from "./terms.ts";

export const UNLOCKED: Lock = { count: 0, hiddenBelow: -1, freeBelow: 0 };

/** The position that stands for an ambient variable, which is bound before all others. */
export const AMBIENT_LEVEL = -1;

/** The lock inside an argument of the given cohesion, in a context of the given depth. */
export function lockUnder(
  lock: Lock | undefined,
  cohesion: Cohesion | undefined,
  depth: number,
): Lock | undefined {
  if (cohesion === "squashed") return { ...UNLOCKED, freeBelow: depth };
  if (cohesion !== "crisp") return lock;
  const { count, freeBelow } = lock ?? UNLOCKED;
  return { count: count + 1, hiddenBelow: depth, freeBelow };
}

/** Whether a variable at `level` may not be used under `lock`. */
export function isHidden(
  lock: Lock | undefined,
  bound: Cohesion | undefined,
  level: number,
): boolean {
  if (bound === "crisp" || !lock) return bound === "squashed";
  if (level < lock.freeBelow && lock.freeBelow > 0) return false;
  return bound === "squashed" || level < lock.hiddenBelow;
}

/** `lock` after the variables of its context have moved, where `moved` maps depths to depths. */
export function movedLock(
  lock: Lock | undefined,
  moved: (depth: number) => number,
): Lock | undefined {
  if (!lock) return lock;
  const hiddenBelow = lock.hiddenBelow < 0 ? lock.hiddenBelow : moved(lock.hiddenBelow);
  return { ...lock, hiddenBelow, freeBelow: moved(lock.freeBelow) };
}

/** Whether `outer` hides something that `own` does not. */
export function hidesMore(outer: Lock = UNLOCKED, own: Lock = UNLOCKED): boolean {
  return outer.hiddenBelow > own.hiddenBelow || outer.freeBelow < own.freeBelow;
}

/** What both locks allow. */
export function stricterLock(own: Lock | undefined, other: Lock | undefined): Lock | undefined {
  if (!hidesMore(other, own)) return own;
  const [mine, theirs] = [own ?? UNLOCKED, other ?? UNLOCKED];
  return {
    count: mine.count,
    hiddenBelow: Math.max(mine.hiddenBelow, theirs.hiddenBelow),
    freeBelow: Math.min(mine.freeBelow, theirs.freeBelow),
  };
}

/** A parameter as a definition under a lock takes it: unless it is crisp, it is not used. */
export function squashedUnlessCrisp(entry: Binding): Binding {
  const { binder, type, tactic } = entry;
  if (binder.info.cohesion === "crisp") return entry;
  const info = argInfo(binder.info.hiding, { ...binder.info, cohesion: "squashed" });
  return binding(withInfo(binder, info), type, tactic);
}
