// How a batch run shows a report: as JSON, as Agda heads it, or on a terminal with its source.
import type { Diagnostic } from "../../../protocol/shapes.ts";
import { decodeText } from "../../project/encoding.ts";
import type { Host } from "../../project/host.ts";
import type { Compat } from "../../project/options/compat.ts";
import { headingOf, isError } from "../../project/reports.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import { type Range, Source } from "../../syntax/source.ts";
import type { Terminal } from "../node/messages.ts";

export function diagnosticOf(report: Report): Diagnostic {
  const { code, message, file, range } = report;
  return { severity: isError(report) ? "error" : "warning", code, message, file, range };
}

const RED = "1;31";
const YELLOW = "1;33";

/** The first line of a range, and under it a mark for each character in the range. */
function excerpt(source: Source, { start, end }: Range): [line: string, marks: string] | null {
  if (start.line > source.lineCount || (start.line === end.line && start.column === end.column)) {
    return null;
  }
  const text = source.slice(source.lineSpan(start.line));
  const stop = end.line === start.line ? end.column : [...text].length + 1;
  const gutter = String(start.line);
  const marks = " ".repeat(start.column - 1) + "^".repeat(Math.max(1, stop - start.column));
  return [` ${gutter} | ${text}`, ` ${" ".repeat(gutter.length)} | ${marks}`];
}

export function reportText(report: Report, host: Host, compat: Compat, terminal: Terminal): string {
  const paint = (text: string) =>
    terminal.colour ? `\x1b[${isError(report) ? RED : YELLOW}m${text}\x1b[0m` : text;
  const lines = [paint(headingOf(report, compat))];
  const bytes = terminal.isTerminal ? host.read(report.file) : undefined;
  const shown = bytes && excerpt(new Source(decodeText(bytes).text), report.range);
  if (shown) lines.push(shown[0], shown[1].replace(/\^+/, paint));
  return `${[...lines, report.message].join("\n")}\n\n`;
}
