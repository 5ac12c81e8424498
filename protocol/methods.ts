// Every JSON-RPC method, with the schemas of its parameters and its result.
import * as z from "zod";
import {
  BoundaryEntry,
  Candidate,
  ContextEntry,
  Edit,
  EditedState,
  FileEdits,
  Highlighting,
  HighlightingBase,
  HighlightingChange,
  Hover,
  ImportSuggestion,
  Position,
  Range,
  Reference,
  Reliance,
  Rewrite,
  State,
  TypedName,
  UnusedImport,
  Verification,
} from "./shapes.ts";

/** The largest delay that a JavaScript timer can hold. */
const MAX_TIMEOUT = 2 ** 31 - 1;

const common = z.object({
  file: z.string().min(1).optional().describe("By default, the file loaded last."),
  timeout: z.number().positive().max(MAX_TIMEOUT).optional().describe("In milliseconds."),
  progress: z
    .boolean()
    .optional()
    .describe("Ask for a `progress` notification for each module that is checked."),
});

const goal = z.number().int().nonnegative().describe("A goal's id.");
const rewrite = Rewrite.optional();

const atPosition = common.extend({ position: Position });
const limit = z.number().int().positive().optional();

/** The parameters of a request whose answer shows terms. */
const query = common.extend({
  showImplicit: z.boolean().optional().describe("Show implicit arguments."),
  showIrrelevant: z.boolean().optional().describe("Show irrelevant arguments."),
});

const search = common.extend({
  hints: z.array(z.string()).optional().describe("Expressions that the search may apply."),
  definitions: z
    .enum(["none", "module", "scope"])
    .optional()
    .describe("Which definitions count as hints: the file's own, or all that are in scope."),
  milliseconds: z.number().positive().optional().describe("How long to search; by default 1000."),
});

const searchInGoal = search.extend({
  goal,
  skip: z.number().int().nonnegative().optional().describe("How many answers to pass over."),
  options: z
    .string()
    .optional()
    .describe("Hints and flags as they are typed in a hole. The other parameters override them."),
});

export const METHODS = {
  load: {
    summary: "Checks a file, or `text` in its place; the file then need not exist.",
    params: common.extend({
      file: z.string().min(1),
      text: z.string().optional().describe("Used instead of what is on disk."),
      flags: z.array(z.string()).optional().describe("Added to those of the command line."),
    }),
    result: State,
  },
  goals: {
    summary:
      "Gives the present state again, with the goals' types as written unless `rewrite` is given.",
    params: query.extend({ rewrite }),
    result: State,
  },
  "goal-type": {
    summary: "Gives a goal's type, its boundary if it has one, and its context as Entries.",
    params: query.extend({ goal, rewrite }),
    result: z.object({
      type: z.string(),
      boundary: z.array(BoundaryEntry).optional().describe("What the goal must be on each face."),
      context: z.array(ContextEntry),
    }),
  },
  give: {
    summary: "Fills a goal with an expression.",
    params: common.extend({
      goal,
      expression: z.string(),
      force: z
        .boolean()
        .optional()
        .describe("Accept a failed termination, positivity or coverage check."),
    }),
    result: EditedState,
  },
  refine: {
    summary:
      "Fills a goal with an expression applied to new goals, or introduces one if there is none.",
    params: common.extend({ goal, expression: z.string().optional() }),
    result: EditedState,
  },
  "case-split": {
    summary: "Splits a goal's clause on variables, which spaces separate, or on its result.",
    params: common.extend({ goal, variables: z.string() }),
    result: EditedState,
  },
  normalize: {
    summary: "Evaluates an expression, in a goal or at the top level.",
    params: query.extend({
      expression: z.string(),
      goal: goal.optional(),
      headNormal: z.boolean().optional().describe("Stop at weak head normal form."),
      ignoreAbstract: z
        .boolean()
        .optional()
        .describe("Unfold abstract and opaque definitions too."),
    }),
    result: z.object({ expression: z.string() }),
  },
  infer: {
    summary: "Gives the type of an expression, in a goal or at the top level.",
    params: query.extend({ expression: z.string(), goal: goal.optional(), rewrite }),
    result: z.object({
      type: z.string(),
      boundary: z
        .array(BoundaryEntry)
        .optional()
        .describe("What the expression is on each face of the goal's boundary."),
    }),
  },
  auto: {
    summary:
      "Searches for a term that fills a goal, or for clauses that take the place of its own.",
    params: searchInGoal,
    result: EditedState,
  },
  "auto-list": {
    summary: "Lists what `auto` could do, each with the `skip` that picks it, and changes nothing.",
    params: searchInGoal.extend({
      count: z.number().int().positive().optional().describe("How many at most; by default 10."),
    }),
    result: z.object({ answers: z.array(z.object({ skip: z.number().int(), text: z.string() })) }),
  },
  "auto-all": {
    summary: "Does `auto` in every goal where it succeeds. `milliseconds` is for each goal.",
    params: search,
    result: EditedState,
  },
  solve: {
    summary: "Fills a goal with the value that unification has found for it.",
    params: common.extend({ goal, rewrite }),
    result: EditedState,
  },
  "solve-all": {
    summary: "Does `solve` in every goal where it succeeds.",
    params: common.extend({ rewrite }),
    result: EditedState,
  },
  elaborate: {
    summary: "Checks an expression against a goal, and gives it with macros run and `_` filled in.",
    params: query.extend({ goal, expression: z.string(), rewrite }),
    result: z.object({ expression: z.string() }),
  },
  "module-contents": {
    summary: "Lists a module, a record value's fields, or by default all that is in scope.",
    params: common.extend({ module: z.string().optional(), goal: goal.optional(), rewrite }),
    result: z.object({ modules: z.array(z.string()), names: z.array(TypedName) }),
  },
  "search-about": {
    summary:
      "Lists the names whose types mention each word of `query` and that hold each quoted part.",
    params: common.extend({ query: z.string(), goal: goal.optional(), rewrite }),
    result: z.object({ names: z.array(TypedName) }),
  },
  "why-in-scope": {
    summary: "Says what a name means and where it comes from.",
    params: common.extend({ name: z.string(), goal: goal.optional() }),
    result: z.object({ explanation: z.string() }),
  },
  "helper-function": {
    summary: "Gives the signature that a new function, applied to arguments, needs to fill a goal.",
    params: common.extend({
      goal,
      expression: z.string().describe("A new name, applied to arguments."),
      rewrite,
    }),
    result: z.object({ signature: z.string() }),
  },
  "add-clauses": {
    summary: "Adds a clause with a hole for each missing case of the function at `position`.",
    params: atPosition,
    result: EditedState,
  },
  hover: {
    summary: "Describes the name at `position`, or else the goal there.",
    params: atPosition,
    result: Hover.nullable(),
  },
  definition: {
    summary: "Finds where the name at `position` is declared.",
    params: atPosition,
    result: z.object({ file: z.string(), range: Range }).nullable(),
  },
  references: {
    summary: "Lists the declaration of the name at `position`, and its uses in the project.",
    params: atPosition,
    result: z.object({ references: z.array(Reference) }),
  },
  rename: {
    summary: "Gives the edits that rename the name at `position` in the project, and makes none.",
    params: atPosition.extend({
      name: z.string().describe("The new name, or on a word of an operator that word's."),
    }),
    result: z.object({ files: z.array(FileEdits).describe("Each after its imports.") }),
  },
  "import-suggestions": {
    summary:
      "Lists the imports that would supply the unknown name at `position`, the likeliest first.",
    params: atPosition.extend({
      name: z.string().optional().describe("The name that is wanted there, if no error tells."),
      limit: limit.describe("By default 20."),
    }),
    result: z.object({ suggestions: z.array(ImportSuggestion) }),
  },
  "unused-imports": {
    summary: "Lists the imports, and the names in `using` lists, that the file can do without.",
    params: common,
    result: z.object({
      unused: z.array(UnusedImport),
      edits: z.array(Edit).describe("They remove all of them."),
    }),
  },
  complete: {
    summary: "Lists the names, modules or symbols that could complete the text before `position`.",
    params: atPosition.extend({ limit: limit.describe("By default 100.") }),
    result: z.object({
      range: Range.describe("What a candidate replaces."),
      candidates: z.array(Candidate).describe("The best first."),
      total: z.number().describe("With those beyond `limit`."),
    }),
  },
  postulates: {
    summary: "Lists what each top-level definition rests on: postulates, unsafe pragmas, holes.",
    params: common,
    result: z.object({ definitions: z.array(Reliance) }),
  },
  verify: {
    summary:
      "Rechecks the definitions and all that they reach with the kernel, which ignores every waiver.",
    params: common,
    result: Verification,
  },
  highlight: {
    summary: "Classifies the file's tokens, and gives each name with its uses and its declaration.",
    params: common,
    result: Highlighting,
  },
  "highlight-changes": {
    summary:
      "Like `highlight`, for the one stretch whose colours differ from those of an earlier reply. Without a `base`, or with one that is no longer kept, that is the whole text.",
    params: common.extend({ base: HighlightingBase.optional() }),
    result: HighlightingChange,
  },
  publish: {
    summary: "Writes the file as linked HTML pages or as LaTeX.",
    params: common.extend({
      backend: z.enum(["html", "latex"]),
      flags: z.array(z.string()).optional().describe("Such as `--html-dir=site`."),
    }),
    result: z.object({ files: z.array(z.string()).describe("The module's own comes first.") }),
  },
  compile: {
    summary: "Compiles the file and its imports to JavaScript. It runs nothing.",
    params: common.extend({
      flags: z.array(z.string()).optional().describe("Such as `--compile-dir=out` or `--js-es6`."),
    }),
    result: z.object({
      file: z.string().describe("The module's own output."),
      written: z.array(z.string()).describe("The files that were missing or out of date."),
    }),
  },
  text: {
    summary: "Gives the server's copy of the text.",
    params: common,
    result: z.object({ text: z.string() }),
  },
  save: {
    summary: "Writes that copy to the file.",
    params: common.extend({
      force: z.boolean().optional().describe("Write even if the file has changed on disk."),
    }),
    result: z.object({}),
  },
  restore: {
    summary: "Goes back, or forward, to one of the file's kept states.",
    params: common.extend({ state: z.number().int().nonnegative() }),
    result: EditedState,
  },
  release: {
    summary: "Forgets a file's states, but for the present one and those in `keep`.",
    params: common.extend({ keep: z.array(z.number().int().nonnegative()).optional() }),
    result: z.object({}),
  },
  close: {
    summary: "Forgets a file and its states.",
    params: common,
    result: z.object({}),
  },
  version: {
    summary: "Gives Lacuna's version, and that of the Agda language which it checks.",
    params: common,
    result: z.object({ lacuna: z.string(), agda: z.string() }),
  },
} as const;

export type Method = keyof typeof METHODS;
export type Params<M extends Method> = z.infer<(typeof METHODS)[M]["params"]>;
export type Result<M extends Method> = z.infer<(typeof METHODS)[M]["result"]>;

/** Error codes besides those that JSON-RPC 2.0 defines. */
export const ErrorCode = { Refused: 1, TimedOut: 2, Cancelled: 3 } as const;

/** The parameters and result of each method, as JSON Schema. */
export function jsonSchema(): Record<string, { params: unknown; result: unknown }> {
  return Object.fromEntries(
    Object.entries(METHODS).map(([method, { params, result }]) => [
      method,
      { params: z.toJSONSchema(params, { io: "input" }), result: z.toJSONSchema(result) },
    ]),
  );
}
