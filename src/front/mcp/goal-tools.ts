// The MCP tools that act on, or ask about, a loaded file.
import * as z from "zod";
import type { RequestOptions } from "../../../protocol/client-types.ts";
import { METHODS, type Result } from "../../../protocol/methods.ts";
import { Diagnostic, EditedState, Rewrite, State } from "../../../protocol/shapes.ts";
import type { Project } from "./project.ts";
import type { Toolbox } from "./toolbox.ts";
import {
  boundaryLines,
  diagnosticText,
  editedText,
  goalText,
  stateText,
  typingsText,
} from "./wording.ts";

const file = z.string().optional().describe("From the root. By default, the file loaded last.");
const goalId = z.number().int().nonnegative().describe("The number of a goal.");
const inGoal = goalId
  .optional()
  .describe("The goal whose scope to use. By default, the top level.");
const expr = z.string().describe("An Agda expression.");
const rewrite = Rewrite.optional();
const { hints, definitions, milliseconds, skip, count } = METHODS["auto-list"].params.shape;

/** From the names that the tools give to arguments to those of the protocol. */
const paramsIn =
  (project: Project) =>
  <Input extends { file?: string; goalId?: number; expr?: string }>(input: Input) => ({
    ...input,
    file: project.path(input.file),
    goal: input.goalId as Input["goalId"],
    expression: input.expr as Input["expr"],
  });

function addActions(tools: Toolbox, project: Project): void {
  const { lacuna } = project;
  const params = paramsIn(project);
  const action = <Input extends z.ZodRawShape>(
    name: string,
    description: string,
    input: Input,
    run: (input: z.infer<z.ZodObject<Input>>, options: RequestOptions) => Promise<Result<"give">>,
  ) =>
    tools.add(name, {
      description,
      input,
      output: EditedState,
      changes: "state",
      run,
      show: editedText,
    });

  action(
    "give",
    "Fill a goal with an expression, in which `?` makes new goals.",
    { file, goalId, expr },
    (input, options) => lacuna.give(params(input), options),
  );
  action(
    "refine",
    "Fill a goal with an expression applied to new goals. Without one, introduce a lambda, a record or a constructor.",
    { file, goalId, expr: expr.optional() },
    (input, options) => lacuna.refine(params(input), options),
  );
  action(
    "case_split",
    "Split a goal's clause on variables, or without any on its result.",
    {
      file,
      goalId,
      variable: z.string().optional().describe("Names, separated by spaces."),
      expr: z.string().optional().describe("The same as `variable`."),
    },
    (input, options) =>
      lacuna.caseSplit(
        { ...params(input), variables: input.variable ?? input.expr ?? "" },
        options,
      ),
  );
  action(
    "auto",
    "Search for a proof of a goal. It may split cases and do induction, and then writes clauses.",
    { file, goalId, hints, definitions, milliseconds, skip },
    (input, options) => lacuna.auto(params(input), options),
  );
  action(
    "auto_all",
    "Search in every goal, and fill those where a term is found.",
    { file, hints, definitions, milliseconds },
    (input, options) => lacuna.autoAll(params(input), options),
  );
  action(
    "solve_all",
    "Fill every goal whose value unification has already found.",
    { file, rewrite },
    (input, options) => lacuna.solveAll(params(input), options),
  );
  action(
    "restore",
    "Go back, or forward, to a state that an earlier result has named.",
    { file, state: State.shape.state },
    (input, options) => lacuna.restore(params(input), options),
  );
}

function addQuestions(tools: Toolbox, project: Project): void {
  const { lacuna } = project;
  const params = paramsIn(project);
  tools.add("metas", {
    description: "List the open goals, the unsolved metavariables and the errors.",
    input: { file, rewrite },
    output: State,
    run: (input, options) => lacuna.goals(params(input), options),
    show: stateText,
  });
  tools.add("constraints", {
    description: "List the constraints that are not solved.",
    input: { file },
    output: z.object({ constraints: z.array(Diagnostic) }),
    async run(input, options) {
      const { diagnostics } = await lacuna.goals(params(input), options);
      return { constraints: diagnostics.filter(({ code }) => code === "UnsolvedConstraints") };
    },
    show: ({ constraints }) =>
      constraints.map(diagnosticText).join("\n") || "No constraint is open.",
  });
  tools.add("goal_type", {
    description:
      "Show a goal's type, its boundary if it has one, and the variables in its context.",
    input: { file, goalId, rewrite },
    output: METHODS["goal-type"].result,
    run: (input, options) => lacuna.goalType(params(input), options),
    show: goalText,
  });
  tools.add("auto_list", {
    description: "List several answers of the search. `auto` with an answer's `skip` takes it.",
    input: { file, goalId, hints, definitions, milliseconds, skip, count },
    output: METHODS["auto-list"].result,
    run: (input, options) => lacuna.autoList(params(input), options),
    show: ({ answers }) =>
      answers.map((each) => `skip ${each.skip}:\n${each.text}`).join("\n") ||
      "The search found no solution.",
  });
  tools.add("compute", {
    description: "Evaluate an expression to its normal form.",
    input: { file, goalId: inGoal, expr },
    output: METHODS.normalize.result,
    run: (input, options) => lacuna.normalize(params(input), options),
    show: ({ expression }) => expression,
  });
  tools.add("infer", {
    description: "Show the type of an expression.",
    input: { file, goalId: inGoal, expr, rewrite },
    output: METHODS.infer.result,
    run: (input, options) => lacuna.infer(params(input), options),
    show: (answer) => [answer.type, ...boundaryLines(answer)].join("\n"),
  });
  tools.add("elaborate", {
    description: "Check an expression against a goal without filling it, and show what it becomes.",
    input: { file, goalId, expr, rewrite },
    output: METHODS.elaborate.result,
    run: (input, options) => lacuna.elaborate(params(input), options),
    show: ({ expression }) => expression,
  });
  tools.add("helper_function", {
    description: "Show the signature that a new function needs in order to fill a goal.",
    input: { file, goalId, expr: expr.describe("A new name, applied to arguments."), rewrite },
    output: METHODS["helper-function"].result,
    run: (input, options) => lacuna.helperFunction(params(input), options),
    show: ({ signature }) => signature,
  });
  tools.add("why_in_scope", {
    description: "Say what a name means and where it comes from.",
    input: { file, goalId: inGoal, name: z.string() },
    output: METHODS["why-in-scope"].result,
    run: (input, options) => lacuna.whyInScope(params(input), options),
    show: ({ explanation }) => explanation,
  });
  tools.add("show_module", {
    description: "List the names and types in a module that is in scope.",
    input: {
      file,
      goalId: inGoal,
      moduleName: z.string().optional().describe("By default, all that is in scope."),
      rewrite,
    },
    output: METHODS["module-contents"].result,
    run: (input, options) =>
      lacuna.moduleContents({ ...params(input), module: input.moduleName }, options),
    show: ({ modules, names }) =>
      [...modules.map((name) => `module ${name}`), typingsText(names)].join("\n"),
  });
  tools.add("search_about", {
    description: "List the definitions in scope whose types mention the given names.",
    input: {
      file,
      goalId: inGoal,
      query: z.string().describe('Names, and "parts" of the name that is sought.'),
      rewrite,
    },
    output: METHODS["search-about"].result,
    run: (input, options) => lacuna.searchAbout(params(input), options),
    show: ({ names }) => typingsText(names) || "Nothing was found.",
  });
}

export function addGoalTools(tools: Toolbox, project: Project): void {
  addActions(tools, project);
  addQuestions(tools, project);
}
