// Finds the calls that a clause's body makes to the functions of one recursive component.
import { ownReferent } from "../core/analysis/referents.ts";
import { openClause } from "../core/eval/clause.ts";
import { codomain, lambdaBody } from "../core/eval/evaluate.ts";
import { saturatedBody } from "../core/eval/inline.ts";
import type { Machine } from "../core/eval/machine.ts";
import {
  type Call,
  type Clause,
  type Global,
  type Term,
  type Value,
  type ValueEnv,
  Variable,
} from "../core/syntax/model.ts";
import { UNTYPED } from "../core/syntax/terms.ts";
import { contextOf, valuesOf } from "../core/syntax/values.ts";
import type { Span } from "../syntax/span.ts";
import { type ReachedLimits, TERMINATION_LIMITS } from "./limits.ts";
import { isSolvedMeta } from "./shapes.ts";

export interface FoundCall {
  readonly call: Call;
  /** Nothing but constructors and lambdas stands around it, so it is as guarded as the clause. */
  readonly direct: boolean;
  /** It stands in the solution of a meta. */
  readonly inferred: boolean;
}

/**
 * What unfolds before calls are compared: nothing; the component's own calls, and `INLINE` ones; or also
 * any call in the solution of a meta, which Agda may have in normal form.
 */
export type Reduction = "none" | "own" | "inferred";

export class CallFinder {
  private readonly mentioning = new Map<Term | Value | ValueEnv, boolean>();
  private readonly topModule: string;
  private readonly withoutCalls = new Map<Clause, boolean>();
  private written: CallFinder | null = null;
  private inferredSteps = 0;

  /** The machine itself must not unfold the component. */
  constructor(
    private readonly machine: Machine,
    private readonly component: ReadonlySet<Global>,
    private readonly reduction: Reduction,
    private readonly reached: ReachedLimits,
  ) {
    this.topModule = [...component][0].name.topModule;
  }

  /** The calls in the body of the clause of `caller` that is written at `span`. */
  callsIn(caller: Global, body: Value, span: Span | null): FoundCall[] {
    const { machine } = this;
    const found: FoundCall[] = [];
    const seen = [new Set<Value>(), new Set<Value>()];
    const unfolding = new Set<Value>();
    const visit = (start: Value, direct: boolean, outer: boolean, fuel: number): void => {
      if (!this.mayCall(start)) return;
      const inferred = outer || isSolvedMeta(start);
      const value = machine.forceInline(start);
      // A call that its own unfolding leads back to is a call, and not one that has been dealt with.
      if (value.tag === "call" && unfolding.has(value))
        found.push({ call: value, direct, inferred });
      if (seen[Number(direct)].has(value) || unfolding.has(value)) return;
      seen[Number(direct)].add(value);
      const all = (values: readonly Value[], stillDirect: boolean) => {
        for (const each of values) visit(each, stillDirect, inferred, fuel);
      };
      switch (value.tag) {
        case "call": {
          const recursive = this.component.has(value.global);
          const next =
            this.reduction !== "none" &&
            this.unfold(value, inferred, value.global === caller ? null : span);
          if (next && fuel > 0) {
            if (recursive) unfolding.add(value);
            visit(next, direct, inferred, recursive ? fuel - 1 : fuel);
            return void unfolding.delete(value);
          }
          if (next) this.reached.add("unfoldings");
          if (recursive) found.push({ call: value, direct, inferred });
          return all(value.args, false);
        }
        case "con":
          return all(value.args, direct);
        case "lam":
          return all([lambdaBody(value, new Variable(value.binder, UNTYPED).value)], direct);
        case "rigid":
          return all(value.args, false);
        case "pi":
          return all(
            [value.domain, codomain(value, new Variable(value.binder, value.domain).value)],
            false,
          );
        case "sort":
          return all([value.level], false);
        case "level":
          return all(value.atoms, false);
        case "flex":
          // A meta of the block that stays unsolved is an error of its own. One of a module's
          // header is solved after this check, perhaps by a function that uses its arguments.
          return value.meta.inTelescope
            ? all([...valuesOf(value.env), ...value.args], false)
            : undefined;
        case "nat":
        case "literal":
        case "field":
        case "unknown":
        case "untyped":
          break;
      }
    };
    visit(body, true, false, TERMINATION_LIMITS.unfoldings);
    return found;
  }

  /**
   * One step of reduction. Of the component's own calls, only those unfold that select a clause
   * without calls, or that name an instance defined further up and without matching: instance search
   * gives Agda the value of that, and not its name. The clauses of one metaprogram share their span.
   */
  private unfold(call: Call, inferred: boolean, from: Span | null): Value | null {
    const { machine } = this;
    const { name, entry } = call.global;
    if (!this.component.has(call.global)) {
      if (entry.attributes.inline) return machine.step(call) ?? saturatedBody(machine, call);
      if (!inferred || this.reduction !== "inferred") return null;
      if (++this.inferredSteps <= TERMINATION_LIMITS.inferred) return machine.step(call);
      this.reached.add("inferred");
      return null;
    }
    const isDictionary = ({ patterns, span }: Clause) =>
      name.isInstance &&
      !!span &&
      !!from &&
      (span.to <= from.from || span === from) &&
      patterns.every(({ tag }) => tag === "var");
    // The ends of a path are inferred from types, where Agda has reduced them.
    const isReduced = ({ patterns }: Clause) =>
      inferred && machine.options.cubical && patterns.some(({ tag }) => tag === "con");
    const accepts = (clause: Clause) =>
      clause.body !== null &&
      (isDictionary(clause) || isReduced(clause) || this.hasNoCalls(call.global, clause));
    return machine.stepByClause(call, accepts) ?? saturatedBody(machine, call, accepts);
  }

  /** Calls that are inferred do not count, if they unfold by other such clauses to no call at all. */
  private hasNoCalls(global: Global, clause: Clause): boolean {
    if (!clause.body || !this.termMayCall(clause.body)) return true;
    let known = this.withoutCalls.get(clause);
    if (known !== undefined) return known;
    this.withoutCalls.set(clause, false);
    const { body } = openClause(clause);
    this.written ??= new CallFinder(this.machine, this.component, "none", this.reached);
    known =
      body !== null &&
      this.written.callsIn(global, body, clause.span).every(({ inferred }) => inferred) &&
      this.callsIn(global, body, clause.span).length === 0;
    this.withoutCalls.set(clause, known);
    return known;
  }

  /** False only if the value has no call to the component. It evaluates nothing. */
  private mayCall(value: Value): boolean {
    const any = (values: readonly Value[]) => values.some((each) => this.mayCall(each));
    switch (value.tag) {
      case "thunk":
      case "pi":
        return this.termMayCall(value.term) || this.envMayCall(value.env);
      case "lam":
        return this.termMayCall(value.body) || this.envMayCall(value.env);
      case "flex":
        return this.termMayCall(value.meta.term) || this.envMayCall(value.env) || any(value.args);
      case "call":
        return this.termMayCall(value.global.term) || this.remember(value, () => any(value.args));
      case "rigid":
      case "con":
        return value.args.length > 0 && this.remember(value, () => any(value.args));
      case "sort":
        return this.mayCall(value.level);
      case "level":
        return any(value.atoms);
      case "nat":
      case "literal":
      case "field":
      case "unknown":
      case "untyped":
        return false;
    }
  }

  private envMayCall(env: ValueEnv): boolean {
    if (env === null || contextOf(env)) return false;
    return this.remember(env, () => this.mayCall(env.value) || this.envMayCall(env.next));
  }

  termMayCall(term: Term): boolean {
    if (term.tag === "var") return false;
    if (term.tag === "global" && !term.global.name.copy) return this.component.has(term.global);
    return this.remember(term, () => this.subterms(term).some((each) => this.termMayCall(each)));
  }

  private subterms(term: Term): readonly Term[] {
    switch (term.tag) {
      case "global":
      case "type-of": {
        const hidden = ownReferent(term, this.topModule);
        return [...(hidden ? [hidden] : []), ...(term.tag === "type-of" ? term.args : [])];
      }
      case "app":
        return [term.head, ...term.args];
      case "con":
        return term.args;
      case "shift":
        return [term.body, ...term.args];
      case "lam":
      case "shared":
        return [term.body];
      case "pi":
        return [term.domain, term.body];
      case "sort":
        return [term.level];
      case "level":
        return term.atoms;
      case "meta":
        return term.meta.solution ? [term.meta.solution] : [];
      case "nat":
      case "literal":
      case "field":
      case "unknown":
      case "untyped":
      case "var":
      case "ambient":
        return [];
    }
  }

  private remember(key: Term | Value | ValueEnv, compute: () => boolean): boolean {
    let known = this.mentioning.get(key);
    if (known === undefined) this.mentioning.set(key, (known = compute()));
    return known;
  }
}
