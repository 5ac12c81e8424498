// What the language server's main thread may ask of the checker's, with the schemas of the parameters.
import * as z from "zod";

const natural = z.number().int().nonnegative();
const Position = z.object({ line: natural, character: natural });
export const Range = z.object({ start: Position, end: Position });

const inFile = z.object({ textDocument: z.object({ uri: z.string() }) });
const atPlace = inFile.extend({ position: Position });

/** A code action whose edits are yet to be worked out. It holds for one version of a file. */
export const Intent = inFile.extend({
  version: z.number(),
  action: z.enum(["give", "refine", "case-split", "auto", "add-clauses"]),
  offset: natural,
  variables: z.string().optional(),
});

export const REQUESTS = {
  "textDocument/hover": atPlace,
  "textDocument/definition": atPlace,
  "textDocument/references": atPlace.extend({
    context: z.object({ includeDeclaration: z.boolean() }).optional(),
  }),
  "textDocument/documentSymbol": inFile,
  "workspace/symbol": z.object({ query: z.string() }),
  "textDocument/semanticTokens/full": inFile,
  "textDocument/semanticTokens/range": inFile.extend({ range: Range }),
  "textDocument/prepareRename": atPlace,
  "textDocument/rename": atPlace.extend({ newName: z.string() }),
  "textDocument/completion": atPlace,
  "textDocument/codeAction": inFile.extend({
    range: Range,
    context: z.object({ only: z.array(z.string()).nullish() }).optional(),
  }),
} as const;

export type Parameters = { [M in keyof typeof REQUESTS]: z.infer<(typeof REQUESTS)[M]> } & {
  /** Hints may be left out, unless it is `thorough`. */
  diagnostics: z.infer<typeof inFile> & { thorough: boolean };
  edit: z.infer<typeof Intent>;
  /** The type of an item of the latest completion. */
  type: { list: number; item: number };
};
