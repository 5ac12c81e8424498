// Agda's interaction commands, on the checker's thread: from a request to the session, and back.
import type {
  ArgumentsOf,
  CommandName,
  ComputeMode,
  IotcmRequest,
  RewriteMode,
} from "../../../protocol/iotcm.ts";
import type { Compat } from "../../project/compat.ts";
import { decodeText } from "../../project/encoding.ts";
import type { Host } from "../../project/host.ts";
import { namedPath } from "../../project/include-path.ts";
import { parentOf } from "../../project/paths.ts";
import { headingOf, isError, type Report } from "../../project/reports.ts";
import type { SearchOptions } from "../../session/auto/search.ts";
import type { Document } from "../../session/document.ts";
import { fill, give, type Filling } from "../../session/give.ts";
import { helperSignature } from "../../session/helper-function.ts";
import { moduleContents, searchAbout, whyInScope, type Typed } from "../../session/lookup.ts";
import { Place, type GoalPlace } from "../../session/place.ts";
import { publish } from "../../session/publish/request.ts";
import { checkedText, contextOf, evaluate, goalType, inferType } from "../../session/queries.ts";
import { AmbiguousIntroduction, introduce, refine } from "../../session/refine.ts";
import { Refusal } from "../../session/refusal.ts";
import type { Rewrite } from "../../session/rewrite.ts";
import type { Change, Session } from "../../session/session.ts";
import { auto, DEFAULT_SEARCH, elaborated, solutionOf } from "../../session/solve.ts";
import { caseSplit } from "../../session/split/case-split.ts";
import { lex } from "../../syntax/lexer.ts";
import { formatOf } from "../../syntax/literate.ts";
import { Source } from "../../syntax/source.ts";
import { allGoals, constraintsOf, interactionPoint, interactionPoints } from "./goals.ts";
import { nameHighlights, tokenHighlights } from "./highlights.ts";
import { errorTail, highlighting, loadOpening, statusOf } from "./responses.ts";
import type { Answer, ClientState, Entry, GoalInfo, Info, Response, TypeAux } from "./responses.ts";
import { clauseLine, givenText, Offsets } from "./text.ts";

export interface Server {
  readonly session: Session;
  readonly host: Host;
  readonly compat: Compat;
}

type Handlers = {
  [Name in Exclude<CommandName, "Cmd_abort" | "Cmd_exit">]: (args: ArgumentsOf<Name>) => void;
};

const REWRITES: Record<RewriteMode, Rewrite> = {
  AsIs: "as-is",
  Instantiated: "instantiated",
  HeadNormal: "head-normal",
  Simplified: "simplified",
  Normalised: "normalized",
};

/** To Agda's clients these end a load, and leave no goals. */
const isFatal = ({ severity, code }: Report): boolean =>
  severity === "error" || (/Import/.test(code) && severity === "deferred");

const named = (all: readonly Typed[]) => all.map(({ name, type }) => ({ name, term: type }));

/** Hints, `-t SECONDS` or `-t 500ms`, and `-m` or `-u` for the module's or the scope's definitions. */
function searchOptions(place: GoalPlace, text: string): SearchOptions {
  const limit = /(?<!\S)-t\s*(\d+)(ms|s)?/.exec(text);
  const milliseconds = limit
    ? Number(limit[1]) * (limit[2] === "ms" ? 1 : 1000)
    : DEFAULT_SEARCH.milliseconds;
  const words: string[] = text.replace(limit?.[0] ?? "", "").match(/\S+/g) ?? [];
  const flags = words.filter((word) => /^-[a-z]$/.test(word));
  const other = flags.find((flag) => flag !== "-m" && flag !== "-u");
  if (other) place.refuse("Unsupported", `Lacuna's proof search lacks the option ${other}.`);
  const definitions = flags.includes("-u") ? "scope" : flags.includes("-m") ? "module" : "none";
  return { milliseconds, definitions, hints: words.filter((word) => !flags.includes(word)) };
}

/** One request, and the responses that it has had so far. */
class Exchange {
  readonly responses: Response[] = [];

  constructor(
    private readonly server: Server,
    private readonly request: IotcmRequest,
    public state: ClientState,
  ) {}

  private send(...responses: Response[]): void {
    this.responses.push(...responses);
  }

  private display(info: Info): void {
    this.send(statusOf(this.state), { kind: "DisplayInfo", info });
  }

  private load(path: string, flags: readonly string[]): Document {
    this.state = { ...this.state, loaded: null, checked: false };
    // The main thread has opened a `Cmd_load` already, so that it can tell of progress.
    if (this.request.name !== "Cmd_load") this.send(...loadOpening(this.state));
    const document = this.server.session.load(path, undefined, flags, true);
    if (this.request.highlights)
      this.send(
        highlighting(tokenHighlights(document.analysis.parsed)),
        highlighting(nameHighlights(this.server.host, document)),
      );
    if (document.reports.some(isFatal)) throw new Refusal(document.reports.filter(isError));
    const checked = document.goals.length + document.reports.length + document.metas.length === 0;
    this.state = { ...this.state, loaded: document.revision.file, checked };
    return document;
  }

  /** The request's file, loaded now if it is not the one loaded. */
  private get document(): Document {
    const { session, host } = this.server;
    const path = namedPath(host, this.request.file);
    return path === this.state.loaded ? session.document(path) : this.load(path, []);
  }

  private at(goal: number): GoalPlace {
    const { document } = this;
    return new Place(document, document.goal(goal), this.state);
  }

  private get top(): Place {
    return new Place(this.document, null, this.state);
  }

  private sendPoints(): void {
    this.send({ kind: "InteractionPoints", interactionPoints: interactionPoints(this.document) });
  }

  private sendGoals(how: RewriteMode = "AsIs"): void {
    this.display(allGoals(this.document, REWRITES[how], this.state, this.server.compat));
  }

  private aboutGoal({ document, goal }: GoalPlace, goalInfo: GoalInfo): void {
    this.display({
      kind: "GoalSpecific",
      interactionPoint: interactionPoint(document, goal.id),
      goalInfo,
    });
  }

  private entries(place: GoalPlace, how: RewriteMode): Entry[] {
    return contextOf(place, REWRITES[how]).map(({ name, boundAs = name, type, ...rest }) => ({
      originalName: boundAs,
      reifiedName: name,
      binding: type,
      ...rest,
    }));
  }

  private goalAndContext(place: GoalPlace, rewrite: RewriteMode, typeAux: TypeAux): void {
    const [type, entries] = [goalType(place, REWRITES[rewrite]), this.entries(place, rewrite)];
    this.aboutGoal(place, {
      kind: "GoalType",
      rewrite,
      type,
      typeAux,
      entries,
      boundary: [],
      outputForms: [],
    });
  }

  /** `inPlace` is the text that the client has in the hole, if it can keep that. */
  private commit(
    place: GoalPlace,
    { text, bracketed }: Filling,
    change: Change,
    inPlace?: string,
  ): void {
    const written = givenText(text, place.machine.options.unicode);
    const giveResult =
      inPlace?.trim() === text
        ? { paren: bracketed }
        : { str: bracketed ? `(${written})` : written };
    this.server.session.commit(change);
    this.send({
      kind: "GiveAction",
      interactionPoint: interactionPoint(place.document, place.goal.id),
      giveResult,
    });
  }

  private put(place: GoalPlace, filling: Filling, inPlace?: string): void {
    this.commit(place, filling, this.server.session.preview(place.document, filling), inPlace);
    this.sendGoals();
    this.sendPoints();
  }

  private putInput(
    plan: (place: GoalPlace, text: string) => Filling,
    { goal, hasRange, text }: ArgumentsOf<"Cmd_refine">,
  ): void {
    if (text.trim() === "") return this.sendPoints();
    const place = this.at(goal);
    this.put(place, plan(place, text), hasRange ? text : undefined);
  }

  private intro({ goal, on }: ArgumentsOf<"Cmd_intro">): void {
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

  private solve(goals: readonly number[], how: RewriteMode): void {
    const solutions = goals.flatMap((id) => {
      const place = this.at(id);
      const solution = solutionOf(place, REWRITES[how]);
      return solution ? { interactionPoint: id, expression: solution.text } : [];
    });
    this.send({ kind: "SolveAll", solutions });
    this.sendPoints();
  }

  private auto(goals: readonly number[], text: string): void {
    const solved = goals.filter((id) => {
      const place = this.at(id);
      const found = auto(this.server.session, place, searchOptions(place, text));
      if (found) this.commit(place, found.filling, found.change);
      return found;
    });
    if (solved.length === 0) this.display({ kind: "Auto", info: "No solution found" });
    this.sendPoints();
  }

  private normalForm(place: Place, mode: ComputeMode, text: string): string {
    const how = mode === "HeadCompute" ? "head-normal" : "normalized";
    if (mode !== "UseShowInstance") return evaluate(place, text, how, mode === "IgnoreAbstract");
    const shown = evaluate(place, `show (${text})`, how, true);
    const [{ literal }, ...rest] = lex(new Source(shown)).tokens;
    return literal?.kind === "string" && rest.length === 0 ? literal.value : shown;
  }

  private get timing() {
    const interactionPoints = this.document.goals.map(({ id }) => id);
    return { time: null, commandState: { interactionPoints, currentFile: null } };
  }

  private contents(place: Place, how: RewriteMode, text: string): void {
    const { modules, names } = moduleContents(place, text, REWRITES[how]);
    this.display({ kind: "ModuleContents", names: modules, contents: named(names), telescope: [] });
  }

  private why(place: Place, thing: string): void {
    const filepath = parentOf(place.document.revision.file);
    this.display({ kind: "WhyInScope", thing, filepath, message: whyInScope(place, thing) });
  }

  private highlightFile(path: string, remove: boolean): void {
    const { host } = this.server;
    const bytes = host.read(namedPath(host, path));
    if (!bytes) return;
    const source = new Source(decodeText(bytes).text, formatOf(path));
    this.send(highlighting(tokenHighlights({ source, ...lex(source) }), remove));
  }

  private show(display: Partial<ClientState>): void {
    this.state = { ...this.state, ...display };
    this.send(statusOf(this.state));
  }

  /** `QuickLaTeX` checks scopes only, so it loads nothing. */
  private compile(backend: string, path: string, flags: readonly string[]): void {
    const { session, host, compat } = this.server;
    if (backend === "QuickLaTeX") {
      const file = namedPath(host, path);
      publish(session, "latex", { file, flags: [...flags, "--only-scope-checking"] });
      return this.display({ kind: "CompilationOk", backend, errors: [], warnings: [] });
    }
    if (backend !== "HTML" && backend !== "LaTeX") this.unsupported(`the ${backend} back end`);
    const document = this.load(path, flags);
    publish(session, backend === "HTML" ? "html" : "latex", document.revision);
    const { warnings } = allGoals(document, "as-is", this.state, compat);
    this.display({ kind: "CompilationOk", backend, errors: [], warnings });
    this.sendPoints();
  }

  private unsupported(feature: string): never {
    return this.document.refuse("Unsupported", `Lacuna does not support ${feature}.`, null);
  }

  private get goalIds(): number[] {
    return this.document.goals.map(({ id }) => id);
  }

  readonly handlers: Handlers = {
    Cmd_load: ({ path, flags }) => {
      const document = this.load(path, flags);
      this.display(allGoals(document, "as-is", this.state, this.server.compat));
      this.send({ kind: "InteractionPoints", interactionPoints: interactionPoints(document) });
    },
    Cmd_load_no_metas: ({ path }) => {
      const document = this.load(path, []);
      const errors = document.reports.filter(isError);
      if (errors.length > 0) throw new Refusal(errors);
      const span = document.goals[0]?.hole.span ?? document.metas[0]?.span;
      if (span) document.refuse("UnsolvedMetaVariables", "Something here is not solved.", span);
    },
    Cmd_compile: ({ word, path, flags }) => this.compile(word, path, flags),
    Cmd_backend_top: () => this.unsupported("back ends"),
    Cmd_backend_hole: () => this.unsupported("back ends"),
    Cmd_helper_function: ({ rewrite, goal, text }) => {
      const signature = helperSignature(this.at(goal), text, REWRITES[rewrite]);
      this.aboutGoal(this.at(goal), { kind: "HelperFunction", signature: `${signature}\n` });
    },
    Cmd_metas: ({ rewrite }) => this.sendGoals(rewrite),
    Cmd_constraints: () => this.display(constraintsOf(this.document, this.state)),
    Cmd_give: (args) =>
      this.putInput(
        (place, text) => ({ ...give(place, text), force: args.word === "WithForce" }),
        args,
      ),
    Cmd_refine: (args) => this.putInput(refine, args),
    Cmd_elaborate_give: ({ rewrite, ...args }) =>
      this.putInput((place, text) => fill(place, elaborated(place, text, REWRITES[rewrite])), {
        ...args,
        hasRange: false,
      }),
    Cmd_intro: (args) => this.intro(args),
    Cmd_refine_or_intro: (args) =>
      args.text.trim() ? this.putInput(refine, args) : this.intro(args),
    Cmd_make_case: ({ goal, text }) => {
      const place = this.at(goal);
      const split = caseSplit(place, text);
      // The client makes the edit and reloads, so the split is checked and not committed.
      this.server.session.preview(place.document, split);
      this.send({
        kind: "MakeCase",
        interactionPoint: interactionPoint(place.document, goal),
        variant: split.inLambda ? "ExtendedLambda" : "Function",
        clauses: split.clauses.map((clause) => clauseLine(clause, place.machine.options.unicode)),
      });
      this.sendPoints();
    },
    Cmd_solveAll: ({ rewrite }) => this.solve(this.goalIds, rewrite),
    Cmd_solveOne: ({ rewrite, goal }) => this.solve([goal], rewrite),
    Cmd_autoOne: ({ goal, text }) => this.auto([goal], text),
    Cmd_autoAll: () => this.auto(this.goalIds, ""),
    Cmd_goal_type: ({ rewrite, goal }) =>
      this.aboutGoal(this.at(goal), {
        kind: "CurrentGoal",
        rewrite,
        type: goalType(this.at(goal), REWRITES[rewrite]),
      }),
    Cmd_context: ({ rewrite, goal }) => {
      const context = this.entries(this.at(goal), rewrite);
      this.display({
        kind: "Context",
        interactionPoint: interactionPoint(this.document, goal),
        context,
      });
    },
    Cmd_goal_type_context: ({ rewrite, goal }) =>
      this.goalAndContext(this.at(goal), rewrite, { kind: "GoalOnly" }),
    Cmd_goal_type_context_infer: ({ rewrite, goal, text }) => {
      const place = this.at(goal);
      const expr = text.trim() && inferType(place, text, REWRITES[rewrite]);
      this.goalAndContext(
        place,
        rewrite,
        expr ? { kind: "GoalAndHave", expr } : { kind: "GoalOnly" },
      );
    },
    Cmd_goal_type_context_check: ({ rewrite, goal, text }) => {
      const place = this.at(goal);
      this.goalAndContext(place, rewrite, {
        kind: "GoalAndElaboration",
        term: checkedText(place, text, REWRITES[rewrite]),
      });
    },
    Cmd_infer: ({ rewrite, goal, text }) =>
      this.aboutGoal(this.at(goal), {
        kind: "InferredType",
        expr: inferType(this.at(goal), text, REWRITES[rewrite]),
      }),
    Cmd_infer_toplevel: ({ rewrite, text }) =>
      this.display({
        kind: "InferredType",
        expr: inferType(this.top, text, REWRITES[rewrite]),
        ...this.timing,
      }),
    Cmd_compute: ({ compute, goal, text }) =>
      this.aboutGoal(this.at(goal), {
        kind: "NormalForm",
        computeMode: compute,
        expr: this.normalForm(this.at(goal), compute, text),
      }),
    Cmd_compute_toplevel: ({ compute, text }) =>
      this.display({
        kind: "NormalForm",
        computeMode: compute,
        expr: this.normalForm(this.top, compute, text),
        ...this.timing,
      }),
    Cmd_show_module_contents: ({ rewrite, goal, text }) =>
      this.contents(this.at(goal), rewrite, text),
    Cmd_show_module_contents_toplevel: ({ rewrite, text }) =>
      this.contents(this.top, rewrite, text),
    Cmd_search_about_toplevel: ({ rewrite, text }) => {
      if (text.trim() === "") return;
      this.display({
        kind: "SearchAbout",
        search: text,
        results: named(searchAbout(this.top, text, REWRITES[rewrite])),
      });
    },
    Cmd_why_in_scope: ({ goal, text }) => this.why(this.at(goal), text),
    Cmd_why_in_scope_toplevel: ({ text }) => this.why(this.top, text),
    Cmd_load_highlighting_info: ({ path }) => {
      this.send(statusOf(this.state));
      if (this.request.highlights) this.highlightFile(path, false);
    },
    Cmd_tokenHighlighting: ({ path }) => this.highlightFile(path, true),
    Cmd_highlight: () => this.sendPoints(),
    ShowImplicitArgs: ({ on }) => this.show({ showImplicit: on }),
    ToggleImplicitArgs: () => this.show({ showImplicit: !this.state.showImplicit }),
    ShowIrrelevantArgs: ({ on }) => this.show({ showIrrelevant: on }),
    ToggleIrrelevantArgs: () => this.show({ showIrrelevant: !this.state.showIrrelevant }),
    Cmd_show_version: () => this.display({ kind: "Version", version: this.server.compat.version }),
  };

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

export function answerIotcm(server: Server, request: IotcmRequest, state: ClientState): Answer {
  const exchange = new Exchange(server, request, state);
  try {
    // The grammar has given each command its own arguments.
    (exchange.handlers[request.name as keyof Handlers] as (args: unknown) => void)(request.args);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    exchange.fail(error.reports);
  }
  return { responses: exchange.responses, state: exchange.state };
}
