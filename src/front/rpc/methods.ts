// The JSON-RPC methods, on the checker's thread: from their parameters to the session, and back.
import type { Method, Params, Result } from "../../../protocol/methods.ts";
import { wordSummary } from "../../interface/export/wording.ts";
import { postulatesOf, wordAssumption } from "../../project/build/postulates.ts";
import { Selection } from "../../project/build/verifier.ts";
import { compatFor } from "../../project/options/compat.ts";
import { isError } from "../../project/reports.ts";
import { type Action, fill, give } from "../../session/actions/give.ts";
import { addMissingClauses } from "../../session/actions/missing-clauses.ts";
import { introduce, refine } from "../../session/actions/refine.ts";
import { caseSplit } from "../../session/actions/split/case-split.ts";
import { inEveryGoal } from "../../session/all-goals.ts";
import type { Document } from "../../session/document/document.ts";
import { Refusal } from "../../session/document/refusal.ts";
import { type Display, type GoalPlace, Place } from "../../session/goal/place.ts";
import type { Rewrite } from "../../session/goal/rewrite.ts";
import { compile, publish } from "../../session/publish/request.ts";
import { actualBoundary } from "../../session/queries/boundary.ts";
import { helperSignature } from "../../session/queries/helper-function.ts";
import { moduleContents, searchAbout } from "../../session/queries/lookup.ts";
import {
  evaluate,
  goalSummaries,
  goalView,
  inferType,
  metaSummaries,
} from "../../session/queries/queries.ts";
import { whyInScope } from "../../session/queries/why-in-scope.ts";
import type { Change, Session } from "../../session/session.ts";
import {
  auto,
  DEFAULT_SEARCH,
  elaborated,
  listAnswers,
  searchOptions,
  solutionOf,
} from "../../session/solve.ts";
import { countCodePoints } from "../../syntax/source.ts";
import { diagnosticOf } from "../cli/batch-output.ts";
import { LACUNA_VERSION } from "../cli/help.ts";
import type { RpcAnswer, RpcRequest } from "../node/messages.ts";
import { assistHandlers, editsIn } from "./assist.ts";
import { HighlightChanges } from "./highlight-changes.ts";
import { highlight } from "./highlight.ts";

type Handlers = { [M in Method]: (params: Params<M>) => Result<M> };

function stateOf(document: Document, how: Rewrite = "as-is", display?: Display): Result<"load"> {
  return {
    state: document.revision.number,
    goals: goalSummaries(document, how, display),
    metas: metaSummaries(document, display),
    diagnostics: document.reports.map(diagnosticOf),
  };
}

function handlersFor(session: Session, agdaVersion: string): Handlers {
  function goalPlace({
    file,
    goal,
    ...display
  }: Display & { file?: string; goal: number }): GoalPlace {
    const document = session.document(file);
    return new Place(document, document.goal(goal), display);
  }

  const anyPlace = ({ goal, ...params }: Display & { file?: string; goal?: number }): Place =>
    goal === undefined
      ? new Place(session.document(params.file), null, params)
      : goalPlace({ ...params, goal });

  const highlighted = new Map<string, HighlightChanges>();

  function commit(change: Change): Result<"give"> {
    const edits = editsIn(change.before.source, change.edits);
    const state = stateOf(change.after);
    session.commit(change);
    return { ...state, edits };
  }

  function act(params: { file?: string; goal: number }, plan: (place: GoalPlace) => Action) {
    const place = goalPlace(params);
    return commit(session.preview(place.document, plan(place)));
  }

  return {
    load: ({ file, text, flags = [] }) => stateOf(session.load(file, text, flags)),
    goals: (params) => stateOf(session.document(params.file), params.rewrite, params),
    "goal-type"({ rewrite = "simplified", ...params }) {
      return goalView(goalPlace(params), rewrite);
    },
    give: (params) =>
      act(params, (place) => ({ ...give(place, params.expression), force: params.force })),
    refine: ({ expression = "", ...params }) =>
      act(params, (place) => (expression.trim() ? refine(place, expression) : introduce(place))),
    "case-split": (params) => act(params, (place) => caseSplit(place, params.variables)),
    normalize: (params) => ({
      expression: evaluate(
        anyPlace(params),
        params.expression,
        params.headNormal ? "head-normal" : "normalized",
        params.ignoreAbstract,
      ),
    }),
    infer({ expression, rewrite = "simplified", ...params }) {
      const place = anyPlace(params);
      const type = inferType(place, expression, rewrite);
      const boundary = actualBoundary(place, expression, rewrite);
      return boundary.length > 0 ? { type, boundary } : { type };
    },
    auto(params) {
      const place = goalPlace(params);
      const found = auto(session, place, {
        ...searchOptions(place, params.options ?? ""),
        ...params,
      });
      return commit(
        found?.change ?? place.refuse("Interaction.NoSolution", "The search found no solution."),
      );
    },
    "auto-list"({ options = "", count, ...params }) {
      const place = goalPlace(params);
      const wanted = { ...searchOptions(place, options), ...params };
      return { answers: listAnswers(session, place, wanted, count) };
    },
    "auto-all"(params) {
      const options = { ...DEFAULT_SEARCH, ...params };
      const search = (place: GoalPlace) => auto(session, place, options)?.change ?? null;
      return commit(
        inEveryGoal(session.document(params.file), search, "The search found no solution."),
      );
    },
    "solve-all"({ file, rewrite = "simplified" }) {
      const solve = (place: GoalPlace) => {
        const solution = solutionOf(place, rewrite);
        return solution && session.preview(place.document, fill(place, solution));
      };
      return commit(inEveryGoal(session.document(file), solve, "Nothing determines a goal yet."));
    },
    solve: ({ rewrite = "simplified", ...params }) =>
      act(params, (place) =>
        fill(
          place,
          solutionOf(place, rewrite) ??
            place.refuse("Interaction.NoSolution", "Nothing determines this goal yet."),
        ),
      ),
    elaborate: ({ expression, rewrite = "simplified", ...params }) => ({
      expression: elaborated(goalPlace(params), expression, rewrite).text,
    }),
    "module-contents": ({ module = "", rewrite = "simplified", ...params }) =>
      moduleContents(anyPlace(params), module, rewrite),
    "search-about": ({ query, rewrite = "as-is", ...params }) => ({
      names: searchAbout(anyPlace(params), query, rewrite),
    }),
    "why-in-scope": (params) => ({
      explanation: whyInScope(anyPlace(params), params.name, session.host, compatFor(agdaVersion)),
    }),
    "helper-function": ({ expression, rewrite = "simplified", ...params }) => ({
      signature: helperSignature(goalPlace(params), expression, rewrite),
    }),
    "add-clauses"({ file, position }) {
      const document = session.document(file);
      return commit(
        session.preview(document, addMissingClauses(document, document.source.offset(position))),
      );
    },
    ...assistHandlers(session),
    postulates({ file }) {
      const { analysis, reports } = session.document(file);
      const reliances = postulatesOf(analysis);
      if (!reliances) throw new Refusal(reports.filter(isError));
      const definitions = reliances.map(({ name, range, assumptions }) => ({
        name,
        range,
        assumptions: assumptions.map((each) => ({
          kind: each.kind,
          name: each.name,
          description: wordAssumption(each),
        })),
      }));
      return { definitions };
    },
    verify({ file }) {
      const { analysis, reports, revision } = session.document(file);
      if (reports.some(isError)) throw new Refusal(reports.filter(isError));
      const selection = new Selection(session.setupWith(revision.file, revision.flags));
      selection.addAnalysis(revision.file, analysis);
      const verified = selection.verify();
      const { summary } = verified;
      return {
        complete: summary.unverified === 0,
        ...summary,
        postulates: [...summary.postulates],
        summary: wordSummary(summary).trimEnd(),
        diagnostics: verified.reports.map(diagnosticOf),
      };
    },
    highlight: ({ file }) => highlight(session.host, session.document(file)),
    "highlight-changes"({ file, base }) {
      const document = session.document(file);
      const { revision, source } = document;
      const changes = highlighted.get(revision.file) ?? new HighlightChanges();
      highlighted.set(revision.file, changes);
      const length = countCodePoints(source.text, 0, source.text.length);
      return changes.reply(highlight(session.host, document), length, base);
    },
    publish({ file, backend, flags = [] }) {
      const revision = session.revision(file);
      return {
        files: publish(session, backend, { ...revision, flags: [...revision.flags, ...flags] }),
      };
    },
    compile({ file, flags = [] }) {
      const revision = session.revision(file);
      return compile(session, { ...revision, flags: [...revision.flags, ...flags] });
    },
    text: ({ file }) => ({ text: session.revision(file).text }),
    save: ({ file, force = false }) => session.save(file, force) ?? {},
    restore: ({ state, file }) => commit(session.previewRestore(state, file)),
    release: ({ file, keep = [] }) => session.release(file, keep) ?? {},
    close({ file }) {
      highlighted.delete(session.revision(file).file);
      session.close(file);
      return {};
    },
    version: () => ({ lacuna: LACUNA_VERSION, agda: agdaVersion }),
  };
}

/** Any other exception is a bug. It ends the thread, and the main thread starts another. */
export function answerer(
  session: Session,
  agdaVersion: string,
): (request: RpcRequest) => RpcAnswer {
  const handlers = handlersFor(session, agdaVersion);
  return ({ method, params }) => {
    try {
      // The main thread has checked the parameters against this method's schema.
      const result = (handlers[method] as (params: unknown) => unknown)(params);
      return { result };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { refused: error.reports.map(diagnosticOf) };
    }
  };
}
