// The function whose clauses are being checked, and for a `with` function the clause that they continue.
import type { Binder, Context, Global, Term, Value } from "../../core/syntax/model.ts";
import type { WrittenPattern } from "../../scope/names/abstract.ts";
import type { Environment } from "./environment.ts";

/** A place in a left-hand side as the user writes it: the function's arguments, then `| p`. */
export type LhsSlot<T> =
  | {
      readonly kind: "argument" | "with";
      readonly binder: Binder;
      readonly value: T;
      readonly type: T;
    }
  | { readonly kind: "projection"; readonly field: Global };

/** Positions count the arguments of the `with` function that follow the context it is defined in. */
export interface WithParent {
  /** The parent's left-hand side, as terms of its context. */
  readonly slots: readonly LhsSlot<Term>[];
  readonly arity: number;
  /** For each variable of the parent's context beyond the function's own, its position. */
  readonly images: readonly number[];
  /** The same, but for a variable whose type changed, that of a copy at the old type. */
  readonly originals: readonly number[];
  /** Whether this `with`, or one that it continues, has changed the type of any variable. */
  readonly retyped: boolean;
  /** The positions that the clauses match with `| p`. */
  readonly scrutinees: readonly number[];
  /** Positions with a pattern that the clauses do not write; null leaves one to unification. */
  readonly implied: readonly {
    readonly position: number;
    readonly pattern: WrittenPattern | null;
  }[];
}

/** The function whose clauses are being checked. */
export interface ClauseSubject {
  readonly global: Global;
  /** `type` is that of `global` applied to the variables of `context`. */
  readonly context: Context;
  readonly type: Value;
  /** Where the function is written. For a `with` function, the parent's right-hand side. */
  readonly env: Environment;
  readonly parent: WithParent | null;
}
