// Giving up a piece of work, and going on with the next.
import { isStackOverflow } from "../../core/syntax/bug.ts";
import type { Blocker, Global, Value } from "../../core/syntax/model.ts";
import type { Expr, TypeSignature } from "../../scope/names/abstract.ts";
import type { QName } from "../../scope/names/names.ts";
import type { Diagnostic } from "../../syntax/diagnostic.ts";
import type { Span } from "../../syntax/span.ts";
import type { Store } from "../../unify/metas/store.ts";
import type { Environment } from "./environment.ts";
import type { ModuleOutput } from "./output.ts";
import type { Fault, TypeProblem } from "./problems.ts";

/** Thrown to give up a clause or declaration. Without a diagnostic, the cause is reported already. */
export class Abandon {
  constructor(readonly diagnostic: Diagnostic<TypeProblem> | null) {}
}

/** Thrown when patterns cannot be checked until a meta is solved. */
export class Blocked {
  constructor(
    readonly blockers: readonly Blocker[],
    readonly type: Value,
  ) {}
}

/** The expression whose holes are to outlive an error in it; see `salvage.ts`. */
export interface Salvage {
  readonly root: unknown;
  /** The first error. */
  failure: Abandon | null;
  retried: Set<Expr> | null;
}

/** Gives up the clause or declaration in hand, with an error. */
export function abandon(env: Environment, span: Span, fault: Fault): never {
  throw new Abandon({ severity: "error", span, problem: { ...fault, env } });
}

export class Recovery {
  /** Definitions with an error. They stay incomplete, so what needs their bodies is blocked. */
  readonly failed = new Set<Global>();
  /** The signatures that failed, in case their definitions have holes. */
  readonly brokenSignatures = new WeakMap<QName, TypeSignature>();
  /** How many times work has been given up. */
  abandoned = 0;
  /** Whether a type has failed the positivity check, and so could make any function loop. */
  hasNegativeType = false;
  salvage: Salvage | null = null;
  /** The declaration that was begun last, which is blamed if the stack runs out. */
  place: { readonly env: Environment; readonly span: Span } | null = null;

  constructor(
    private readonly store: Store,
    private readonly output: ModuleOutput,
  ) {}

  fail(global: Global): void {
    const { machine } = this.store;
    this.failed.add(global);
    if (machine.unbegun.delete(global)) machine.retryStuck();
  }

  /** Runs `work`. If it fails, reports why and returns false; in a speculation, passes that on. */
  attempt(work: () => void): boolean {
    const { store } = this;
    if (store.machine.trail.recording) return work() ?? true;
    const [constraints, held] = [store.constraints.length, store.instancesHeld];
    try {
      work();
      return true;
    } catch (error) {
      if (isStackOverflow(error) && this.place) {
        store.machine.invalidate();
        this.output.report("error", this.place.env, this.place.span, {
          code: "StackLimitExceeded",
        });
      } else if (!(error instanceof Abandon)) throw error;
      else if (error.diagnostic) this.output.diagnostics.push(error.diagnostic);
      this.abandoned++;
      store.abandon(constraints);
      store.instancesHeld = held;
      return false;
    }
  }
}
