// What there is to say about the name or the hole at a place.
import { LocalName, type QName } from "../../scope/names/names.ts";
import type { Source } from "../../syntax/source.ts";
import type { Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { Place } from "../goal/place.ts";
import { hoverOver } from "../queries/lookup.ts";
import { lineAt, occurrenceAt, siteFinder } from "../queries/occurrences.ts";
import { type GoalView, goalView } from "../queries/queries.ts";
import type { Session } from "../session.ts";
import { typeOfBound } from "./local-types.ts";

export interface Description {
  readonly span: Span;
  /** Qualified, unless it is bound. A goal's is `?` and its id. */
  readonly name: string;
  /** As it is called here, which may be after a renaming. */
  readonly spelling: string;
  readonly kind: QName["kind"] | "bound" | "goal";
  readonly type?: string;
  /** For what has no type, the line that declares it. */
  readonly declaration?: string;
  readonly comment?: string;
  readonly boundary?: GoalView["boundary"];
  readonly context?: GoalView["context"];
}

/** Lines that may stand between a comment and what it is about. */
const PRELUDE =
  /^(?:infix[lr]? .*|\{-#.*#-\}|private|instance|abstract|opaque|macro|postulate|primitive|mutual|variable|field)$/;
const RULE = /^-{4,}$/;

/** The block comment that ends `text`, without its brackets and its common indentation. */
function blockComment(text: string): string | undefined {
  let depth = 0;
  for (const { 0: bracket, index } of [...text.matchAll(/\{-|-\}/g)].reverse()) {
    depth += bracket === "-}" ? 1 : -1;
    if (depth > 0) continue;
    if (/\S.*$/.test(text.slice(text.lastIndexOf("\n", index) + 1, index))) return undefined;
    const [first, ...rest] = text.slice(index + 2, text.lastIndexOf("-}")).split(/\r?\n/);
    const indent = Math.min(...rest.filter((line) => line.trim()).map((line) => line.search(/\S/)));
    return [first.replace(/^\s*\|/, ""), ...rest.map((line) => line.slice(indent))]
      .join("\n")
      .trim();
  }
  return undefined;
}

/** The comment just above `offset`. One that ends in a rule of dashes heads a section instead. */
export function commentAbove(source: Source, offset: number): string | undefined {
  const textOf = (line: number) => {
    const { from, to } = source.lineSpan(line);
    return line >= 1 ? source.code.slice(from, to).trim() : "";
  };
  let line = source.position(offset).line - 1;
  let isApart = false;
  for (
    ;
    line >= 1 && (PRELUDE.test(textOf(line)) || (textOf(line) === "" && textOf(line - 1) !== ""));
    line--
  )
    isApart ||= textOf(line) === "";
  if (line >= 1 && textOf(line).endsWith("-}") && !textOf(line).startsWith("--"))
    return blockComment(source.code.slice(0, source.lineSpan(line).to));
  const lines: string[] = [];
  for (; line >= 1 && textOf(line).startsWith("--"); line--) lines.unshift(textOf(line));
  if (isApart && lines.some((each) => RULE.test(each))) return undefined;
  const words = lines
    .filter((each) => !RULE.test(each))
    .map((each) => each.replace(/^--+ ?(?:\| ?)?/, ""));
  return words.join("\n").trim() || undefined;
}

export function describeAt(
  session: Session,
  document: Document,
  offset: number,
): Description | null {
  if (!document.analysis.elaboration) return null;
  const goal = document.goals.find(({ hole: { span } }) => span.from <= offset && offset < span.to);
  const found = occurrenceAt(document, offset);
  if (!found) {
    if (!goal) return null;
    const view = goalView(new Place(document, goal), "simplified");
    const name = `?${goal.id}`;
    return { span: goal.hole.span, name, spelling: name, kind: "goal", ...view };
  }
  const {
    span,
    meanings: [meaning],
  } = found;
  const described = {
    span,
    spelling: found.spelling,
    ...hoverOver(new Place(document, goal ?? null), meaning),
  };
  if (meaning instanceof LocalName)
    return { ...described, type: typeOfBound(session, document, meaning, span) };
  const site = siteFinder(session.host, document)(meaning);
  if (!site) return described;
  const declaration = described.type ? undefined : lineAt(site).trim();
  return { ...described, declaration, comment: commentAbove(site.source, site.span.from) };
}
