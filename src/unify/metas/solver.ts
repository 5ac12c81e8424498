// What a comparison may do besides answering. The unifier is handed a `Solver`, and has no other way
// to a meta or a constraint: given a `Probe`, it cannot change anything.
import type { Face } from "../../core/cubical/interval.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { bug } from "../../core/syntax/bug.ts";
import type {
  Blocker,
  Context,
  Meta,
  MetaKind,
  Term,
  Usage,
  Value,
} from "../../core/syntax/model.ts";
import { type MetaId, metaId } from "../../core/syntax/numbers.ts";
import type { Span } from "../../syntax/span.ts";

/** The innermost reason why two values differ. */
export interface Mismatch {
  readonly code:
    | "UnequalTerms"
    | "UnequalSorts"
    | "UnequalLevel"
    | "LevelTooLarge"
    | "UnequalHiding"
    | "UnequalFiniteness"
    | "UnequalRelevance"
    | "UnequalQuantity"
    | "UnequalCohesion"
    | "UnequalPolarity"
    | "MetaContinuousSolution"
    | "NotLeqSort"
    | "CannotSolveSizeConstraints"
    | "MetaCannotDependOn"
    | "MetaOccursInItself"
    | "MetaIrrelevantSolution"
    | "MetaErasedSolution";
  readonly left: Value;
  readonly right: Value;
  /** Set if they are sizes, of which the left had only to be at most the right. */
  readonly ordered?: true;
  /** Set if they had to be equal only where these variables are at these ends of the interval. */
  readonly face?: Face;
}

/** What a constraint asks, for showing to the user. */
export type Subject =
  | {
      readonly kind: "equal" | "at-most" | "size" | "has-sort";
      readonly left: Value;
      readonly right: Value;
    }
  | {
      readonly kind: "instance" | "check" | "empty" | "inhabited" | "coverage" | "tactic";
      readonly type: Value;
    };

/**
 * `unify` constraints only compare. `elaborate` and `instance` ones run more of the checker, and
 * wait while an instance is being tried; `instance` ones also wait for the end of an application.
 */
export type Effort = "unify" | "elaborate" | "instance";

/**
 * - `solve`: metas are solved, and what is blocked is postponed.
 * - `decide`: nothing is solved or postponed.
 * - `glance`: as `decide`, with little fuel, and failing wherever `solve` might solve a meta.
 */
export type ComparisonMode = "solve" | "decide" | "glance";

/** In what circumstances postponed work is taken up. It is handed on to whatever that work wakes. */
export interface SolvingMode {
  /** An instance is being tried out, so only comparisons are woken. */
  readonly isTrial: boolean;
  /** The block is at its end, and waiting for more information is no use. */
  readonly isLastResort: boolean;
}

export const PATIENT: SolvingMode = { isTrial: false, isLastResort: false };
export const LAST_RESORT: SolvingMode = { isTrial: false, isLastResort: true };

/** Takes up postponed work. False means a mismatch. If it is still blocked, it postpones itself again. */
export type Retry = (mode: SolvingMode) => boolean;

/** A meta that was solved with a record of new metas, and one of those that is still unsolved. */
export interface Expansion {
  readonly meta: Meta;
  awaited: Meta | null;
}

export interface Solver {
  readonly machine: Machine;
  readonly mode: ComparisonMode;
  /** Why the last comparison failed. */
  mismatch: Mismatch | null;
  /** Grows whenever something is postponed. */
  readonly postponements: number;
  /** A part of the comparison in hand that has been postponed, and is still to be made. */
  readonly openEquation: { readonly blockers: readonly Blocker[] } | null;
  /** Grows whenever a meta is solved. */
  readonly solutions: number;
  /** While a type is being generalised, the first meta that may mention its variables; else zero. */
  readonly generalizingFrom: MetaId;
  readonly expansions: Expansion[];
  /** Whether unification may solve this meta. Only then may `solve` and `newMeta` be called. */
  assignable(meta: Meta): boolean;
  newMeta(
    kind: MetaKind,
    context: Context,
    type: Value,
    usage: Usage,
    span: Span,
    hint?: string,
  ): Meta;
  /** `solution` is a term in the meta's context. `value`, if given, mentions only that context. */
  solve(meta: Meta, solution: Term, value?: Value): void;
  /** Replaces the solution of a meta by one that is equal to it. */
  restate(meta: Meta, solution: Term): void;
  /** Records why a comparison fails, and returns false for the caller to pass on. */
  unequal(code: Mismatch["code"], left: Value, right: Value): false;
  /** Postpones a comparison under the current guard, and returns true for the caller to pass on. */
  postpone(subject: Subject, blockers: readonly Blocker[], retry: Retry): true;
  /** Postpones work on which no term has to wait. */
  defer(subject: Subject, effort: Effort, blockers: readonly Blocker[], retry: Retry): true;
  /** Notes a comparison that need not hold, but may solve a meta that nothing else solves. */
  suggest(solve: () => boolean): void;
}

/** Solves nothing, and only notes what a comparison would have waited for. */
export class Probe implements Solver {
  mismatch: Mismatch | null = null;
  postponements = 0;
  readonly openEquation = null;
  readonly solutions = 0;
  readonly generalizingFrom = metaId(0);
  readonly expansions: Expansion[] = [];
  /** The first thing that was waited for. */
  blocker: Blocker | null = null;

  constructor(
    readonly machine: Machine,
    readonly mode: Exclude<ComparisonMode, "solve">,
  ) {}

  assignable(): boolean {
    return false;
  }

  newMeta(): never {
    return bug("a probe makes no meta");
  }

  solve(): never {
    return bug("a probe solves no meta");
  }

  restate(): never {
    return bug("a probe solves no meta");
  }

  unequal(code: Mismatch["code"], left: Value, right: Value): false {
    this.mismatch = { code, left, right };
    return false;
  }

  postpone(_subject: Subject, blockers: readonly Blocker[]): true {
    this.postponements++;
    this.blocker ??= blockers[0] ?? null;
    return true;
  }

  defer(subject: Subject, _effort: Effort, blockers: readonly Blocker[]): true {
    return this.postpone(subject, blockers);
  }

  suggest(): void {}
}
