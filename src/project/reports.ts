// Diagnostics once they have been worded and placed in a file.
import { type ProjectProblem, wordProjectProblem } from "../print/wording/project-problems.ts";
import type { Report, Severity } from "../syntax/diagnostic.ts";
import type { Range } from "../syntax/source.ts";
import type { Compat } from "./options/compat.ts";

export const FILE_START: Range = { start: { line: 1, column: 1 }, end: { line: 1, column: 1 } };

export const isError = (report: Pick<Report, "severity">): boolean => report.severity !== "warning";

export function projectError(problem: ProjectProblem, file: string, range = FILE_START): Report {
  const message = wordProjectProblem(problem);
  return { severity: "error", code: problem.code, message, file, range };
}

const WEIGHT: Record<Severity, number> = { error: 0, deferred: 1, warning: 2 };

/** Errors that would stop Agda, then its other errors, then warnings; otherwise as given. */
export function bySeverity(reports: readonly Report[]): Report[] {
  return reports.toSorted((a, b) => WEIGHT[a.severity] - WEIGHT[b.severity]);
}

/** `File.agda:12.5-14.9`, `File.agda:12.5-9` or `File.agda:12.5`, as Agda writes them. */
export function placeText(file: string, { start, end }: Range, compat: Compat): string {
  const dot = compat.plainHeadings ? "," : ".";
  const from = `${file}:${start.line}${dot}${start.column}`;
  if (start.line !== end.line) return `${from}-${end.line}${dot}${end.column}`;
  return start.column === end.column && !compat.plainHeadings ? from : `${from}-${end.column}`;
}

export function headingOf({ severity, code, file, range }: Report, compat: Compat): string {
  const place = placeText(file, range, compat);
  if (compat.plainHeadings) return place;
  return severity === "warning" ? `${place}: warning: -W[no]${code}` : `${place}: error: [${code}]`;
}
