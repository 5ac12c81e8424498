// Confluence of rewrite rules, among themselves and with the clauses of functions.
//
// The local check joins every critical pair, which is enough if reduction terminates. The global
// check needs no termination: each overlap is itself a left side, and each reduction `u ↦ w` has the
// triangle property, that `u ⇒ v` implies `v ⇒ w`.
import { delay, project } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { DeepReader } from "../../core/eval/read-back.ts";
import { fieldType } from "../../core/eval/typing.ts";
import { Context, Global, type Value, type ValueEnv, Variable } from "../../core/syntax/model.ts";
import { UNKNOWN } from "../../core/syntax/terms.ts";
import { asVariable, call, envOf, extendEnv } from "../../core/syntax/values.ts";
import { HIDDEN, VISIBLE } from "../../syntax/arg-info.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import { contracted } from "../metas/eta.ts";
import { type Overlap, OverlapFinder } from "./overlaps.ts";
import { MOST_REDUCTS, ParallelReduction, TooManyReducts } from "./parallel.ts";
import { isUnobservable } from "./patterns.ts";
import type { Reductions } from "./reductions.ts";
import type { Reduction } from "./rewriting.ts";

/** Its values are closed, but for ambient variables. */
export type ConfluenceFault = { readonly source: Value } & (
  | {
      readonly code:
        | "RewriteAmbiguousRules"
        | "RewriteMaybeNonConfluent"
        | "RewriteMissingRule"
        | "RewriteNonConfluent";
      readonly reducts: readonly Value[];
    }
  | { readonly code: "RewriteTooManyReducts"; readonly limit: number }
);

const NOTHING = () => false;

export class Confluence {
  readonly faults: ConfluenceFault[] = [];
  private readonly machine: Machine;
  private readonly overlaps: OverlapFinder;

  constructor(
    private readonly reductions: Reductions,
    private readonly isGlobal: boolean,
  ) {
    this.machine = reductions.machine;
    this.overlaps = new OverlapFinder(reductions);
  }

  /**
   * Checks `added` against each other and against what there was. Clauses are found through the
   * symbols of a rule, but for those that match on its constructor: `matchers` has their functions.
   */
  check(added: readonly Reduction[], matchers: readonly Global[]): void {
    const { reductions } = this;
    const symbols = new Set(
      [...added, ...reductions.rules].flatMap((each) => [...reductions.symbolsOf(each)]),
    );
    const clauses = [...new Set([...symbols, ...matchers])].flatMap((head) =>
      reductions.clausesOf(head),
    );
    const all = new Map(
      [...new Set([...reductions.rules, ...clauses, ...added])].map((each) => [
        each,
        reductions.symbolsOf(each),
      ]),
    );
    const affected = new Set(added);
    const order = [...all.keys()];
    for (const [outer, mentioned] of all) {
      for (const inner of order) {
        if (!mentioned.has(inner.head) || !(added.includes(outer) || added.includes(inner)))
          continue;
        // What a clause has below its root, but for constructors, is never looked at.
        if (
          outer.clause &&
          (inner.clause ||
            (inner.head !== outer.head && inner.head.definition.kind !== "constructor"))
        )
          continue;
        affected.add(outer);
        if (inner.head === outer.head) affected.add(inner);
        // Two that meet at the root are taken once, with the longer one outside.
        const surplus =
          outer.patterns.length - inner.patterns.length ||
          order.indexOf(inner) - order.indexOf(outer);
        this.overlaps.each(outer, inner, surplus > 0, (overlap) => this.resolve(overlap));
      }
    }
    for (const each of added) this.checkProjections(each);
    if (this.isGlobal) for (const each of affected) this.checkTriangle(each);
  }

  private report(
    code: Exclude<ConfluenceFault["code"], "RewriteTooManyReducts">,
    ...values: Value[]
  ): void {
    const [source, ...reducts] = values.map((value) => this.kept(value));
    this.faults.push({ code, source, reducts });
  }

  /** A copy that outlives the solutions of its metas. */
  private kept(value: Value): Value {
    return delay(null, new DeepReader(this.machine, Context.EMPTY).read(value));
  }

  private resolve({ source, type, reducts, isCertain }: Overlap): void {
    const joined = () => this.reductions.comparer.convertible(...reducts, type);
    if (!isCertain) this.report("RewriteMaybeNonConfluent", source, ...reducts);
    else if (!this.isGlobal) {
      if (!joined()) this.report("RewriteNonConfluent", source, ...reducts);
    } else if (!this.reductions.held(NOTHING, () => joined() || this.byVariants(source).length > 0))
      this.report("RewriteAmbiguousRules", source, ...reducts);
  }

  /** What becomes of a term by each reduction that has just it as its left side, up to renaming. */
  private byVariants(start: Value): Value[] {
    const { machine, reductions } = this;
    const value = machine.forceInline(start);
    if (value.tag !== "call" && value.tag !== "con") return [];
    return reductions.of(value.global).flatMap((reduction) => {
      const { patterns, telescope, right } = reduction;
      const values = patterns.length === value.args.length && reductions.match(reduction, value);
      if (!values) return [];
      const matters = (each: Value, i: number) => {
        const type = delay(envOf(values.slice(0, i)), telescope[i].type);
        return (
          each !== UNKNOWN && !isUnobservable(reductions.comparer, type, telescope[i].binder.info)
        );
      };
      const variables = values.filter(matters).map((each) => asVariable(contracted(machine, each)));
      const renames = variables.every(
        (variable, i) => variable && variables.indexOf(variable) === i,
      );
      return renames ? [delay(envOf(values), right)] : [];
    });
  }

  /** The three terms of a reduction, over variables that print under its names. */
  private opened({ telescope, left, right, type }: Reduction): Value[] {
    let env: ValueEnv = null;
    for (const entry of telescope) {
      const variable: Variable = new Variable(entry.binder, delay(env, entry.type));
      variable.ambient = true;
      env = extendEnv(env, variable.value);
    }
    return [left, right, type].map((term) => delay(env, term));
  }

  /** Projection from a constructor is a reduction too, which evaluation takes at once. */
  private checkProjections(reduction: Reduction): void {
    const { head } = reduction;
    const record = head.definition.kind === "constructor" && head.definition.owner.definition;
    if (!record || record.kind !== "record") return;
    const [left, right, type] = this.opened(reduction);
    for (const field of record.fields.slice(0, reduction.patterns.length)) {
      if (field.entry.info.relevance === IRRELEVANT) continue;
      const [own, rewritten] = [project(left, field), project(right, field)];
      const common = fieldType(this.machine, field, left, type);
      const joins = this.isGlobal
        ? this.reductions.held(NOTHING, () =>
            this.actual().reaches(Context.EMPTY, rewritten, own, common),
          )
        : this.reductions.comparer.convertible(own, rewritten, common);
      const source = namedProjection(this.machine, field, left, type);
      if (!joins)
        this.report(
          this.isGlobal ? "RewriteAmbiguousRules" : "RewriteNonConfluent",
          source,
          own,
          rewritten,
        );
    }
  }

  /** Parallel reduction by the steps that the machine does take. */
  private actual(): ParallelReduction {
    return new ParallelReduction(this.reductions, ({ clause }, value) => {
      const { definition } = value.global;
      if (!clause || value.tag !== "call" || definition.kind !== "function" || !definition.tree)
        return true;
      return this.machine.stepByClause(value, (each) => each === clause) !== null;
    });
  }

  private checkTriangle(reduction: Reduction): void {
    const [left, right, type] = this.opened(reduction);
    // Coverage has settled which of the clauses of one function applies.
    const possible = new ParallelReduction(
      this.reductions,
      (other, { global }) =>
        other === reduction || !reduction.clause || !other.clause || global !== reduction.head,
    );
    const closing = this.actual();
    try {
      const stray = this.reductions.held(NOTHING, () => {
        const reducts = possible
          .reducts(Context.EMPTY, left)
          .slice(1)
          .map((term) => delay(null, term));
        const strayFrom = (apex: Value) =>
          reducts.find((reduct) => !closing.reaches(Context.EMPTY, reduct, apex, type));
        // Of several reductions with one left side, any may be the one that the others lead to.
        const found = strayFrom(right);
        return found && this.byVariants(left).every(strayFrom) ? found : null;
      });
      if (stray) this.report("RewriteMissingRule", left, stray, right);
    } catch (error) {
      if (!(error instanceof TooManyReducts)) throw error;
      this.faults.push({ code: "RewriteTooManyReducts", source: left, limit: MOST_REDUCTS });
    }
  }
}

/** `field record`, as a call that is not evaluated. */
function namedProjection(machine: Machine, field: Global, record: Value, type: Value): Value {
  const owner = machine.whnf(type);
  const parameters = owner.tag === "call" ? owner.args : [];
  return call(field, [...parameters, record], [...parameters.map(() => HIDDEN), VISIBLE]);
}
