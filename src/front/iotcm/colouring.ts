// The responses that colour a file, a piece of text that was given, and the problems of a load.
import { decodeText } from "../../project/encoding.ts";
import type { Host } from "../../project/host.ts";
import { namedPath } from "../../project/libraries/include-path.ts";
import type { Document } from "../../session/document/document.ts";
import { glanceAt } from "../../session/glance.ts";
import type { Session } from "../../session/session.ts";
import { lex } from "../../syntax/lexer/lexer.ts";
import { formatOf } from "../../syntax/literate.ts";
import { Source } from "../../syntax/source.ts";
import type { Span } from "../../syntax/span.ts";
import { nameHighlights, tokenHighlights } from "./highlights.ts";
import {
  type Colours,
  coloursOf,
  type Highlight,
  highlighting,
  mapColours,
  type Response,
} from "./responses.ts";
import { Offsets } from "./text.ts";

export const colourDocument = (host: Host, document: Document): Response[] => [
  highlighting(tokenHighlights(document.analysis.parsed)),
  highlighting(nameHighlights(host, document)),
];

/** Nothing, if the file cannot be read. */
export function colourTokens(host: Host, path: string, remove: boolean): Response[] {
  const bytes = host.read(namedPath(host, path));
  if (!bytes) return [];
  const source = new Source(decodeText(bytes).text, formatOf(path));
  return [highlighting(tokenHighlights({ source, ...lex(source) }), remove)];
}

/** A file as it is on disk. Clients ask whenever one is opened, so no import is checked for it. */
export function colourFile(session: Session, path: string, loaded: string | null): Response[] {
  const { host } = session;
  const document = glanceAt(session, namedPath(host, path), loaded);
  return document ? colourDocument(host, document) : colourTokens(host, path, false);
}

const listed = (colours: Colours): Highlight[] =>
  mapColours(
    colours,
    (style) => style,
    (from, to, style) => ({ range: [from, to], ...style }),
  );

/** Text, and the position in the client's copy of the file at which it starts. */
export interface PlacedText {
  readonly start: number;
  readonly text: string;
}

/**
 * The document has the same expression at `offset`, perhaps with other spaces, brackets and
 * symbols, so the two are matched name by name. Without an offset only tokens are coloured.
 */
export function colourText(
  host: Host,
  document: Document,
  offset: number | undefined,
  { start, text }: PlacedText,
): Response {
  const source = new Source(text);
  const lexed = lex(source);
  const theirs = lexed.tokens.filter(({ kind }) => kind === "name");
  const ours = document.analysis.parsed.tokens.filter(
    ({ kind, from }) => kind === "name" && from >= (offset ?? Infinity),
  );
  const [inText, inFile] = [new Offsets(source), new Offsets(document.source)];
  const pairs = theirs.flatMap((token, i) =>
    ours[i]?.text === token.text ? [[ours[i], token]] : [],
  );
  const places = new Map(pairs.map(([our, their]) => [inFile.point(our.from).pos, their]));
  const names = listed(nameHighlights(host, document)).flatMap((name) => {
    const token = places.get(name.range[0]);
    return token ? { ...name, range: inText.range(token) } : [];
  });
  const tokens = listed(tokenHighlights({ source, ...lexed }));
  const all = [...tokens, ...names].map((each): Highlight => ({
    ...each,
    range: [each.range[0] + start - 1, each.range[1] + start - 1],
  }));
  return highlighting(coloursOf(all.sort((one, other) => one.range[0] - other.range[0])));
}

/** The atom with which a client underlines each fault that does not stop a load. */
const MARKS: Readonly<Partial<Record<string, string>>> = {
  TerminationIssue: "terminationproblem",
  NotStrictlyPositive: "positivityproblem",
  CoverageIssue: "coverageproblem",
  CoverageNoExactSplit: "catchallclause",
  UnreachableClauses: "deadcode",
  UnsolvedConstraints: "unsolvedconstraint",
  MissingDefinitions: "missingdefinition",
  ShadowingInTelescope: "shadowingintelescope",
};

/** Nothing, if the file has no such fault and no unsolved meta. */
export function markProblems(document: Document): Response[] {
  const faults = document.reports.flatMap((report): [Span, string][] => {
    const atom = report.file === document.revision.file && MARKS[report.code];
    return atom ? [[document.spanOf(report), atom]] : [];
  });
  const metas = document.metas.map(({ span }): [Span, string] => [span, "unsolvedmeta"]);
  // A client that keeps its spans by their starts would lose a hole to a mark.
  const holes = new Set(document.holes.map(({ from }) => from));
  const marks = [...faults, ...metas].filter(([{ from, to }]) => from < to && !holes.has(from));
  if (marks.length === 0) return [];
  const offsets = new Offsets(document.source);
  const payload = marks.map(([span, atom]): Highlight => ({
    range: offsets.range(span),
    atoms: [atom],
    tokenBased: "NotOnlyTokenBased",
    note: "",
    definitionSite: null,
  }));
  return [highlighting(coloursOf(payload))];
}
