// Finds the shortest text of a proof that passes the checker, by checking the file with it.
import type { Variable } from "../../../core/syntax/model.ts";
import { encloses, type Span } from "../../../syntax/span.ts";
import type { Document } from "../../document/document.ts";
import type { TextEdit } from "../../document/edits.ts";
import { unlessRefused } from "../../document/refusal.ts";
import type { GoalPlace } from "../../goal/place.ts";
import type { Argument, Proof } from "../facts/proof.ts";
import type { Answer, Stage } from "./stage.ts";
import { Writer } from "./writer.ts";

/** A text before and after an answer, each checked. */
interface Change {
  readonly before: Document;
  readonly after: Document;
  readonly edits: readonly TextEdit[];
}

export interface Checked {
  readonly answer: Answer;
  readonly change: Change;
}

/** Checks the text that an answer would leave, or refuses it. */
export type Preview = (answer: Answer) => Change;

/** For an answer that does not pass, the names of the arguments that it leaves unsolved. */
type Verdict = Checked | { readonly unsolved: readonly string[] };

const REFUSED: Verdict = { unsolved: [] };

/** How many hidden arguments are tried for being needless, one check each. */
const MOST_PRUNED = 6;

/** The text of an answer, as a list of them shows it. */
export const textOf = (answer: Answer): string =>
  "clauses" in answer ? answer.clauses.join(answer.inLambda ? " ; " : "\n") : answer.text;

export class Polisher {
  private readonly verdicts = new Map<string, Verdict>();

  constructor(
    private readonly place: GoalPlace,
    private readonly preview: Preview,
    /** Whether the goal shares unknowns with other holes, so that constraints may go on waiting. */
    private readonly isEntangled: boolean,
    private readonly hasTime: () => boolean,
  ) {}

  polish(stage: Stage, proof: Proof): Checked | null {
    const attempt = (shown: readonly Argument[], revealed: ReadonlySet<Variable>) => {
      const writer = new Writer(this.place, new Set(shown), revealed);
      return { answer: unlessRefused(() => stage.answer(proof, writer)), writer };
    };
    // A hidden variable is only brought into scope if `_` will not do in its place.
    const check = (shown: readonly Argument[]) => {
      const {
        answer,
        writer: { missed, omitted },
      } = attempt(shown, new Set());
      let verdict = shown.length > 0 && missed.size > 0 ? REFUSED : this.check(answer);
      if ("unsolved" in verdict && missed.size > 0)
        verdict = this.check(attempt(shown, missed).answer);
      return { verdict, omitted };
    };

    let shown: readonly Argument[] = [];
    let { verdict, omitted } = check(shown);
    // First those that the checker has missed, for as long as that helps, and then all.
    while ("unsolved" in verdict) {
      const { unsolved } = verdict;
      const wanted = omitted.filter(({ binder }) => unsolved.includes(binder.name));
      if (omitted.length === 0 || !this.hasTime()) return null;
      shown = [...shown, ...(wanted.length > 0 ? wanted : omitted)];
      ({ verdict, omitted } = check(shown));
    }
    for (const spare of shown.length > 1 ? shown.slice(-MOST_PRUNED).reverse() : []) {
      const fewer = shown.filter((each) => each !== spare);
      const shorter = this.hasTime() ? check(fewer).verdict : REFUSED;
      if ("change" in shorter) [shown, verdict] = [fewer, shorter];
    }
    return verdict;
  }

  private check(answer: Answer | null): Verdict {
    if (!answer) return REFUSED;
    const key = textOf(answer);
    const verdict = this.verdicts.get(key) ?? this.judge(answer);
    this.verdicts.set(key, verdict);
    return verdict;
  }

  /** Beyond what a give has to meet, an answer leaves no hole and no unsolved meta. */
  private judge(answer: Answer): Verdict {
    const change = unlessRefused(() => this.preview(answer));
    if (!change) return REFUSED;
    const { before, after, edits } = change;
    const growth = after.revision.text.length - before.revision.text.length;
    const written = { from: edits[0].from, to: edits[edits.length - 1].to + growth };
    const isNew = ({ span }: { span: Span }) => encloses(written, span);
    const metas = after.metas.filter(isNew);
    const unsolved = metas.filter(({ kind }) => kind !== "guard").map(({ hint }) => hint);
    const waits =
      metas.length > 0 || after.elaboration.checked.checker.output.constraints.some(isNew);
    const isOpen =
      unsolved.length > 0 ||
      after.holes.length >= before.holes.length ||
      (waits && !this.isEntangled);
    return isOpen ? { unsolved } : { answer, change };
  }
}
