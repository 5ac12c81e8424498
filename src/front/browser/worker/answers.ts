// From the page's requests to the session, and back.
import { isStackOverflow } from "../../../core/syntax/bug.ts";
import { internalError, wordProjectProblem } from "../../../print/wording/project-problems.ts";
import { fill, give } from "../../../session/actions/give.ts";
import { introduce, refine } from "../../../session/actions/refine.ts";
import { caseSplit } from "../../../session/actions/split/case-split.ts";
import { inEveryGoal } from "../../../session/all-goals.ts";
import type { Document } from "../../../session/document/document.ts";
import { joined, replacing, type TextEdit } from "../../../session/document/edits.ts";
import { keepingLayout } from "../../../session/document/layout-edits.ts";
import { Refusal } from "../../../session/document/refusal.ts";
import { type GoalPlace, Place } from "../../../session/goal/place.ts";
import { hoverOver } from "../../../session/queries/lookup.ts";
import { occurrenceAt } from "../../../session/queries/occurrences.ts";
import { evaluate, goalView, inferType } from "../../../session/queries/queries.ts";
import { type Change, Session } from "../../../session/session.ts";
import { auto, searchOptions, solutionOf } from "../../../session/solve.ts";
import {
  type Action,
  type Answer,
  type Edit,
  type Kind,
  OUTSIDE_GOALS,
  type Program,
  type Request,
  type Requests,
} from "../messages.ts";
import { DownloadFailed, type Library } from "./library.ts";
import { checkedOf, goalOf, problemOf } from "./views.ts";

const NO_SOLUTION = {
  auto: "The search found no solution.",
  solve: "Nothing determines a goal yet.",
};

const forPage = (edits: readonly TextEdit[]): Edit[] =>
  edits.map(({ from, to, text }) => ({ from, to, insert: text }));

function openHoles({ holes, source, analysis }: Document): Edit[] {
  const bare = holes.filter((hole) => source.slice(hole) === "?");
  const edits = bare.map((hole) => replacing(hole, "{!  !}"));
  return forPage(joined(keepingLayout(analysis.parsed, edits)));
}

/** Null if a search or `solve` finds nothing. */
function attempt(session: Session, place: GoalPlace, action: Action, input: string): Change | null {
  const { document } = place;
  switch (action) {
    case "give":
      return session.preview(document, give(place, input));
    case "refine":
      return session.preview(document, input.trim() ? refine(place, input) : introduce(place));
    case "split":
      return session.preview(document, caseSplit(place, input));
    case "auto":
      return auto(session, place, searchOptions(place, input))?.change ?? null;
    case "solve": {
      const solution = solutionOf(place, "simplified");
      return solution && session.preview(document, fill(place, solution));
    }
  }
}

type Handlers = { [K in Kind]: (params: Requests[K]["params"]) => Requests[K]["result"] };

function handlersFor(session: Session, document: Document, cursor: number): Handlers {
  const goal = document.goals.find(
    ({ hole: { span } }) => span.from <= cursor && cursor <= span.to,
  );
  const refuse = (code: string, why: string) => document.refuse(`Interaction.${code}`, why, null);

  /** Outside the goals, `auto` and `solve` try them all. */
  function change(action: Action, input: string): Change {
    const inGoal = (place: GoalPlace) => attempt(session, place, action, input);
    const failure = NO_SOLUTION[action === "solve" ? "solve" : "auto"];
    if (goal) return inGoal(new Place(document, goal)) ?? refuse("NoSolution", failure);
    if (action in NO_SOLUTION) return inEveryGoal(document, inGoal, failure);
    return refuse("NoSuchInteractionPoint", OUTSIDE_GOALS);
  }

  return {
    check: () => checkedOf(session.host, document),
    goal({ normalized }) {
      if (!goal) return null;
      const how = normalized ? "normalized" : "simplified";
      return { ...goalOf(document, goal, how), ...goalView(new Place(document, goal), how) };
    },
    hover() {
      const found = occurrenceAt(document, cursor);
      if (!found) return null;
      const { name, type } = hoverOver(new Place(document, null), found.meanings[0]);
      const { from, to } = found.span;
      return type === undefined ? null : { from, to, text: `${name} : ${type}` };
    },
    open: () => openHoles(document),
    act({ action, input }) {
      const { edits, after } = change(action, input);
      return [forPage(edits), openHoles(after)];
    },
    ask({ question, input }) {
      const place = new Place(document, goal ?? null);
      return question === "infer"
        ? inferType(place, input, "simplified")
        : evaluate(place, input, "normalized");
    },
  };
}

function failureOf(error: unknown, document: Document | null): Answer {
  if (error instanceof Refusal)
    return { refused: error.reports.map((report) => problemOf(report, document)) };
  const refused = (code: string, message: string) => [
    { severity: "error" as const, code, message, extent: null },
  ];
  if (error instanceof DownloadFailed)
    return { refused: refused("CannotReadFile", `${error.message} Check again to retry.`) };
  // The checker reports an overflow in a declaration itself. This one is in parsing or printing.
  const problem = isStackOverflow(error)
    ? refused("StackLimitExceeded", "This nests too deeply for the stack that a browser gives.")
    : refused("InternalError", wordProjectProblem(internalError(error)));
  return { refused: problem, crashed: true };
}

export class Answerer {
  private readonly session: Session;
  private loaded: { readonly program: Program; readonly document: Document } | null = null;

  constructor(private readonly library: Library) {
    this.session = new Session(library.host, library.args, []);
  }

  /** The editor has the history, so the session keeps one state of one file. */
  private async load(program: Program): Promise<Document> {
    const { session, loaded } = this;
    if (loaded?.program.text === program.text && loaded.program.file === program.file)
      return loaded.document;
    const path = await this.library.prepare(program);
    const document = session.load(path, program.text, []);
    session.release(path, []);
    const earlier = loaded?.document.revision.file ?? path;
    if (earlier !== path) session.close(earlier);
    this.loaded = { program, document };
    return document;
  }

  /** One request at a time. */
  async answer<K extends Kind>({ kind, params, program, cursor }: Request<K>): Promise<Answer> {
    let document = null;
    try {
      document = await this.load(program);
      return { result: handlersFor(this.session, document, cursor)[kind](params) };
    } catch (error) {
      return failureOf(error, document);
    }
  }
}
