// Proof search: refines with one candidate after another, trying smaller terms first.
import { delay } from "../../core/eval/evaluate.ts";
import { settleForGood } from "../../elaborate/constraints/settle.ts";
import type { Goal } from "../../elaborate/state/output.ts";
import { Abandon, Blocked } from "../../elaborate/state/recovery.ts";
import { printerAt } from "../../print/terms/in-environment.ts";
import type { Phrase } from "../../print/terms/phrase.ts";
import type { Hole } from "../../scope/names/abstract.ts";
import type { GoalPlace } from "../goal/place.ts";
import { type Candidate, Candidates, type Hints } from "./candidates.ts";

export interface SearchOptions extends Hints {
  readonly milliseconds: number;
}

class Search<T> {
  private readonly steps = new Map<Hole, Candidate>();
  private readonly goals = new Map<Hole, Goal>();
  private readonly candidates: Candidates;
  private readonly deadline: number;
  /** Whether the bound on size has cut off some branch, so that a larger one is worth a try. */
  private cutOff = false;

  constructor(
    private readonly place: GoalPlace,
    options: SearchOptions,
    private readonly accept: (solution: Phrase) => T | null,
  ) {
    this.deadline = Date.now() + options.milliseconds;
    this.candidates = new Candidates(place, options);
  }

  run(): T | null {
    for (let size = 1; Date.now() < this.deadline; size++) {
      this.cutOff = false;
      const found = this.solve([this.place.goal], size);
      if (found !== null || !this.cutOff) return found;
    }
    return null;
  }

  /** The last goal goes first: it may depend on the others, and then solves them by unification. */
  private solve(pending: readonly Goal[], size: number): T | null {
    const { checker, machine } = this.place;
    const open = pending.filter((goal) => goal === this.place.goal || !goal.meta.solution);
    const goal = open.at(-1);
    if (!goal) return this.finish();
    if (open.length > size + 1 || size === 0) {
      this.cutOff = true;
      return null;
    }
    for (const step of this.candidates.for(goal)) {
      if (Date.now() > this.deadline) return null;
      const found = this.attempt(() => {
        const known = checker.output.goals.length;
        const { env, meta, hole } = goal;
        const value = delay(env.context.env, checker.check(env, step.expr, meta.type));
        if (goal !== this.place.goal)
          checker.requireEqual(env, hole.span, meta.flex, value, meta.type);
        const made = checker.output.goals.slice(known);
        // A step whose checking was put off has not reached its holes.
        if (made.length !== step.holes.length) return null;
        for (const each of made) this.goals.set(each.hole, each);
        this.steps.set(hole, step);
        machine.trail.record(() => this.steps.delete(hole));
        return this.solve([...open.slice(0, -1), ...made], size - 1);
      });
      if (found !== null) return found;
    }
    return null;
  }

  private attempt(work: () => T | null): T | null {
    try {
      return this.place.machine.trail.speculate(work);
    } catch (error) {
      if (error instanceof Abandon || error instanceof Blocked) return null;
      throw error;
    }
  }

  private finish(): T | null {
    const { checker, goal } = this.place;
    settleForGood(checker);
    const { store } = checker;
    const isComplete =
      store.openConstraints().length === 0 && store.metas.every(({ solution }) => solution);
    return isComplete ? this.accept(this.phraseOf(goal.hole)) : null;
  }

  private phraseOf(hole: Hole): Phrase {
    const step = this.steps.get(hole);
    if (step) return step.write(step.holes.map((each) => this.phraseOf(each)));
    const { env, meta } = this.goals.get(hole) ?? this.place.goal;
    return printerAt(this.place.machine, env, { forSource: true }).phrase(meta.flex);
  }
}

/** Offers each solution to `accept`, smallest first, until that gives something other than null. */
export function search<T>(
  place: GoalPlace,
  options: SearchOptions,
  accept: (solution: Phrase) => T | null,
): T | null {
  return place.speculate(() => new Search(place, options, accept).run());
}
