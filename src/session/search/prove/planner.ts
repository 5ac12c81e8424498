// The search for the proof of a target: tries every move that the budget allows, with a budget that
// grows. A move passes what is left of the budget to each of its targets whole.
import { delay } from "../../../core/eval/evaluate.ts";
import type { Machine } from "../../../core/eval/machine.ts";
import { openPis } from "../../../core/eval/typing.ts";
import type { Value } from "../../../core/syntax/model.ts";
import { asInductive, isIndexed } from "../../../patterns/split.ts";
import { singletonTerm } from "../../../unify/metas/expand.ts";
import type { Clock } from "../facts/clock.ts";
import { type Form, type Forms, snapshot } from "../facts/forms.ts";
import type { Use } from "../facts/lemmas.ts";
import type { Library } from "../facts/library.ts";
import type { Proof } from "../facts/proof.ts";
import type { Situation } from "../facts/situation.ts";
import { isPlainlyEmpty } from "../facts/tools.ts";
import type { Applier, Obligation, Position } from "./applier.ts";
import { Cases } from "./cases.ts";
import { Equations } from "./equations.ts";
import { Rewriter } from "./rewriting.ts";
import { type Found, type Move, NO_FREEDOM, type Prover, Target } from "./target.ts";
import { Terms } from "./terms.ts";

/** For the premises of an equation that is a hypothesis, and of one that is not. */
const PREMISE_BUDGET = { local: 3, other: 1 };

/** For the arguments of a hypothesis whose result is to be split, and how many results are kept. */
const SCRUTINEE_BUDGET = 3;
const MOST_SCRUTINEES = 6;

interface MoveKind {
  readonly leastCost: number;
  readonly make: (target: Target) => readonly Move[];
  /** Whether it rewrites, which the search for the premises of a rewriting must not do again. */
  readonly rewrites?: boolean;
}

export class Planner implements Prover {
  readonly terms: Terms;
  private readonly machine: Machine;
  private readonly cases: Cases;
  private readonly kinds: readonly MoveKind[];
  private readonly targets = new WeakMap<Situation, Map<string, Target>>();
  private isInPremise = false;

  constructor(
    private readonly applier: Applier,
    private readonly forms: Forms,
    private readonly library: Library,
    private readonly clock: Clock,
  ) {
    this.machine = applier.machine;
    const terms = (this.terms = new Terms(this, applier, forms, library, clock));
    const cases = (this.cases = new Cases(this, applier.conversion, forms, clock));
    const rewriter = new Rewriter(
      applier,
      forms,
      library,
      clock,
      (premises, isLocal, since, done) => {
        this.isInPremise = true;
        try {
          return terms.solve(premises, PREMISE_BUDGET[isLocal ? "local" : "other"], since, done);
        } finally {
          this.isInPremise = false;
        }
      },
    );
    const equations = new Equations(this, applier, rewriter, cases, forms, library, clock);
    const unlessBanned = (make: MoveKind["make"]) => (target: Target) =>
      target.freedom.takesWith && !library.banned.has("with") ? make(target) : [];
    this.kinds = [
      { leastCost: 1, make: (target) => cases.absurd(target) },
      { leastCost: 1, make: (target) => this.applications(target) },
      { leastCost: 2, make: (target) => equations.chains(target), rewrites: true },
      { leastCost: 2, make: (target) => cases.splits(target) },
      { leastCost: 2, make: (target) => equations.congruences(target) },
      { leastCost: 2, make: (target) => this.contradictions(target) },
      { leastCost: 3, make: (target) => equations.substitutions(target), rewrites: true },
      { leastCost: 3, make: unlessBanned((target) => cases.scrutinies(target)) },
      { leastCost: 4, make: unlessBanned((target) => this.eliminations(target)) },
    ];
  }

  formOf(target: Target): Form {
    return (target.form ??= this.forms.of(target.situation.context, target.type));
  }

  target({ situation, usage }: Position, form: Form, type: Value): Target {
    const known = this.targets.get(situation) ?? new Map<string, Target>();
    this.targets.set(situation, known);
    const key = `${form.id} ${usage.irrelevantBelow} ${usage.erased}`;
    let target = known.get(key);
    if (!target) {
      target = new Target(situation, usage, snapshot(this.machine, situation.context, type));
      target.form = form;
      known.set(key, target);
      this.clock.remember();
    }
    return target;
  }

  /** A goal that needs itself meets itself with a smaller budget, at which it has failed already. */
  prove(target: Target, budget: number): Proof | null {
    while (!target.proof && target.failedAt < budget) {
      const round = ++target.failedAt;
      this.attempt(target, round, (proof) => !!(target.proof = proof));
    }
    return target.proof;
  }

  /** Offers `found` the proofs within the budget, until it takes one. */
  attempt(target: Target, budget: number, found: Found): boolean {
    const { clock } = this;
    for (const [i, { leastCost, make, rewrites }] of this.kinds.entries()) {
      if (leastCost > budget || (rewrites && this.isInPremise)) continue;
      const moves = (target.moves[i] ??=
        clock.step(() => make(target))?.toSorted((one, other) => one.cost - other.cost) ?? []);
      for (const move of moves) {
        if (move.cost <= budget && clock.step(() => move.run(budget - move.cost, found)))
          return true;
      }
    }
    return false;
  }

  private applications(target: Target): Move[] {
    const { machine, terms, applier } = this;
    const { situation, usage } = target;
    const type = machine.whnf(target.type);
    if (type.tag === "pi") return [this.introduction(target)];
    if (terms.isTrivial(target)) {
      const value = delay(null, singletonTerm(machine, type));
      return [{ cost: 0, run: (_, found) => found({ kind: "value", value }) }];
    }
    return terms.candidates(target, type, this.formOf(target), false).map((candidate) => {
      const move: Move = {
        cost: candidate.cost,
        run(left, found) {
          const budget = left + move.cost;
          const goal: Obligation = { situation, usage, type: target.type, value: null, step: null };
          const since = applier.mark;
          const outcome = terms.apply(goal, candidate, since, (more, cost) => {
            move.cost = cost;
            return (
              cost <= budget &&
              terms.solve(more, budget - cost, since, () => found(applier.read(goal)))
            );
          });
          if (outcome === null) move.cost = Infinity;
          return !!outcome;
        },
      };
      return move;
    });
  }

  /** Arguments go to the left-hand side if it takes them. Otherwise a lambda binds them. */
  private introduction({ situation, usage, type, freedom }: Target): Move {
    const { variables: parameters, result } = openPis(this.machine, type);
    const outer = freedom.takesArguments ? freedom : NO_FREEDOM;
    const variables = new Map([
      ...outer.variables,
      ...parameters.map((each) => [each, 0] as const),
    ]);
    const recursion = freedom.takesArguments
      ? situation.recursion?.extended(parameters.map(({ value }) => value))
      : situation.recursion;
    const inner = situation.extended(parameters, { recursion });
    const body = new Target(inner, usage, result, { ...outer, variables });
    return {
      cost: 0,
      run: (budget, found) =>
        this.attempt(body, budget, (proof) => found({ kind: "lambda", parameters, body: proof })),
    };
  }

  /** Whether a goal's proof is best sought after its arguments have been taken. */
  private isFunction({ type }: Target): boolean {
    return this.machine.whnf(type).tag === "pi";
  }

  /** Any goal follows from a proof of an empty type, which some hypothesis must conclude. */
  private contradictions(target: Target): Move[] {
    const { machine } = this;
    if (this.isFunction(target) || isPlainlyEmpty(machine, target.type)) return [];
    const use = target.situation.index.all.find(({ result }) => isPlainlyEmpty(machine, result));
    if (use?.result.tag !== "call") return [];
    const form = this.forms.pattern(target.situation.context, use.result);
    const tool = !form.isOpen && this.library.tool("absurd", use.result.global);
    if (!tool) return [];
    const empty = this.target(target, form, form.value);
    const run: Move["run"] = (budget, found) => {
      const proof = this.prove(empty, budget);
      return !!proof && found(tool.applied(proof));
    };
    return [{ cost: 1, run }];
  }

  /** `with h a b`, for a hypothesis or hint whose result has cases, or has none. */
  private eliminations(target: Target): Move[] {
    const { machine, library } = this;
    if (this.isFunction(target)) return [];
    const hasCases = ({ result, unknowns, lemma }: Use) => {
      const inductive = asInductive(machine, result);
      const isApplied = unknowns.length > 0 || lemma.fixed;
      return inductive && isApplied && !isIndexed(inductive) && !this.cases.isRecursive(inductive);
    };
    const hints = library.index.all.filter(({ lemma }) => lemma.standing === "hint");
    return [...target.situation.index.all, ...hints]
      .filter(
        (use) => use.path.length === 0 && library.allows(use.lemma, target.usage) && hasCases(use),
      )
      .flatMap((use) => this.clock.step(() => this.results(target, use)) ?? [])
      .map(({ proof, type }) => this.cases.eliminating(target, proof, type, 2));
  }

  /** Some applications of a lemma, whose types all differ. */
  private results(target: Target, use: Use): { proof: Proof; type: Value }[] {
    const { applier, machine } = this;
    const { context } = target.situation;
    const results = new Map<Form, { proof: Proof; type: Value }>();
    for (let budget = 1; budget <= SCRUTINEE_BUDGET && results.size === 0; budget++) {
      machine.trail.speculate(() => {
        const since = applier.mark;
        const instance = applier.instantiate(use, target, false);
        if (!instance) return;
        const witnesses = use.unknowns.filter(
          ({ binder }) => binder.info.hiding === "visible",
        ).length;
        this.terms.solve(instance.obligations, budget + Math.max(0, witnesses - 1), since, () => {
          const form = this.forms.of(context, instance.type);
          if (!results.has(form))
            results.set(form, {
              proof: instance.read(),
              type: snapshot(machine, context, instance.type),
            });
          return results.size >= MOST_SCRUTINEES;
        });
      });
    }
    return [...results.values()];
  }
}
