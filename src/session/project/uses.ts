// The uses of one name in one file, in terms that hold between files and between checks.
import { LocalName } from "../../scope/names/names.ts";
import type { Token } from "../../syntax/lexer/token.ts";
import type { Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import {
  isLabel,
  type Meaning,
  type Occurrence,
  occurrenceAt,
  occurrences,
} from "../queries/occurrences.ts";
import type { Survey } from "./survey.ts";

export const moduleOf = ({ analysis }: Document): string =>
  analysis.scoped?.exports.module.topModule ?? "";

/**
 * Tells declarations apart by where they stand. So a type and its module are one, as are a field
 * and the variable for it, and all copies of a name. `document` is where the meaning was met.
 */
export function identityOf(meaning: Meaning, document: Document): string {
  if (meaning instanceof LocalName)
    return `${moduleOf(document)} ${meaning.site.from} ${meaning.text}`;
  const { topModule, site, text } = meaning.canonical;
  return `${topModule} ${site?.from} ${text}`;
}

export interface Use extends Occurrence {
  /** Of its meanings, each once. */
  readonly identities: readonly string[];
}

/** `A.B.x` as up to three occurrences. The name of an import stays whole. */
function qualifiersApart({ source }: Document, occurrence: Occurrence): Occurrence[] {
  const { span, scope, meanings } = occurrence;
  const text = source.slice(span);
  if (!text.includes(".")) return [occurrence];
  const path = text.split(".");
  const parts: Occurrence[] = [];
  let from = span.from;
  for (let length = 1; length < path.length; length++) {
    const modules = scope?.modules(path.slice(0, length)) ?? [];
    const to = span.from + path.slice(0, length).join(".").length;
    if (modules.length === 0) continue;
    const [spelling, meanings] = [source.slice({ from, to }), modules.map(({ name }) => name)];
    parts.push({ span: { from, to }, meanings, spelling, word: 0, scope });
    from = to + 1;
  }
  const rest = { from, to: span.to };
  const isModule = !(meanings[0] instanceof LocalName) && meanings[0].kind === "module";
  const spelling = isModule ? source.slice(rest) : occurrence.spelling;
  return [...parts, { ...occurrence, span: rest, spelling }];
}

/** In file order. */
export function usesIn(document: Document, checkpoint: () => void): Use[] {
  return occurrences(document, { checkpoint })
    .flatMap((occurrence) => qualifiersApart(document, occurrence))
    .map((occurrence) => {
      const identities = occurrence.meanings.map((each) => identityOf(each, document));
      return { ...occurrence, identities: [...new Set(identities)] };
    })
    .sort((one, other) => one.span.from - other.span.from);
}

/** The qualifier or the name that is at `offset`. */
export function useAt(document: Document, offset: number): Occurrence | undefined {
  const whole = occurrenceAt(document, offset);
  return whole && qualifiersApart(document, whole).find(({ span }) => offset < span.to);
}

/** Overloaded, and neither chosen by types nor in a list that means all its meanings. */
export const isUndecided = ({ identities, scope }: Use): boolean =>
  identities.length > 1 && scope !== null;

/** The labels of arguments and the assigned fields that have one of these names in them. */
export function labelsIn({ tokens, analysis }: Document, names: readonly string[]): Token[] {
  return analysis.parsed.tokens.filter(
    (token) =>
      token.kind === "name" &&
      token.text.split(".").some((part) => names.includes(part)) &&
      isLabel(tokens, token),
  );
}

export interface FileUses {
  readonly document: Document;
  /** Of every name. */
  readonly all: readonly Use[];
}

/** The name that a request is about. */
export interface Subject extends FileUses {
  readonly use: Use;
  readonly meaning: Meaning;
  readonly identity: string;
}

function readUses(survey: Survey, document: Document): FileUses {
  return { document, all: usesIn(document, survey.checkpoint) };
}

/** Those of a scoped file. Its types are checked only if they decide what is a use of `subject`. */
export function usesFor(survey: Survey, document: Document, subject: Subject): FileUses {
  const { identity, meaning } = subject;
  const scoped = readUses(survey, document);
  const isField = !(meaning instanceof LocalName) && meaning.kind === "field";
  const needsTypes =
    scoped.all.some((use) => isUndecided(use) && use.identities.includes(identity)) ||
    (isField && labelsIn(document, [meaning.text]).length > 0);
  const checked = needsTypes && survey.checked(document.revision.file);
  // An import with an error or a hole has a scope, but supplies nothing to a check of types.
  return checked && checked.hasImports ? readUses(survey, checked) : scoped;
}

export function subjectAt(survey: Survey, offset: number): Subject | null {
  const { file } = survey.start.revision;
  const holds = ({ from, to }: Span) => from <= offset && offset < to;
  const subjectIn = (document: Document): Subject | null => {
    const uses = readUses(survey, document);
    const use = uses.all.find(({ span }) => holds(span));
    return use ? { ...uses, use, meaning: use.meanings[0], identity: use.identities[0] } : null;
  };
  const scoped = subjectIn(survey.scoped(file));
  const { tokens } = survey.start;
  const token = tokens.before({ from: offset + 1, to: offset + 1 });
  const needsTypes = scoped
    ? isUndecided(scoped.use)
    : token && holds(token) && isLabel(tokens, token);
  return (needsTypes && subjectIn(survey.checked(file))) || scoped;
}

/** Whether another file could mention it. A field needs no import to be assigned. */
export function isExported({ meaning, document }: Subject): boolean {
  if (meaning instanceof LocalName) return false;
  const { topModule, parent, text, kind } = meaning.canonical;
  if (topModule !== moduleOf(document) || !parent || kind === "field") return true;
  const contents = document.analysis.scoped?.exports.contentsOf(parent.key);
  return contents !== undefined && (contents.nameKeys.has(text) || contents.moduleKeys.has(text));
}
