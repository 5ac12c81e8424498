// What each of Agda's interaction commands does.
import type { ArgumentsOf, CommandName, IotcmRequest } from "../../../protocol/iotcm.ts";
import { isError } from "../../project/reports.ts";
import { fill, give } from "../../session/actions/give.ts";
import { refine } from "../../session/actions/refine.ts";
import { caseSplit } from "../../session/actions/split/case-split.ts";
import { Refusal } from "../../session/document/refusal.ts";
import { actualBoundary, boundaryLine } from "../../session/queries/boundary.ts";
import { helperSignature } from "../../session/queries/helper-function.ts";
import { searchAbout } from "../../session/queries/lookup.ts";
import { checkedText, goalType, inferType } from "../../session/queries/queries.ts";
import { elaborated } from "../../session/solve.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import { colourFile, colourTokens } from "./colouring.ts";
import { Exchange, named, REWRITES, type Server } from "./exchange.ts";
import { allGoals, constraintsOf, interactionPoint, interactionPoints } from "./goals.ts";
import { type Answer, type ClientState, statusOf } from "./responses.ts";

type Handlers = {
  [Name in Exclude<CommandName, "Cmd_abort" | "Cmd_exit">]: (args: ArgumentsOf<Name>) => void;
};

function handlersFor(exchange: Exchange): Handlers {
  return {
    Cmd_load: ({ path, flags }) => {
      const document = exchange.load(path, flags);
      exchange.display(allGoals(document, "as-is", exchange.state, exchange.server.compat));
      exchange.send({ kind: "InteractionPoints", interactionPoints: interactionPoints(document) });
    },
    Cmd_load_no_metas: ({ path }) => {
      const document = exchange.load(path, []);
      const errors = document.reports.filter(isError);
      if (errors.length > 0) throw new Refusal(errors);
      const span = document.goals[0]?.hole.span ?? document.metas[0]?.span;
      if (span) document.refuse("UnsolvedMetaVariables", "Something here is not solved.", span);
    },
    Cmd_compile: ({ word, path, flags }) => exchange.compile(word, path, flags),
    Cmd_backend_top: () => exchange.unsupported("back ends"),
    Cmd_backend_hole: () => exchange.unsupported("back ends"),
    Cmd_helper_function: ({ rewrite, goal, text }) => {
      const signature = helperSignature(exchange.at(goal), text, REWRITES[rewrite]);
      exchange.aboutGoal(exchange.at(goal), {
        kind: "HelperFunction",
        signature: `${signature}\n`,
      });
    },
    Cmd_metas: ({ rewrite }) => exchange.sendGoals(rewrite),
    Cmd_constraints: () => exchange.display(constraintsOf(exchange.document, exchange.state)),
    Cmd_give: (args) =>
      exchange.putInput(
        (place, text) => ({
          ...give(place, text, args.start === null ? "reprinted" : "in-place"),
          force: args.word === "WithForce",
        }),
        args,
      ),
    Cmd_refine: (args) => exchange.putInput(refine, args),
    Cmd_elaborate_give: ({ rewrite, ...args }) =>
      exchange.putInput((place, text) => fill(place, elaborated(place, text, REWRITES[rewrite])), {
        ...args,
        start: null,
      }),
    Cmd_intro: (args) => exchange.intro(args),
    Cmd_refine_or_intro: (args) =>
      args.text.trim() ? exchange.putInput(refine, args) : exchange.intro(args),
    Cmd_make_case: ({ goal, text }) => {
      const place = exchange.at(goal);
      const split = caseSplit(place, text);
      try {
        exchange.server.session.preview(place.document, split);
      } catch (error) {
        // As in Agda, whether the new clauses are seen to cover is left to that reload.
        const isCoverage = ({ code }: Report) => code === "SplitError.UnificationStuck";
        if (!(error instanceof Refusal) || !error.reports.every(isCoverage)) throw error;
      }
      exchange.sendClauses(place, split);
      exchange.sendPoints();
    },
    Cmd_solveAll: ({ rewrite }) => exchange.solve(exchange.goalIds, rewrite),
    Cmd_solveOne: ({ rewrite, goal }) => exchange.solve([goal], rewrite),
    Cmd_autoOne: ({ goal, text }) => exchange.autoOne(goal, text),
    Cmd_autoAll: () => exchange.autoAll(),
    Cmd_goal_type: ({ rewrite, goal }) =>
      exchange.aboutGoal(exchange.at(goal), {
        kind: "CurrentGoal",
        rewrite,
        type: goalType(exchange.at(goal), REWRITES[rewrite]),
      }),
    Cmd_context: ({ rewrite, goal }) => {
      const context = exchange.entries(exchange.at(goal), rewrite);
      exchange.display({
        kind: "Context",
        interactionPoint: interactionPoint(exchange.document, goal),
        context,
      });
    },
    Cmd_goal_type_context: ({ rewrite, goal }) =>
      exchange.goalAndContext(exchange.at(goal), rewrite, { kind: "GoalOnly" }),
    Cmd_goal_type_context_infer: ({ rewrite, goal, text }) => {
      const place = exchange.at(goal);
      const expr = text.trim() && inferType(place, text, REWRITES[rewrite]);
      if (!expr) return exchange.goalAndContext(place, rewrite, { kind: "GoalOnly" });
      const boundary = actualBoundary(place, text, REWRITES[rewrite]).map(boundaryLine);
      exchange.goalAndContext(place, rewrite, {
        kind: "GoalAndHave",
        expr,
        ...(boundary.length > 0 && { boundary }),
      });
    },
    Cmd_goal_type_context_check: ({ rewrite, goal, text }) => {
      const place = exchange.at(goal);
      exchange.goalAndContext(place, rewrite, {
        kind: "GoalAndElaboration",
        term: checkedText(place, text, REWRITES[rewrite]),
      });
    },
    Cmd_infer: ({ rewrite, goal, text }) =>
      exchange.aboutGoal(exchange.at(goal), {
        kind: "InferredType",
        expr: inferType(exchange.at(goal), text, REWRITES[rewrite]),
      }),
    Cmd_infer_toplevel: ({ rewrite, text }) =>
      exchange.display({
        kind: "InferredType",
        expr: inferType(exchange.top, text, REWRITES[rewrite]),
        ...exchange.timing,
      }),
    Cmd_compute: ({ compute, goal, text }) =>
      exchange.aboutGoal(exchange.at(goal), {
        kind: "NormalForm",
        computeMode: compute,
        expr: exchange.normalForm(exchange.at(goal), compute, text),
      }),
    Cmd_compute_toplevel: ({ compute, text }) =>
      exchange.display({
        kind: "NormalForm",
        computeMode: compute,
        expr: exchange.normalForm(exchange.top, compute, text),
        ...exchange.timing,
      }),
    Cmd_show_module_contents: ({ rewrite, goal, text }) =>
      exchange.contents(exchange.at(goal), rewrite, text),
    Cmd_show_module_contents_toplevel: ({ rewrite, text }) =>
      exchange.contents(exchange.top, rewrite, text),
    Cmd_search_about_toplevel: ({ rewrite, text }) => {
      if (text.trim() === "") return;
      exchange.display({
        kind: "SearchAbout",
        search: text,
        results: named(searchAbout(exchange.top, text, REWRITES[rewrite])),
      });
    },
    Cmd_why_in_scope: ({ goal, text }) => exchange.why(exchange.at(goal), text),
    Cmd_why_in_scope_toplevel: ({ text }) => exchange.why(exchange.top, text),
    Cmd_load_highlighting_info: ({ path }) => {
      exchange.send(statusOf(exchange.state));
      if (exchange.request.highlights)
        exchange.send(...colourFile(exchange.server.session, path, exchange.state.loaded));
    },
    Cmd_tokenHighlighting: ({ path }) =>
      exchange.send(...colourTokens(exchange.server.host, path, true)),
    Cmd_highlight: ({ goal, start, text }) => {
      exchange.colourGiven(goal, start, text);
      exchange.sendPoints();
    },
    ShowImplicitArgs: ({ on }) => exchange.show({ showImplicit: on }),
    ToggleImplicitArgs: () => exchange.show({ showImplicit: !exchange.state.showImplicit }),
    ShowIrrelevantArgs: ({ on }) => exchange.show({ showIrrelevant: on }),
    ToggleIrrelevantArgs: () => exchange.show({ showIrrelevant: !exchange.state.showIrrelevant }),
    Cmd_show_version: () =>
      exchange.display({ kind: "Version", version: exchange.server.compat.version }),
  };
}

export function answerIotcm(server: Server, request: IotcmRequest, state: ClientState): Answer {
  const exchange = new Exchange(server, request, state);
  try {
    // The grammar has given each command its own arguments.
    (handlersFor(exchange)[request.name as keyof Handlers] as (args: unknown) => void)(
      request.args,
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    exchange.fail(error.reports);
  }
  return { responses: exchange.responses, state: exchange.state };
}
