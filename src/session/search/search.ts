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

/** A proof of more parts is worth some more steps, which may find a shorter one. */
const SHORT = 4;
const AFTERTHOUGHT = 600;

interface Attempt {
  readonly stage: Stage;
  readonly proof: Proof;
}

/** The applications in a proof. A clause costs little, since it is easily read. */
const sizeOf = (proof: Proof): number =>
  partsOf(proof).filter(
    (part) => part.kind === "apply" && (part.spine.length > 0 || part.source.kind === "named"),
  ).length;

class Search {
  readonly answers = new Set<Checked>();
  private readonly clock: Clock;
  private readonly forms: Forms;
  private readonly library: Library;
  private readonly applier: Applier;
  private readonly stages: readonly Stage[];
  private readonly ties: Ties;
  private readonly polisher: Polisher;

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
    const { answers, wanted } = this;
    this.metered(() => this.library.fill());
    let best: Attempt | null;
    do {
      best = this.smallest();
      if (!best) return;
    } while (!this.offer(best) && this.banSuspect(best.proof));
    // The first proof of each part hides the others, until the search no longer commits to it.
    for (const commits of answers.size === 0 ? [true, false] : [false]) {
      if (answers.size < wanted)
        this.deepen(commits, (each) => this.offer(each) && answers.size >= wanted);
    }
  }

  private metered(work: () => void): void {
    const { machine, checker, goal } = this.place;
    const fail = () => {
      throw MISMATCH;
    };
    this.clock.run(machine, () =>
      checker.store.run({ span: goal.hole.span, fail }, null, () => (work(), true)),
    );
  }

  /** The first proof, or if that is long a shorter one that soon follows it. */
  private smallest(): Attempt | null {
    const { clock } = this;
    const start = clock.steps;
    let best: Attempt | null = null;
    let least = Infinity;
    this.deepen(true, (attempt) => {
      const size = sizeOf(attempt.proof);
      if (size < least) [best, least] = [attempt, size];
      clock.lastStep = Math.min(
        clock.lastStep,
        clock.steps + (clock.steps - start) / 2 + AFTERTHOUGHT,
      );
      return least <= SHORT;
    });
    return best;
  }

  /** Gives `take` one proof after another, until it says true. */
  private deepen(commits: boolean, take: (attempt: Attempt) => boolean): void {
    this.metered(() => this.place.machine.trail.speculate(() => this.rounds(commits, take)));
  }

  private rounds(commits: boolean, take: (attempt: Attempt) => boolean): void {
    const { place, applier, forms, clock, ties, stages } = this;
    const { usage } = place.env;
    const { type, flex, solution } = place.goal.meta;
    const planner = new Planner(
      { machine: place.machine, applier, forms, library: this.library, clock },
      commits,
    );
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
        const found = (proof: Proof) => take({ stage, proof: shortened(place.machine, proof) });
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
  }

  /** Whether it passes the checker. */
  private offer({ stage, proof }: Attempt): boolean {
    const checked = this.polisher.polish(stage, proof);
    if (checked) this.answers.add(checked);
    return checked !== null;
  }

  /** Does without something that may be why a proof did not pass. False if there is none. */
  private banSuspect(proof: Proof): boolean {
    const { banned } = this.library;
    const parts = partsOf(proof);
    const techniques = parts.flatMap((part) => {
      if (part.kind === "with" || part.kind === "rewrite") return part.kind;
      return part.kind === "split" && part.otherwise ? ("injection" as const) : [];
    });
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
