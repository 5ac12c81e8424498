// What the clauses of a `with` function need to know of the clause that they continue.
import type { Binder, Global, Term } from "../core/model.ts";
import type { Pattern } from "../scope/abstract.ts";

/** A place in a left-hand side as the user writes it: the function's arguments, then `| p`. */
export type Slot<T> =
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
  readonly slots: readonly Slot<Term>[];
  readonly arity: number;
  /** For each variable of the parent's context beyond the function's own, its position. */
  readonly images: readonly number[];
  /** The same, but for a variable whose type changed, that of a copy at the old type. */
  readonly originals: readonly number[];
  /** Whether the type of any variable changed. */
  readonly retyped: boolean;
  /** The positions that the clauses match with `| p`. */
  readonly scrutinees: readonly number[];
  /** Positions with a pattern that the clauses do not write; null leaves one to unification. */
  readonly implied: readonly { readonly position: number; readonly pattern: Pattern | null }[];
}
