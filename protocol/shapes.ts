// The values that requests and replies are made of.
import * as z from "zod";

const natural = z.number().int().nonnegative();
const positive = z.number().int().positive();

export const Position = z
  .object({ line: positive, column: positive })
  .describe("Both count from 1; columns count code points.");

export const Range = z.object({ start: Position, end: Position }).describe("The end is exclusive.");

export const Goal = z.object({
  id: natural,
  type: z.string(),
  range: Range.describe("The whole hole."),
  content: z.string().describe("The draft inside the hole."),
});

export const Meta = z.object({ name: z.string(), type: z.string(), range: Range });

export const Diagnostic = z.object({
  severity: z.enum(["error", "warning"]),
  code: z.string(),
  message: z.string(),
  file: z.string(),
  range: Range,
});

export const Edit = z.object({
  range: Range.describe("In the text before the request."),
  text: z.string(),
});

export const State = z.object({
  state: natural.describe("What `restore` takes to come back here."),
  goals: z.array(Goal).describe("In file order."),
  metas: z.array(Meta),
  diagnostics: z.array(Diagnostic),
});

export const EditedState = State.extend({ edits: z.array(Edit).describe("They do not overlap.") });

export const BoundaryEntry = z.object({
  face: z.string().describe("Such as `i = i0`, or `j = i1, i = i0`."),
  value: z.string(),
});

export const ContextEntry = z.object({
  name: z.string(),
  type: z.string(),
  inScope: z.boolean(),
  boundAs: z.string().optional().describe("The name in its binder, if it is shown under another."),
  attributes: z.array(z.enum(["erased", "irrelevant", "shape-irrelevant", "instance"])).optional(),
  value: z.string().optional().describe("For a name that `let` or a pattern gives to a value."),
});

export const TypedName = z.object({ name: z.string(), type: z.string() });

export const Reliance = z.object({
  name: z.string(),
  range: Range,
  assumptions: z.array(
    z.object({
      kind: z.string(),
      name: z.string().describe("The definition, or the module, that makes the assumption."),
      description: z.string().describe("As `lacuna --postulates` prints it."),
    }),
  ),
});

export const Verification = z.object({
  complete: z.boolean().describe("The kernel accepts every definition of the file."),
  verified: natural.describe("How many of them it accepts."),
  unverified: natural.describe("How many it does not."),
  reached: natural.describe("How many other definitions they reach."),
  postulates: z.array(z.string()).describe("Those that the accepted definitions rest on."),
  usesK: z.boolean().describe("Whether they need the axiom K."),
  summary: z.string().describe("The above, as `lacuna --verify` prints it."),
  diagnostics: z.array(Diagnostic).describe("`KernelRefused` and `KernelUnsupported`."),
});

const Spans = z
  .array(natural)
  .describe("The start and the end of each in turn, in code points from the text's start at 0.");

const HighlightedName = z.object({
  name: z.string().describe("Qualified, unless it is a bound variable."),
  kind: z.string().describe("As in `hover`."),
  position: Position.describe("Of its first use."),
  uses: Spans,
  declared: natural.optional().describe("Where this file declares it, counted as in `uses`."),
  imported: z.object({ file: z.string(), range: Range }).optional(),
});

export const Highlighting = z.object({
  tokens: z.object({
    keyword: Spans,
    symbol: Spans,
    number: Spans,
    string: Spans,
    pragma: Spans,
    comment: Spans,
    prose: Spans,
  }),
  names: z.array(HighlightedName),
});

export const HighlightingBase = z.object({
  id: z.string().describe("Of the reply that the client has applied last."),
  before: natural.describe("How many code points at the start no edit has touched since."),
  after: natural.describe("Likewise at the end."),
});

export const HighlightingChange = Highlighting.extend({
  id: z.string().describe("For the `base` of a later request."),
  from: natural.describe("The start of the stretch to clear. All spans are cut to it."),
  to: natural.describe("Its end."),
  names: z.array(
    HighlightedName.extend({
      id: natural.describe("A name keeps it from a reply to those that are based on it."),
    }),
  ),
});

export const Hover = z.object({
  range: Range,
  name: z.string().describe("Qualified, unless it is bound. A goal's is `?` and its id."),
  spelling: z.string().describe("As it is called here, which may be after a renaming."),
  kind: z.string(),
  type: z.string().optional(),
  declaration: z.string().optional().describe("For what has no type, the line that declares it."),
  comment: z.string().optional().describe("The comment above its definition."),
  boundary: z.array(BoundaryEntry).optional().describe("Of a goal that has one."),
  context: z.array(ContextEntry).optional().describe("Of a goal."),
});

export const Reference = z.object({
  file: z.string(),
  range: Range,
  line: z.string().describe("The text of its line."),
  isDeclaration: z.boolean(),
});

export const FileEdits = z.object({ file: z.string(), edits: z.array(Edit) });

export const ImportSuggestion = z.object({
  module: z.string(),
  statement: z.string(),
  edits: z.array(Edit).describe("They add the statement, or the name to a `using` list."),
});

export const UnusedImport = z.object({
  name: z.string().describe("Of the module, or in a `using` list."),
  range: Range,
  message: z.string(),
  edits: z.array(Edit).describe("They remove this one alone."),
});

export const Candidate = z.object({
  text: z.string(),
  kind: z.string().describe("As in `hover`, or `symbol`."),
  type: z.string().optional(),
  keys: z.string().optional().describe("The backslash sequence of a symbol."),
});

export const Rewrite = z
  .enum(["as-is", "instantiated", "simplified", "head-normal", "normalized"])
  .describe("How far a type is evaluated before it is shown. The default is `simplified`.");

export type Diagnostic = z.infer<typeof Diagnostic>;
