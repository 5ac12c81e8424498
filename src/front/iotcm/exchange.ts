// One request of Agda's protocol, on the checker's thread: the steps that its commands share.
import type {
  ArgumentsOf,
  ComputeMode,
  IotcmRequest,
  RewriteMode,
} from "../../../protocol/iotcm.ts";
import { decodeText } from "../../project/encoding.ts";
import type { Host } from "../../project/host.ts";
import { namedPath } from "../../project/libraries/include-path.ts";
import type { Compat } from "../../project/options/compat.ts";
import { NO_GHC } from "../../project/options/flags.ts";
import { parentOf } from "../../project/paths.ts";
import { headingOf, isError } from "../../project/reports.ts";
import type { Filling } from "../../session/actions/give.ts";
import { AmbiguousIntroduction, introduce } from "../../session/actions/refine.ts";
import type { Split } from "../../session/actions/split/pattern-text.ts";
import type { Document } from "../../session/document/document.ts";
import { movedSpan } from "../../session/document/edits.ts";
import { Refusal } from "../../session/document/refusal.ts";
import { type GoalPlace, Place } from "../../session/goal/place.ts";
import type { Rewrite } from "../../session/goal/rewrite.ts";
import { compile, publish } from "../../session/publish/request.ts";
import { boundaryLine, boundaryOf } from "../../session/queries/boundary.ts";
import { moduleContents, type Typed } from "../../session/queries/lookup.ts";
import { contextOf, evaluate, goalType } from "../../session/queries/queries.ts";
import { whyInScope } from "../../session/queries/why-in-scope.ts";
import type { Change, Session } from "../../session/session.ts";
import {
  answersText,
  auto,
  DEFAULT_SEARCH,
  listAnswers,
  searchOptions,
  solutionOf,
} from "../../session/solve.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import { lex } from "../../syntax/lexer/lexer.ts";
import { Source } from "../../syntax/source.ts";
import { colourDocument, colourText, markProblems, type PlacedText } from "./colouring.ts";
import { allGoals, interactionPoint, interactionPoints } from "./goals.ts";
import {
  type ClientState,
  type ContextLine,
  errorTail,
  type GoalInfo,
  type Info,
  loadOpening,
  type Response,
  statusOf,
  type TypeAux,
} from "./responses.ts";
import { clauseLine, givenText, Offsets } from "./text.ts";

export interface Server {
  readonly session: Session;
  readonly host: Host;
  readonly compat: Compat;
}

export const REWRITES: Record<RewriteMode, Rewrite> = {
  AsIs: "as-is",
  Instantiated: "instantiated",
  HeadNormal: "head-normal",
  Simplified: "simplified",
  Normalised: "normalized",
};

/** To Agda's clients these end a load, and leave no goals. */
const isFatal = ({ severity, code }: Report): boolean =>
  severity === "error" || (/Import/.test(code) && severity === "deferred");

export const named = (all: readonly Typed[]) => all.map(({ name, type }) => ({ name, term: type }));

const NO_SOLUTION = "No solution found";

/** One request, and the responses that it has had so far. */
export class Exchange {
  readonly responses: Response[] = [];

  constructor(
    readonly server: Server,
    readonly request: IotcmRequest,
    public state: ClientState,
  ) {}

  send(...responses: Response[]): void {
    this.responses.push(...responses);
  }

  display(info: Info): void {
    this.send(statusOf(this.state), { kind: "DisplayInfo", info });
  }

  load(path: string, flags: readonly string[]): Document {
    this.state = { ...this.state, loaded: null, checked: false, given: [] };
    // The main thread has opened a `Cmd_load` already, so that it can tell of progress.
    if (this.request.name !== "Cmd_load") this.send(...loadOpening(this.state));
    const document = this.server.session.load(path, undefined, flags, true);
    if (this.request.highlights)
      this.send(...colourDocument(this.server.host, document), ...markProblems(document));
    if (document.reports.some(isFatal)) throw new Refusal(document.reports.filter(isError));
    const checked = document.goals.length + document.reports.length + document.metas.length === 0;
    this.state = { ...this.state, loaded: document.revision.file, checked };
    return document;
  }

  /** The request's file, loaded now if it is not the one loaded. */
  get document(): Document {
    const { session, host } = this.server;
    const path = namedPath(host, this.request.file);
    return path === this.state.loaded ? session.document(path) : this.load(path, []);
  }

  at(goal: number): GoalPlace {
    const { document } = this;
    return new Place(document, document.goal(goal), this.state);
  }

  get top(): Place {
    return new Place(this.document, null, this.state);
  }

  sendPoints(): void {
    this.send({ kind: "InteractionPoints", interactionPoints: interactionPoints(this.document) });
  }

  sendGoals(how: RewriteMode = "AsIs"): void {
    this.display(allGoals(this.document, REWRITES[how], this.state, this.server.compat));
  }

  aboutGoal({ document, goal }: GoalPlace, goalInfo: GoalInfo): void {
    this.display({
      kind: "GoalSpecific",
      interactionPoint: interactionPoint(document, goal.id),
      goalInfo,
    });
  }

  entries(place: GoalPlace, how: RewriteMode): ContextLine[] {
    return contextOf(place, REWRITES[how]).map(({ name, boundAs = name, type, ...rest }) => ({
      originalName: boundAs,
      reifiedName: name,
      binding: type,
      ...rest,
    }));
  }

  goalAndContext(place: GoalPlace, rewrite: RewriteMode, typeAux: TypeAux): void {
    const [type, entries] = [goalType(place, REWRITES[rewrite]), this.entries(place, rewrite)];
    this.aboutGoal(place, {
      kind: "GoalType",
      rewrite,
      type,
      typeAux,
      entries,
      boundary: boundaryOf(place, REWRITES[rewrite]).map(boundaryLine),
      outputForms: [],
    });
  }

  /** Colours `text`, which took the place of `goal` and starts at `start` in the client's copy. */
  colourGiven(goal: number, start: number | null, text: string): void {
    if (!this.request.highlights || !start) return;
    const { document } = this;
    const offset = this.state.given?.find((each) => each.goal === goal)?.offset;
    this.send(colourText(this.server.host, document, offset, { start, text }));
  }

  /** `inPlace` is what the client has in the hole, if it can keep that. */
  private commit(
    place: GoalPlace,
    { text, bracketed }: Filling,
    change: Change,
    inPlace?: PlacedText,
  ): void {
    const written = givenText(text, place.machine.options.unicode);
    const isKept = inPlace?.text.trim() === text;
    const giveResult = isKept
      ? { paren: bracketed }
      : { str: bracketed ? `(${written})` : written };
    this.server.session.commit(change);
    const given = [
      ...(this.state.given ?? []),
      { goal: place.goal.id, offset: place.goal.hole.span.from },
    ].map(({ goal, offset }) => ({
      goal,
      offset: movedSpan(change.edits, { from: offset, to: offset }).from,
    }));
    this.state = { ...this.state, given };
    // A client that is sent new text asks for its colours, once it has put that text in place.
    if (isKept) this.colourGiven(place.goal.id, inPlace.start, inPlace.text);
    this.send({
      kind: "GiveAction",
      interactionPoint: interactionPoint(place.document, place.goal.id),
      giveResult,
    });
  }

  private put(place: GoalPlace, filling: Filling, inPlace?: PlacedText): void {
    this.commit(place, filling, this.server.session.preview(place.document, filling), inPlace);
    this.sendGoals();
    this.sendPoints();
  }

  putInput(
    plan: (place: GoalPlace, text: string) => Filling,
    { goal, start, text }: ArgumentsOf<"Cmd_refine">,
  ): void {
    if (text.trim() === "") return this.sendPoints();
    const place = this.at(goal);
    this.put(place, plan(place, text), start === null ? undefined : { start, text });
  }

  intro({ goal, on }: ArgumentsOf<"Cmd_intro">): void {
    const place = this.at(goal);
    try {
      return this.put(place, introduce(place, on));
    } catch (error) {
      if (error instanceof AmbiguousIntroduction)
        this.display({ kind: "IntroConstructorUnknown", constructors: error.constructors });
      else if (error instanceof Refusal && error.reports[0].code === "Interaction.IntroNotFound")
        this.display({ kind: "IntroNotFound" });
      else throw error;
      this.sendPoints();
    }
  }

  solve(goals: readonly number[], how: RewriteMode): void {
    const solutions = goals.flatMap((id) => {
      const place = this.at(id);
      const solution = solutionOf(place, REWRITES[how]);
      return solution ? { interactionPoint: id, expression: solution.text } : [];
    });
    this.send({ kind: "SolveAll", solutions });
    this.sendPoints();
  }

  /** The client makes the edit and reloads, so nothing is committed. */
  sendClauses({ document, goal, machine }: GoalPlace, { inLambda, clauses }: Split): void {
    this.send({
      kind: "MakeCase",
      interactionPoint: interactionPoint(document, goal.id),
      variant: inLambda ? "ExtendedLambda" : "Function",
      clauses: clauses.map((clause) => clauseLine(clause, machine.options.unicode)),
    });
  }

  autoOne(id: number, text: string): void {
    const { session } = this.server;
    const place = this.at(id);
    const options = searchOptions(place, text);
    const found = options.lists ? null : auto(session, place, options);
    if (!found) {
      const listed = options.lists ? answersText(listAnswers(session, place, options)) : "";
      this.display({ kind: "Auto", info: listed || NO_SOLUTION });
    } else if ("clauses" in found.answer) {
      // Each clause that answers a `with` is a line of its own.
      const clauses = found.answer.clauses.flatMap((each) => each.split(/\r?\n *(?=\.\.\. \|)/));
      this.sendClauses(place, { ...found.answer, clauses });
    } else this.commit(place, found.answer, found.change);
    this.sendPoints();
  }

  /** A client reloads after new clauses, and would lose the other answers. */
  autoAll(): void {
    const solved = this.goalIds.filter((id) => {
      const place = this.at(id);
      const found = auto(this.server.session, place, { ...DEFAULT_SEARCH, writesClauses: false });
      if (found && "text" in found.answer) this.commit(place, found.answer, found.change);
      return found;
    });
    if (solved.length === 0) this.display({ kind: "Auto", info: NO_SOLUTION });
    this.sendPoints();
  }

  normalForm(place: Place, mode: ComputeMode, text: string): string {
    const how = mode === "HeadCompute" ? "head-normal" : "normalized";
    if (mode !== "UseShowInstance") return evaluate(place, text, how, mode === "IgnoreAbstract");
    const shown = evaluate(place, `show (${text})`, how, true);
    const [{ literal }, ...rest] = lex(new Source(shown)).tokens;
    return literal?.kind === "string" && rest.length === 0 ? literal.value : shown;
  }

  get timing() {
    return { time: null, commandState: { interactionPoints: this.goalIds, currentFile: null } };
  }

  contents(place: Place, how: RewriteMode, text: string): void {
    const { modules, names } = moduleContents(place, text, REWRITES[how]);
    this.display({ kind: "ModuleContents", names: modules, contents: named(names), telescope: [] });
  }

  why(place: Place, thing: string): void {
    const filepath = parentOf(place.document.revision.file);
    this.display({
      kind: "WhyInScope",
      thing,
      filepath,
      message: whyInScope(place, thing, this.server.host, this.server.compat),
    });
  }

  show(display: Partial<ClientState>): void {
    this.state = { ...this.state, ...display };
    this.send(statusOf(this.state));
  }

  /** `QuickLaTeX` checks scopes only, so it loads nothing. */
  compile(backend: string, path: string, flags: readonly string[]): void {
    const { session, host, compat } = this.server;
    if (backend === "QuickLaTeX") {
      const file = namedPath(host, path);
      publish(session, "latex", { file, flags: [...flags, "--only-scope-checking"] });
      return this.display({ kind: "CompilationOk", backend, errors: [], warnings: [] });
    }
    if (!["HTML", "LaTeX", "JS"].includes(backend))
      this.unsupported(
        backend.startsWith("GHC") ? `the GHC back end: ${NO_GHC}` : `the ${backend} back end`,
      );
    const document = this.load(path, flags);
    if (backend === "JS") compile(session, document.revision);
    else publish(session, backend === "HTML" ? "html" : "latex", document.revision);
    const { warnings } = allGoals(document, "as-is", this.state, compat);
    this.display({ kind: "CompilationOk", backend, errors: [], warnings });
    this.sendPoints();
  }

  unsupported(feature: string): never {
    return this.document.refuse("Unsupported", `Lacuna does not support ${feature}.`, null);
  }

  get goalIds(): number[] {
    return this.document.goals.map(({ id }) => id);
  }

  fail(reports: readonly Report[]): void {
    const { host, compat } = this.server;
    const message = reports
      .map((report) => `${headingOf(report, compat)}\n${report.message}`)
      .join("\n\n");
    const [{ file, range }] = reports;
    // After a give, the server's text is no longer the client's, and only a load's places hold.
    const bytes = this.state.loaded === null ? host.read(file) : undefined;
    const source = bytes && new Source(decodeText(bytes).text);
    const [from, to] = source
      ? [range.start, range.end].map((end) => new Offsets(source).point(source.offset(end)).pos)
      : [];
    this.send(...errorTail(this.state, message, source && { file, from, to }));
  }
}
