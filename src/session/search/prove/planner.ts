// The search for the proof of a target: tries every move that the budget allows, with a budget that
// grows. A move passes what is left of the budget to each of its targets whole.
import { delay } from "../../../core/eval/evaluate.ts";
import { asPathType, openPis } from "../../../core/eval/typing.ts";
import type { Value } from "../../../core/syntax/model.ts";
import { asInductive, isIndexed } from "../../../patterns/split.ts";
import { singletonTerm } from "../../../unify/metas/expand.ts";
import { type Form, snapshot } from "../facts/forms.ts";
import type { Use } from "../facts/lemmas.ts";
import type { Proof } from "../facts/proof.ts";
import type { Situation } from "../facts/situation.ts";
import { isPlainlyEmpty } from "../facts/tools.ts";
import type { Means, Obligation, Position } from "./applier.ts";
import { Cases, isRecursive } from "./cases.ts";
import { Congruence } from "./congruence.ts";
import { Equations } from "./equations.ts";
import { Rewriter } from "./rewriting.ts";
import { type Found, type Move, NO_FREEDOM, type Prover, Target, via } from "./target.ts";
import { Terms } from "./terms.ts";

/** For the premises of an equation that is a hypothesis, and of one that is not. */
const PREMISE_BUDGET = { local: 3, other: 1 };

/** For the arguments of a hypothesis whose result is to be split, and how many results are kept. */
const SCRUTINEE_BUDGET = 3;
const MOST_SCRUTINEES = 6;

/** The steps that a lemma may have taken and still be followed up, by the budget of its goal. */
const FIRST_SHARE = 10;
const SHARE_GROWTH = 1.5;

/** With more lemmas than this that make a decision, none is tried unless it is a hint. */
const MOST_DECIDERS = 5;

interface MoveKind {
  readonly leastCost: number;
  readonly make: (target: Target) => readonly Move[];
  /** Whether it rewrites. That is not done for the premises of a rewriting, nor around an unknown. */
  readonly rewrites?: boolean;
}

export class Planner implements Prover {
  readonly terms: Terms;
  private readonly cases: Cases;
  private readonly kinds: readonly MoveKind[];
  private readonly targets = new WeakMap<Situation, Map<string, Target>>();
  private deciders: readonly Use[] | null = null;
  private isInPremise = false;

  constructor(
    private readonly means: Means,
    commits: boolean,
  ) {
    const terms = (this.terms = new Terms(means, this, commits));
    const cases = (this.cases = new Cases(means, this));
    const rewriter = new Rewriter(means, (premises, isLocal, since, done) => {
      this.isInPremise = true;
      try {
        return terms.solve(premises, PREMISE_BUDGET[isLocal ? "local" : "other"], since, done);
      } finally {
        this.isInPremise = false;
      }
    });
    const equations = new Equations(means, this, rewriter, cases);
    const congruence = new Congruence(means, this, rewriter);
    const unlessBanned = (make: MoveKind["make"]) => (target: Target) =>
      target.freedom.takesWith && !means.library.banned.has("with") ? make(target) : [];
    this.kinds = [
      { leastCost: 1, make: (target) => cases.absurd(target) },
      { leastCost: 1, make: (target) => this.applications(target) },
      { leastCost: 2, make: (target) => this.pathLambda(target) },
      { leastCost: 2, make: (target) => congruence.congruences(target) },
      { leastCost: 2, make: (target) => equations.chains(target), rewrites: true },
      { leastCost: 2, make: (target) => cases.splits(target) },
      { leastCost: 2, make: (target) => this.contradictions(target) },
      {
        leastCost: 2,
        make: (target) => (this.isFunction(target) ? [] : congruence.injections(target)),
        rewrites: true,
      },
      { leastCost: 3, make: (target) => equations.substitutions(target), rewrites: true },
      {
        leastCost: 3,
        make: unlessBanned((target) => (target.freedom.isInWith ? [] : cases.scrutinies(target))),
      },
      { leastCost: 3, make: unlessBanned((target) => this.eliminations(target)) },
    ];
  }

  formOf(target: Target): Form {
    return (target.form ??= this.means.forms.of(target.situation.context, target.type));
  }

  target({ situation, usage }: Position, form: Form, type: Value): Target {
    const known = this.targets.get(situation) ?? new Map<string, Target>();
    this.targets.set(situation, known);
    const key = `${form.id} ${usage.irrelevantBelow} ${usage.erased}`;
    let target = known.get(key);
    if (!target) {
      target = new Target(situation, usage, snapshot(this.means.machine, situation.context, type));
      target.form = form;
      known.set(key, target);
      this.means.clock.remember();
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
    const { clock } = this.means;
    // Whatever could be done before the arguments are taken can be done after.
    const isDelayed = target.freedom.takesArguments && this.isFunction(target);
    for (const [i, { leastCost, make, rewrites }] of this.kinds.entries()) {
      if (isDelayed && leastCost > 1) break;
      if (leastCost > budget || (rewrites && (this.isInPremise || this.formOf(target).isOpen)))
        continue;
      let moves = target.moves[i];
      if (!moves) {
        const made = clock.step(() => make(target)) ?? [];
        moves = target.moves[i] = made.toSorted((one, other) => one.cost - other.cost);
        clock.remember(moves.length);
      }
      for (const move of moves)
        if (move.cost <= budget && this.pursue(move, budget, found)) return true;
    }
    return false;
  }

  /**
   * With many lemmas, each unit of budget multiplies the terms to try, while an induction needs a
   * large budget and little work. So a move that has taken more than its share waits for later rounds.
   */
  private pursue(move: Move, budget: number, found: Found): boolean {
    const { clock } = this.means;
    const { effort } = move;
    if (!effort) return !!clock.step(() => move.run(budget - move.cost, found));
    const share = FIRST_SHARE * SHARE_GROWTH ** budget;
    while (effort.budget < budget && effort.steps <= share) {
      if (move.cost > budget) return false;
      effort.budget = Math.max(effort.budget + 1, move.cost);
      const start = clock.steps;
      const isFound = clock.step(() => move.run(effort.budget - move.cost, found));
      effort.steps += clock.steps - start;
      if (isFound) return true;
    }
    return false;
  }

  proveDirectly(target: Target): Proof | null {
    for (const move of target.proof ? [] : this.applications(target)) {
      // The first run tells what the move really costs.
      const run = (budget: number) =>
        this.means.clock.step(() => move.run(budget, (proof) => !!(target.proof = proof)));
      if (run(0) || (move.cost < Infinity && run(1))) break;
    }
    return target.proof;
  }

  private applications(target: Target): Move[] {
    const { terms } = this;
    const { machine, applier } = this.means;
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
        effort: candidate.use.lemma.standing === "local" ? undefined : { budget: 0, steps: 0 },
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
    const { variables: parameters, result } = openPis(this.means.machine, type);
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

  private pathLambda({ situation, usage, type }: Target): Move[] {
    const { terms } = this;
    const { machine, applier } = this.means;
    const run: Move["run"] = (budget, found) => {
      const goal: Obligation = { situation, usage, type, value: null, step: null };
      const since = applier.mark;
      return terms.alongPath(goal, (body) =>
        terms.solve(body, budget, since, () => found(applier.read(goal))),
      );
    };
    return asPathType(machine, machine.whnf(type)) ? [{ cost: 1, run }] : [];
  }

  private isFunction({ type }: Target): boolean {
    return this.means.machine.whnf(type).tag === "pi";
  }

  /** Any goal follows from a proof of an empty type, which some hypothesis must conclude. */
  private contradictions(target: Target): Move[] {
    const { machine } = this.means;
    if (this.isFunction(target) || isPlainlyEmpty(machine, target.type)) return [];
    const use = target.situation.index.all.find(({ result }) => isPlainlyEmpty(machine, result));
    if (use?.result.tag !== "call") return [];
    const form = this.means.forms.pattern(target.situation.context, use.result);
    const tool = !form.isOpen && this.means.library.tool("absurd", use.result.global);
    if (!tool) return [];
    const empty = this.target(target, form, form.value);
    return [via(this, [empty], 1, ([proof]) => tool.applied(proof))];
  }

  /** `with h a b`, for a hypothesis or hint whose result has cases, or has none. */
  private eliminations(target: Target): Move[] {
    const { machine, library } = this.means;
    if (this.isFunction(target)) return [];
    const hasCases = ({ result, unknowns, lemma, path }: Use) => {
      const inductive = asInductive(machine, result);
      const isApplied = path.length === 0 && (unknowns.length > 0 || lemma.fixed);
      return inductive && isApplied && !isIndexed(inductive) && !isRecursive(machine, inductive);
    };
    const deciders = (this.deciders ??= library.index.all.filter(hasCases));
    const hints = deciders.filter(
      ({ lemma }) => lemma.standing === "hint" || deciders.length <= MOST_DECIDERS,
    );
    return [...target.situation.index.all.filter(hasCases), ...hints]
      .filter(
        ({ lemma, result }) =>
          library.allows(lemma, target.usage) &&
          (!target.freedom.isInWith || isPlainlyEmpty(machine, result)),
      )
      .flatMap((use) => {
        const cost = use.lemma.standing === "library" ? 3 : 1;
        const results = this.means.clock.step(() => this.results(target, use)) ?? [];
        return results.map(({ proof, type }) => this.cases.eliminating(target, proof, type, cost));
      });
  }

  /** Some applications of a lemma, whose types all differ. */
  private results(target: Target, use: Use): { proof: Proof; type: Value }[] {
    const { applier, machine } = this.means;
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
          const form = this.means.forms.of(context, instance.type);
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
