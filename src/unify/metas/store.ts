// The metas and postponed constraints of the module being checked.
import { delay } from "../../core/eval/evaluate.ts";
import { PUBLIC, type Visibility } from "../../core/eval/knowledge.ts";
import { Machine } from "../../core/eval/machine.ts";
import { bug } from "../../core/syntax/bug.ts";
import {
  type Blocker,
  type Context,
  Meta,
  type MetaKind,
  type Term,
  type Usage,
  type Value,
} from "../../core/syntax/model.ts";
import { metaId } from "../../core/syntax/numbers.ts";
import type { Span } from "../../syntax/span.ts";
import type { Effort, Expansion, Mismatch, Retry, Solver, SolvingMode, Subject } from "./solver.ts";

/** Where a comparison comes from. The unifier fails without a message; the site makes one. */
export interface Site {
  readonly span: Span;
  fail(mismatch: Mismatch): never;
}

/** Counts the unsolved constraints that keep a term from being used. */
export interface Guard {
  pending: number;
  onSolved: (() => void) | null;
}

export interface Constraint {
  readonly subject: Subject;
  readonly effort: Effort;
  /** It is retried when any of these changes; with none, at the next opportunity. */
  readonly blockers: readonly Blocker[];
  readonly site: Site;
  readonly guard: Guard | null;
  readonly visibility: Visibility;

  readonly retry: Retry;
  done: boolean;
}

interface Open {
  readonly metas: Meta[];
  readonly constraints: Constraint[];
}

export class Store implements Solver {
  readonly mode = "solve";
  /** The metas and constraints that have not been retired. */
  metas: Meta[] = [];
  constraints: Constraint[] = [];
  solutions = 0;
  suggestions: (() => boolean)[] = [];
  readonly expansions: Expansion[] = [];
  /** The metas of a type `Size< i` that have been required to be below `i`. */
  readonly bounded = new WeakSet<Meta>();
  /** What could unfold where a meta was made, if that was more than anywhere else. */
  readonly visibilities = new WeakMap<Meta, Visibility>();
  mismatch: Mismatch | null = null;

  /** Positive while instance search must wait. */
  instancesHeld = 0;

  site: Site;
  nextId = metaId(0);
  generalizingFrom = metaId(0);
  /** What is open in the headers of the modules around the block in hand, the outermost first. */
  private readonly headers: Open[] = [];
  private guard: Guard | null = null;
  private readonly waiting = new WeakMap<Blocker, Constraint[]>();
  private readonly awake: Record<Effort, Constraint[]> = { unify: [], elaborate: [], instance: [] };

  constructor(
    readonly machine: Machine,
    site: Site,
  ) {
    this.site = site;
  }

  newMeta(
    kind: MetaKind,
    context: Context,
    type: Value,
    usage: Usage,
    span: Span,
    hint = "",
  ): Meta {
    const meta = new Meta(this.nextId, kind, context, type, usage, span, hint);
    this.nextId = metaId(meta.id + 1);
    const { metas } = this;
    metas.push(meta);
    const { trail, currentVisibility } = this.machine;
    if (currentVisibility !== PUBLIC) this.visibilities.set(meta, currentVisibility);
    if (trail.recording) trail.record(() => metas.pop());
    return meta;
  }

  get postponements(): number {
    return this.constraints.length;
  }

  get openEquation(): Constraint | null {
    const isOpen = ({ done, effort, site }: Constraint) =>
      !done && effort === "unify" && site === this.site;
    const lists = [this, ...this.headers].map(({ constraints }) => constraints);
    return lists.map((each) => each.findLast(isOpen)).find(Boolean) ?? null;
  }

  /** Whether the header of a module around the block in hand has left metas for its body to solve. */
  get hasHeaderMetas(): boolean {
    return this.headers.some(({ metas }) => metas.length > 0);
  }

  assignable(meta: Meta): boolean {
    return !meta.frozen;
  }

  solve(meta: Meta, solution: Term, value: Value = delay(meta.context.env, solution)): void {
    meta.solution = solution;
    meta.value = value;
    this.solutions++;
    const { trail } = this.machine;
    if (trail.recording) trail.record(() => (meta.solution = meta.value = null));
    this.wake(meta);
  }

  restate(meta: Meta, solution: Term): void {
    const before = { solution: meta.solution, value: meta.value };
    this.machine.trail.record(() => Object.assign(meta, before));
    meta.solution = solution;
    meta.value = delay(meta.context.env, solution);
    // The instances of the meta that were looked at hold the old solution.
    this.machine.invalidate();
  }

  wake(blocker: Blocker): void {
    const waiting = this.waiting.get(blocker);
    if (waiting) for (const each of waiting) if (!each.done) this.awake[each.effort].push(each);
  }

  unequal(code: Mismatch["code"], left: Value, right: Value): false {
    this.mismatch = { code, left, right };
    return false;
  }

  postpone(subject: Subject, blockers: readonly Blocker[], retry: Retry): true {
    return this.post(subject, "unify", blockers, this.guard, retry);
  }

  defer(subject: Subject, effort: Effort, blockers: readonly Blocker[], retry: Retry): true {
    return this.post(subject, effort, blockers, null, retry);
  }

  private post(
    subject: Subject,
    effort: Effort,
    blockers: readonly Blocker[],
    guard: Guard | null,
    retry: Retry,
  ): true {
    const { site, machine, constraints } = this;
    const visibility = machine.currentVisibility;
    const constraint = { subject, effort, blockers, site, guard, visibility, retry, done: false };
    constraints.push(constraint);
    if (guard) guard.pending++;
    for (const blocker of blockers) {
      const waiting = this.waiting.get(blocker);
      if (waiting) waiting.push(constraint);
      else this.waiting.set(blocker, [constraint]);
    }
    if (blockers.some(isSolved)) this.awake[effort].push(constraint);
    machine.trail.record(() => {
      constraints.pop();
      constraint.done = true;
      if (guard) guard.pending--;
    });
    return true;
  }

  /** Posts work to be done at the next opportunity. */
  schedule(subject: Subject, effort: Effort, work: Retry): void {
    this.defer(subject, effort, [], work);
    this.awake[effort].push(this.constraints[this.constraints.length - 1]);
  }

  suggest(solve: () => boolean): void {
    const { suggestions } = this;
    suggestions.push(solve);
    this.machine.trail.record(() => suggestions.pop());
  }

  /** Runs a comparison. What it postpones counts on `guard`, and a mismatch goes to `site`. */
  run(site: Site, guard: Guard | null, compare: () => boolean): void {
    const [outerSite, outerGuard] = [this.site, this.guard];
    this.site = site;
    this.guard = guard;
    try {
      if (!compare()) site.fail(this.mismatch ?? bug("a comparison that fails says why"));
    } finally {
      this.site = outerSite;
      this.guard = outerGuard;
    }
  }

  /** Retries the constraints that have been woken, until none is left that may run now. */
  drain(mode: SolvingMode): void {
    const { unify, elaborate, instance } = this.awake;
    for (;;) {
      let next = unify.shift();
      if (!next && !mode.isTrial) {
        next = elaborate.shift() ?? (this.instancesHeld === 0 ? instance.shift() : undefined);
      }
      if (!next) return;
      // An undo can leave a constraint in the queue whose blocker is unsolved again.
      const asleep = next.blockers.length > 0 && next.blockers.every(isUnsolvedMeta);
      if (!next.done && !asleep) this.retry(next, mode);
    }
  }

  retry(constraint: Constraint, mode: SolvingMode): void {
    const { guard, effort } = constraint;
    const { machine } = this;

    constraint.done = true;
    machine.trail.record(() => {
      constraint.done = false;
      this.awake[effort].push(constraint);
    });
    machine.withVisibility(constraint.visibility, () =>
      this.run(constraint.site, guard, () => constraint.retry(mode)),
    );
    if (!guard) return;
    machine.trail.record(() => guard.pending++);
    if (--guard.pending === 0) guard.onSolved?.();
  }

  /** The constraints from position `from` on that are still open. */
  openConstraints(from = 0): Constraint[] {
    return this.constraints.slice(from).filter((constraint) => !constraint.done);
  }

  /** Whether the block in hand has no unsolved meta and no open constraint. */
  get isSettled(): boolean {
    return this.metas.every(isSolved) && this.constraints.every(({ done }) => done);
  }

  /** Gives up the constraints from position `from` on, after an error. */
  abandon(from: number): void {
    for (const constraint of this.openConstraints(from)) {
      constraint.done = true;
      this.machine.trail.record(() => (constraint.done = false));
    }
  }

  /** Empties the current block, and gives what was open in it. */
  private takeOpen(): Open {
    const metas = this.metas.filter((meta) => meta.solution === null);
    const constraints = this.openConstraints();
    this.metas = [];
    this.constraints = [];
    return { metas, constraints };
  }

  /** Takes what is open out of the current block, unfrozen. The result puts it back. */
  setAside(): () => void {
    const { metas, constraints } = this.takeOpen();
    for (const meta of metas) meta.inTelescope = true;
    this.headers.push({ metas, constraints });
    return () => {
      this.headers.pop();
      this.metas.unshift(...metas);
      this.constraints.unshift(...constraints);
    };
  }

  /**
   * Ends a mutual block: freezes what is unsolved, hands it over, and starts afresh. An equation on
   * which no term waits passes to the header of a module, if a meta of that may yet settle it.
   */
  retire(): Open {
    const { metas, constraints: open } = this.takeOpen();
    const constraints = open.filter((constraint) => {
      const { guard, effort, blockers } = constraint;
      const isAwaited = (meta: Meta) => !meta.solution && blockers.includes(meta);
      const header = this.headers.find(({ metas }) => metas.some(isAwaited));
      if (!header || guard || effort !== "unify") return true;
      header.constraints.push(constraint);
      return false;
    });
    for (const meta of metas) meta.frozen = true;
    this.suggestions = [];
    this.expansions.length = 0;
    for (const constraint of constraints) constraint.done = true;
    for (const queue of Object.values(this.awake)) queue.length = 0;
    return { metas, constraints };
  }
}

function isSolved(blocker: Blocker): boolean {
  return blocker instanceof Meta && blocker.solution !== null;
}

function isUnsolvedMeta(blocker: Blocker): boolean {
  return blocker instanceof Meta && blocker.solution === null;
}
