// A checked program, as the page shows it.
import type { Host } from "../../../project/host.ts";
import { baseName } from "../../../project/paths.ts";
import { isError } from "../../../project/reports.ts";
import type { Document, OpenGoal } from "../../../session/document/document.ts";
import { Place } from "../../../session/goal/place.ts";
import type { Rewrite } from "../../../session/goal/rewrite.ts";
import { goalType, metaSummaries } from "../../../session/queries/queries.ts";
import type { Report } from "../../../syntax/diagnostic.ts";
import { highlight } from "../../rpc/highlight.ts";
import type { Checked, Goal, Problem } from "../messages.ts";

/** The checker's own words name folders to put the file in, which a reader does not have. */
const NOT_ON_SITE =
  "This site does not have that module. It has the builtin modules, and those that its files import.";

/** The folders of the memory host, where a message names a file. */
const FOLDERS = /(?<!\S)\/(?:site\/\d+|builtin)\//g;

export function problemOf(report: Report, document: Document | null): Problem {
  const { code, file } = report;
  const isOwn = document?.revision.file === file;
  const message = code === "FileNotFound" ? NOT_ON_SITE : report.message.replace(FOLDERS, "");
  return {
    severity: isError(report) ? "error" : "warning",
    code,
    message: isOwn || !document ? message : `In ${file.replace(FOLDERS, "")}: ${message}`,
    extent: isOwn ? document.spanOf(report) : null,
  };
}

export function goalOf(document: Document, goal: OpenGoal, how: Rewrite): Goal {
  const { from, to } = goal.hole.span;
  return { id: goal.id, from, to, type: goalType(new Place(document, goal), how) };
}

function coloursOf(host: Host, document: Document): Checked["colours"] {
  // The protocol counts code points.
  const offsets = [0];
  for (const char of document.source.text) offsets.push(offsets[offsets.length - 1] + char.length);
  const { tokens, names } = highlight(host, document);
  const colours = new Map<string, number[]>();
  const groups = [...Object.entries(tokens), ...names.map((n) => [n.kind, n.uses] as const)];
  for (const [kind, ends] of groups) {
    const all = colours.get(kind) ?? [];
    colours.set(kind, all);
    for (const end of ends) all.push(offsets[end]);
  }
  return colours;
}

export function checkedOf(host: Host, document: Document): Checked {
  const { source, revision } = document;
  return {
    fileName: baseName(revision.file),
    goals: document.goals.map((goal) => goalOf(document, goal, "as-is")),
    metas: metaSummaries(document).map(({ name, type, range }) => ({
      name,
      type,
      from: source.offset(range.start),
      to: source.offset(range.end),
    })),
    problems: document.reports.map((report) => problemOf(report, document)),
    colours: coloursOf(host, document),
  };
}
