// A goal that shares no unknown with any other. Its first proof is as good as any, so what the search
// has found out about it is kept.
import type { Usage, Value, Variable } from "../../../core/syntax/model.ts";
import type { Form } from "../facts/forms.ts";
import type { Proof } from "../facts/proof.ts";
import type { Situation } from "../facts/situation.ts";
import type { Position } from "./applier.ts";

/** What the text around a goal allows, if the goal is the body of a clause or of a lambda. */
export interface Freedom {
  /** The variables that can be split, each with the number of splits that it came from. */
  readonly variables: ReadonlyMap<Variable, number>;
  /** Whether the left-hand side can take more arguments. */
  readonly takesArguments: boolean;
  /** Whether it can be followed by `rewrite` or `with`. */
  readonly takesWith: boolean;
  /** Inside a `with` there is no other that has several cases, since `...` would be ambiguous. */
  readonly isInWith: boolean;
}

export const NO_FREEDOM: Freedom = {
  variables: new Map(),
  takesArguments: false,
  takesWith: false,
  isInWith: false,
};

export const withoutSplits = (freedom: Freedom): Freedom => ({
  ...freedom,
  variables: new Map(),
  takesArguments: false,
});

/** Takes a proof, and says whether that ends the search for one. */
export type Found = (proof: Proof) => boolean;

/** One way to go on from a target. */
export interface Move {
  /** It may be raised once the move has been tried. */
  cost: number;
  /** `budget` is what is left after the cost. */
  run(budget: number, found: Found): boolean;
  /** Kept for a move that must not take the time of the others. See `Planner.attempt`. */
  readonly effort?: { budget: number; steps: number };
}

export class Target implements Position {
  proof: Proof | null = null;
  /** It has no proof within this budget. */
  failedAt = 0;
  /** Those of each kind are made when a budget first reaches the least cost of the kind. */
  readonly moves: (readonly Move[] | undefined)[] = [];
  form: Form | null = null;

  constructor(
    readonly situation: Situation,
    readonly usage: Usage,
    /** It has no meta of the search. */
    readonly type: Value,
    readonly freedom = NO_FREEDOM,
  ) {}
}

/** What the makers of moves need of the search. */
export interface Prover {
  formOf(target: Target): Form;
  /** The one target for this type in this situation. */
  target(at: Position, form: Form, type: Value): Target;
  /** The cheapest proof, if there is one within the budget. */
  prove(target: Target, budget: number): Proof | null;
  /** A proof by one lemma, whose premises are hypotheses. */
  proveDirectly(target: Target): Proof | null;
}

/** The move that proves each of `targets`, and makes of those proofs its own, unless that is null. */
export function via(
  prover: Prover,
  targets: readonly Target[],
  cost: number,
  join: (proofs: Proof[]) => Proof | null,
): Move {
  const run: Move["run"] = (budget, found) => {
    const proofs: Proof[] = [];
    for (const target of targets) {
      const part = prover.prove(target, budget);
      if (!part) return false;
      proofs.push(part);
    }
    const proof = join(proofs);
    return !!proof && found(proof);
  };
  return { cost, run };
}
