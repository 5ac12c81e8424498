// The definitions that are being checked together, and that may still refer to each other.
import type { Trail } from "../../core/eval/trail.ts";
import type { Global, Meta, Term, Value } from "../../core/syntax/model.ts";
import type { Declaration, Modifiers } from "../../scope/names/abstract.ts";
import type { Span } from "../../syntax/span.ts";
import type { RewriteRule } from "../../unify/rewriting/rewriting.ts";
import type { ClauseSite, Environment } from "./environment.ts";

/** A definition of the mutual block in hand. */
export interface Member {
  readonly global: Global;
  readonly modifiers: Modifiers;
  readonly env: Environment;
  /** Its type in `env`; for a data or record type, `env` binds the parameters too. */
  readonly type: Value;
  readonly span: Span;
}

/**
 * A rewrite rule in a `where`, whose proof calls a function that is still being defined. Only its
 * own clause may use it, and for termination that clause counts as calling the proof.
 */
export interface BorrowedRule {
  readonly rule: RewriteRule;
  readonly site: ClauseSite;
  /** The call of the proof, in the context of the clause. */
  readonly call: Term;
}

export class MutualBlock {
  readonly borrowedRules: BorrowedRule[] = [];
  /** See `promises.ts`. */
  readonly promises: (() => void)[] = [];
  readonly members = new Map<Global, Member>();
  /** Under `--cubical`, those of them that have been used so far. */
  readonly mentioned = new WeakSet<Global>();
  /** The declarations of the records among them. */
  readonly records = new Map<Global, Declaration & { readonly kind: "record" }>();
  /** The term behind each guard, whose calls count for termination all the same. */
  readonly withheld = new WeakMap<Meta, Term>();
  /** Whether it has several declarations of the module. */
  hasSeveral = false;

  constructor(private readonly trail: Trail) {}

  join(member: Member): void {
    this.members.set(member.global, member);
    this.trail.record(() => this.members.delete(member.global));
  }

  clear(): void {
    this.members.clear();
    this.records.clear();
    this.borrowedRules.length = 0;
  }
}
