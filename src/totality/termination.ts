// Termination and productivity of the functions of a mutual block.
import { visibilityInside } from "../core/analysis/own-visibility.ts";
import type { Machine } from "../core/eval/machine.ts";
import type { Context, Global, Value } from "../core/syntax/model.ts";
import type { Span } from "../syntax/span.ts";
import { CallSite, isObservation, type Masks, masksOf } from "./call-site.ts";
import { type ReachedLimits, TERMINATION_LIMITS, type TerminationLimit } from "./limits.ts";
import { CallFinder, type FoundCall, type Reduction } from "./recursive-calls.ts";
import { clauseBodies, cycles, referencesIn } from "./references.ts";
import { type Shape, ShapeReader } from "./shapes.ts";
import { badCycles, type Decrease, Matrix, UNRELATED } from "./size-change.ts";
import { StructuralOrder } from "./structural-order.ts";

interface RecursiveCall {
  readonly caller: Global;
  readonly call: Value;
  /** The variables of the clause that makes the call, and where that clause is written. */
  readonly context: Context;
  readonly span: Span | null;
}

export interface TerminationFailure {
  /** The functions that call each other, none of which may be unfolded. */
  readonly functions: Global[];
  /** The calls of the shortest cycles along which nothing shrinks. */
  readonly calls: RecursiveCall[];
  /** The limits at which the check stopped looking for a decrease. */
  readonly limits: readonly TerminationLimit[];
}

interface Comparison extends RecursiveCall {
  readonly callee: Global;
  /** Position 0 is the number of observations; position `i + 1` is argument `i`. */
  readonly relations: readonly (readonly [number, number, readonly Decrease[]])[];
}

/** Compares every call within one recursive component with the clause that makes it. */
class ComponentAnalysis {
  readonly reached: ReachedLimits = new Set();
  private readonly reduces: boolean;
  private readonly finder: CallFinder;
  private readonly shapes: ShapeReader;
  private readonly observing = new Map<Global, boolean>();
  private readonly comparisons: Comparison[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly functions: readonly Global[],
    reduction: Reduction,
  ) {
    this.reduces = reduction !== "none";
    this.finder = new CallFinder(machine, new Set(functions), reduction, this.reached);
    this.shapes = new ShapeReader(machine, this.reduces, this.reached);
  }

  /** The calls on cycles along which neither the height nor the count of an argument shrinks. */
  badCalls(): RecursiveCall[] {
    const { machine, functions, comparisons } = this;
    const override = (global: Global) => (functions.includes(global) ? false : undefined);
    for (const caller of functions) {
      const own = visibilityInside(caller);
      const masks = machine.withVisibility(own, () => masksOf(machine, caller));
      machine.withVisibility(this.reduces ? { ...own, override } : own, () => {
        for (const { site, span } of this.clausesOf(caller))
          this.compareCalls(caller, site, span, masks);
      });
    }
    const { terminationDepth } = machine.options;
    const depth = Math.min(Math.max(terminationDepth, 1), TERMINATION_LIMITS.depth);
    if (depth < terminationDepth) this.reached.add("depth");
    const sizes = new Map(functions.map((global) => [global, 1]));
    const reach = (global: Global, position: number) =>
      sizes.set(global, Math.max(sizes.get(global) ?? 1, position + 1));
    for (const { caller, callee, relations } of comparisons) {
      for (const [parameter, arg] of relations) {
        reach(caller, parameter);
        reach(callee, arg);
      }
    }
    const edges = comparisons.map((comparison) => {
      const { caller, callee, relations } = comparison;
      const matrixFor = (measure: number) => {
        const matrix = new Matrix(sizes.get(caller) ?? 1, sizes.get(callee) ?? 1, depth);
        for (const [parameter, arg, by] of relations) matrix.relate(parameter, arg, by[measure]);
        return matrix;
      };
      const first = matrixFor(0);
      const agree = relations.every(([, , by]) => by[0] === by[1]);
      return { ...comparison, matrices: [first, agree ? first : matrixFor(1)] };
    });
    const bad = badCycles(functions, edges);
    return bad.map(({ caller, call, context, span }) => ({ caller, call, context, span }));
  }

  private clausesOf(caller: Global): { site: CallSite; span: Span | null }[] {
    const { definition } = caller;
    if (definition.kind !== "function") return [];
    return definition.clauses
      .filter(({ body }) => body && this.finder.termMayCall(body))
      .map((clause) => ({
        site: new CallSite(this.machine, this.shapes, caller, clause),
        span: clause.span,
      }));
  }

  private compareCalls(caller: Global, site: CallSite, span: Span | null, masks: Masks): void {
    for (const found of this.finder.callsIn(caller, site.body, span)) {
      const { call } = found;
      const relations = this.relate(site, found, masks);
      const { context } = site;
      this.comparisons.push({ caller, callee: call.global, call, context, span, relations });
    }
  }

  private relate(site: CallSite, found: FoundCall, masks: Masks): Comparison["relations"] {
    const { machine } = this;
    const order = new StructuralOrder(machine, site);
    const patterns = site.patterns;
    const args = found.call.args.map((arg) =>
      this.shapes.argument(arg, found.inferred, site.isRefined),
    );
    const relations: [number, number, readonly Decrease[]][] = [];
    if (machine.options.guardedness && found.direct && !masks.result) {
      const gained = this.observations(patterns) - this.observations(args);
      relations.push([0, 0, [gained, gained]]);
    }
    patterns.forEach((pattern, i) => {
      args.forEach((arg, j) => {
        const by = order.measured(arg, pattern, masks.argument(i));
        if (by[0] !== UNRELATED || by[1] !== UNRELATED) relations.push([i + 1, j + 1, by]);
      });
    });
    return relations;
  }

  private observations(spine: readonly Shape[]): number {
    return spine.filter((shape) => {
      if (shape.kind !== "field") return false;
      const known = this.observing.get(shape.global) ?? isObservation(this.machine, shape.global);
      this.observing.set(shape.global, known);
      return known;
    }).length;
  }
}

/**
 * Checks the calls among the functions of `block`; as in Agda, those in types do not count. Calls
 * are first compared as they are written, and reduced only as far as that is not enough.
 */
export function checkTermination(machine: Machine, block: readonly Global[]): TerminationFailure[] {
  const all = block.filter(({ definition }) => definition.kind === "function");
  const members = new Set(all);
  return cycles(all, (each) => referencesIn(clauseBodies(each), members)).flatMap((functions) => {
    const passes = (reduction: Reduction) =>
      new ComponentAnalysis(machine, functions, reduction).badCalls().length === 0;
    if (passes("none") || passes("own")) return [];
    const analysis = new ComponentAnalysis(machine, functions, "inferred");
    const calls = analysis.badCalls();
    return calls.length === 0 ? [] : [{ functions, calls, limits: [...analysis.reached] }];
  });
}
