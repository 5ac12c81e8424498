// A meta that becomes a part of another's solution may from then on use only what that one may.
// Otherwise `?outer := box ?inner` would let `?inner` bring in, later and unchecked, an irrelevant
// variable or one that is out of scope for `?outer`.
import type { Machine } from "../../core/eval/machine.ts";
import { hidesMore, stricterLock } from "../../core/syntax/cohesion.ts";
import type { Meta, Usage } from "../../core/syntax/model.ts";
import type { MetaId } from "../../core/syntax/numbers.ts";
import type { Solver } from "./solver.ts";

/** What a solution of `meta` may use from now on. */
export interface Confinement {
  readonly meta: Meta;
  readonly usage: Usage;
  readonly horizon: MetaId;
}

/** Whether `inner` might be solved by something that may not stand at a position with `usage`. */
export function exceeds(machine: Machine, inner: Meta, usage: Usage): boolean {
  const own = inner.usage;
  if (own.relevance > usage.relevance || hidesMore(usage.lock, own.lock)) return true;
  if (own.erased && !usage.erased && machine.options.erasure) return true;
  return (
    inner.context.modal &&
    (own.irrelevantBelow > usage.irrelevantBelow || own.shapeBelow > usage.shapeBelow)
  );
}

/** What both usages allow. */
export function narrowest(machine: Machine, own: Usage, other: Usage): Usage {
  return {
    relevance: own.relevance < other.relevance ? own.relevance : other.relevance,
    erased: own.erased && (other.erased || !machine.options.erasure),
    irrelevantBelow: Math.min(own.irrelevantBelow, other.irrelevantBelow),
    shapeBelow: Math.min(own.shapeBelow, other.shapeBelow),
    nesting: Math.min(own.nesting, other.nesting),
    lock: stricterLock(own.lock, other.lock),
  };
}

/** Narrows what the solution of a meta may use, until an undo. */
export function confine(machine: Machine, { meta, usage, horizon }: Confinement): void {
  const before = { usage: meta.usage, horizon: meta.horizon, isConfined: meta.isConfined };
  machine.trail.record(() => Object.assign(meta, before));
  meta.usage = narrowest(machine, meta.usage, usage);
  if (horizon < meta.horizon) meta.horizon = horizon;
  meta.isConfined = true;
}

/** A new meta that is to be a part of the solution of `whole`, and so sees no more than that does. */
export function partOf(
  store: Solver,
  whole: Meta,
  part: Pick<Meta, "kind" | "context" | "type" | "usage" | "hint">,
): Meta {
  const meta = store.newMeta(part.kind, part.context, part.type, part.usage, whole.span, part.hint);
  meta.horizon = whole.horizon;
  meta.inTelescope = whole.inTelescope;
  return meta;
}
