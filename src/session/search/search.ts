// Proof search: finds proofs, the cheapest first, and keeps those whose text passes the checker.
import type { GoalPlace } from "../goal/place.ts";
import { Clock, MISMATCH } from "./facts/clock.ts";
import { Forms } from "./facts/forms.ts";
import { type Hints, Library } from "./facts/library.ts";
import { partsOf, type Proof } from "./facts/proof.ts";
import { Applier, type Obligation } from "./prove/applier.ts";
import { Planner } from "./prove/planner.ts";
import { type Found, Target } from "./prove/target.ts";
import { situationAt, Ties } from "./start.ts";
import { type Checked, Polisher, type Preview } from "./write/polish.ts";
import { shortened } from "./write/shorten.ts";
import { Stage } from "./write/stage.ts";

export interface SearchOptions extends Hints {
  readonly milliseconds: number;
  /** If not, an answer changes nothing but the hole. */
  readonly writesClauses: boolean;
}

/** What a search needs of its session. */
export interface Checking {
  readonly preview: Preview;
  /** Called often. It may throw, to interrupt the search. */
  readonly checkpoint: () => void;
}

/** A search that is finite ends here, and any other runs out of time first. */
const LARGEST_BUDGET = 40;

/** The share of the time by which finding the hidden arguments of a proof may overrun. */
const GRACE = 0.25;

class Search {
  readonly answers = new Set<Checked>();
  private readonly clock: Clock;
  private readonly forms: Forms;
  private readonly library: Library;
  private readonly applier: Applier;
  private readonly stages: readonly Stage[];
  private readonly ties: Ties;
  private readonly polisher: Polisher;
  /** Set when what has been learnt so far no longer serves. */
  private restarts = true;
  private commits = true;

  constructor(
    private readonly place: GoalPlace,
    options: SearchOptions,
    private readonly wanted: number,
    { preview, checkpoint }: Checking,
  ) {
    const { machine, checker, goal } = place;
    const clock = (this.clock = new Clock(options.milliseconds, checkpoint));
    const overtime = performance.now() + options.milliseconds * (1 + GRACE);
    this.forms = new Forms(machine, clock);
    this.library = new Library(place, clock, this.forms, options);
    this.applier = new Applier(checker.conversion, goal.hole.span);
    this.stages = options.writesClauses ? Stage.around(place) : [new Stage(place, null)];
    this.ties = new Ties(place);
    this.polisher = new Polisher(
      place,
      preview,
      this.ties.isEntangled,
      () => performance.now() < overtime,
    );
  }

  run(): void {
    const { machine, checker, goal } = this.place;
    const fail = () => {
      throw MISMATCH;
    };
    this.clock.run(machine, () =>
      checker.store.run({ span: goal.hole.span, fail }, null, () => {
        this.library.fill();
        while (this.restarts && this.answers.size < this.wanted) {
          this.restarts = false;
          machine.trail.speculate(() => this.deepen());
        }
        return true;
      }),
    );
  }

  private deepen(): void {
    const { place, applier, forms, clock, ties, stages } = this;
    const { usage } = place.env;
    const { type, flex, solution } = place.goal.meta;
    const planner = new Planner(applier, forms, this.library, clock);
    planner.terms.commits = this.commits;
    const situation = situationAt(place, forms, stages[0]);
    const since = applier.mark;
    if (!applier.unify(() => ties.reopen(), since)) return;
    const targets = stages.map(({ freedom }) => new Target(situation, usage, type, freedom));

    const together = (budget: number, found: Found) => {
      const goal: Obligation = {
        situation,
        usage,
        type,
        value: ties.constrainsValue ? flex : null,
        step: null,
      };
      const parts = solution ? ties.own.map((meta) => planner.terms.obligationOf(meta)) : [];
      const work = () =>
        planner.terms.solve([goal, ...parts], budget, since, () => found(applier.read(goal)));
      return clock.step(() => place.machine.trail.speculate(work));
    };
    for (let budget = 1; budget <= LARGEST_BUDGET; budget++) {
      for (const [i, stage] of stages.entries()) {
        const found = (proof: Proof) => this.offer(stage, proof);
        const isAlone = !ties.constrainsValue && !ties.isEntangled;
        if (!isAlone && i === 0 && together(budget, found)) return;
        if (
          !ties.constrainsValue &&
          (isAlone || budget > 1) &&
          planner.attempt(targets[i], budget, found)
        )
          return;
      }
    }
    if (this.commits && this.wanted > 1) [this.commits, this.restarts] = [false, true];
  }

  /** True if this round of the search is to end. */
  private offer(stage: Stage, proof: Proof): boolean {
    const checked = this.polisher.polish(stage, shortened(this.place.machine, proof));
    if (checked) this.answers.add(checked);
    // The first proof of each part hides the others, and the same parts would come again.
    this.restarts = checked ? this.commits : this.banSuspect(proof);
    if (checked) this.commits = false;
    return this.restarts || this.answers.size >= this.wanted;
  }

  /** Does without something that may be why a proof did not pass. False if there is none. */
  private banSuspect(proof: Proof): boolean {
    const { banned } = this.library;
    const parts = partsOf(proof);
    const techniques = parts.flatMap(({ kind }) =>
      kind === "with" || kind === "rewrite" ? kind : [],
    );
    const lemmas = parts.flatMap((part) =>
      part.kind === "apply" && this.library.isHint(part.source) ? part.source : [],
    );
    const suspect = [...techniques, ...lemmas].find((each) => !banned.has(each));
    if (suspect) banned.add(suspect);
    return !!suspect;
  }
}

/** Up to `wanted` answers for a goal, the simplest first. */
export function search(
  place: GoalPlace,
  options: SearchOptions,
  wanted: number,
  checking: Checking,
): Checked[] {
  return place.speculate(() => {
    const running = new Search(place, options, wanted, checking);
    running.run();
    return [...running.answers];
  });
}
