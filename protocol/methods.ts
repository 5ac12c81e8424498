// Every JSON-RPC method, with the schemas of its parameters and its result.
import * as z from "zod";
import { ContextEntry, EditedState, Position, Range, Rewrite, State, TypedName } from "./shapes.ts";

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

export const METHODS = {
  load: {
    params: common.extend({
      file: z.string().min(1),
      text: z.string().optional().describe("Used instead of what is on disk."),
      flags: z.array(z.string()).optional().describe("Added to those of the command line."),
    }),
    result: State,
  },
  "goal-type": {
    params: common.extend({ goal, rewrite }),
    result: z.object({ type: z.string(), context: z.array(ContextEntry) }),
  },
  give: {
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
    params: common.extend({ goal, expression: z.string().optional() }),
    result: EditedState,
  },
  "case-split": {
    params: common.extend({ goal, variables: z.string() }),
    result: EditedState,
  },
  normalize: {
    params: common.extend({
      expression: z.string(),
      goal: goal.optional(),
      ignoreAbstract: z
        .boolean()
        .optional()
        .describe("Unfold abstract and opaque definitions too."),
    }),
    result: z.object({ expression: z.string() }),
  },
  infer: {
    params: common.extend({ expression: z.string(), goal: goal.optional(), rewrite }),
    result: z.object({ type: z.string() }),
  },
  auto: {
    params: common.extend({
      goal,
      hints: z.array(z.string()).optional().describe("Expressions that the search may apply."),
      definitions: z
        .enum(["none", "module", "scope"])
        .optional()
        .describe("Which definitions count as hints: the file's own, or all that are in scope."),
      milliseconds: z
        .number()
        .positive()
        .optional()
        .describe("How long to search; by default 1000."),
    }),
    result: EditedState,
  },
  solve: {
    params: common.extend({ goal, rewrite }),
    result: EditedState,
  },
  elaborate: {
    params: common.extend({ goal, expression: z.string(), rewrite }),
    result: z.object({ expression: z.string() }),
  },
  "module-contents": {
    params: common.extend({ module: z.string().optional(), goal: goal.optional(), rewrite }),
    result: z.object({ modules: z.array(z.string()), names: z.array(TypedName) }),
  },
  "search-about": {
    params: common.extend({ query: z.string(), goal: goal.optional(), rewrite }),
    result: z.object({ names: z.array(TypedName) }),
  },
  "why-in-scope": {
    params: common.extend({ name: z.string(), goal: goal.optional() }),
    result: z.object({ explanation: z.string() }),
  },
  "helper-function": {
    params: common.extend({
      goal,
      expression: z.string().describe("A new name, applied to arguments."),
      rewrite,
    }),
    result: z.object({ signature: z.string() }),
  },
  "add-clauses": {
    params: common.extend({ position: Position }),
    result: EditedState,
  },
  hover: {
    params: common.extend({ position: Position }),
    result: z
      .object({ range: Range, name: z.string(), kind: z.string(), type: z.string().optional() })
      .nullable(),
  },
  definition: {
    params: common.extend({ position: Position }),
    result: z.object({ file: z.string(), range: Range }).nullable(),
  },
  text: {
    params: common,
    result: z.object({ text: z.string() }),
  },
  save: {
    params: common.extend({
      force: z.boolean().optional().describe("Write even if the file has changed on disk."),
    }),
    result: z.object({}),
  },
  restore: {
    params: common.extend({ state: z.number().int().nonnegative() }),
    result: EditedState,
  },
  close: {
    params: common,
    result: z.object({}),
  },
  version: {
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
