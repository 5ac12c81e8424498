import type { Range } from "./source.ts";
import type { Span } from "./span.ts";

/**
 * How much a fault weighs. A `deferred` error (termination, positivity, coverage, unsolved
 * constraints, `--safe`) fails the module like any other, but is listed after those that would
 * stop Agda.
 */
export type Severity = "error" | "deferred" | "warning";

/** A fault as data. Each layer has its own union of problems; `src/print/` words them. */
export interface Diagnostic<Problem extends { readonly code: string }> {
  readonly severity: Severity;
  readonly span: Span;
  readonly problem: Problem;
}

/** Turns a table from codes to their details into the union of problems. */
export type ProblemOf<Table> = {
  [Code in keyof Table]: { readonly code: Code } & Readonly<Table[Code]>;
}[keyof Table];

/** A diagnostic once it has been worded and placed in a file. */
export interface Report {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly file: string;
  readonly range: Range;
}
