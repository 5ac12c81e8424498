// Takes imports, and names in `using` lists, out of a text.
import type { Opening } from "../../scope/names/scoper.ts";
import type { ImportedName } from "../../syntax/concrete.ts";
import type { Token } from "../../syntax/lexer/token.ts";
import { type Span, spanning } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { joined, replacing, type TextEdit } from "../document/edits.ts";
import { keepingLayout } from "../document/layout-edits.ts";

export interface Unused {
  /** Of the module, or of the `item`. */
  readonly name: string;
  readonly span: Span;
  readonly opening: Opening;
  /** Null if the whole statement is meant. */
  readonly item: ImportedName | null;
}

/** Blocks that mean nothing once they are empty. */
const MODIFIERS: readonly unknown[] = ["private", "abstract", "instance", "mutual"];

/** The token after `span`, if it starts the next statement of the same block. */
function sibling({ tokens }: Document, span: Span): Token | undefined {
  const [next, [first]] = [tokens.after(span), tokens.within(span)];
  const isAligned = next?.startsLine && next.column === first.column && next.from < next.to;
  return isAligned && next.kind !== "in" && next.kind !== "where" ? next : undefined;
}

/** Not between braces or semicolons, nor the first of a `let` in a telescope or a `do` block. */
export function isRemovable(document: Document, { statement: { span } }: Opening): boolean {
  const { tokens } = document;
  const [before, after] = [tokens.before(span)?.kind, tokens.after(span)?.kind];
  if (before === "let") {
    let last = span;
    const [{ column }] = tokens.within(span);
    const isInside = (token?: Token) =>
      token &&
      token.from < token.to &&
      token.kind !== "in" &&
      (!token.startsLine || token.column >= column);
    for (let next = tokens.after(last); next && isInside(next); next = tokens.after(last))
      last = next;
    return tokens.after(last)?.kind === "in" && after !== ";" && after !== ")";
  }
  return !["{", "(", ";"].includes(before ?? "") && !["}", ";"].includes(after ?? "");
}

/** The statement's lines, with a comment at their end, if nothing else is on them. */
function cut({ source, tokens }: Document, span: Span): TextEdit {
  const { text } = source;
  const before = tokens.before(span);
  const start = source.lineSpan(source.position(span.from).line).from;
  const rest = /^[ \t]*(?:--.*)?(?:\r\n?|\n|$)/.exec(text.slice(span.to))?.[0];
  if (rest !== undefined && text.slice(start, span.from).trim() === "")
    return replacing({ from: start, to: span.to + rest.length }, "");
  const isSameLine = before && before.to >= start;
  return replacing({ from: isSameLine ? before.to : span.from, to: span.to }, "");
}

/** For statements that follow one another, and the keyword of a block that they leave empty. */
function withoutRun(document: Document, run: readonly Span[], opening: Opening): TextEdit[] {
  const { tokens } = document;
  const whole = spanning(run[0], run[run.length - 1]);
  const [keyword, next] = [tokens.before(whole), sibling(document, whole)];
  if (next && !tokens.within(whole)[0].startsLine && keyword)
    return [replacing({ from: whole.from, to: next.from }, "")];
  if (keyword && !next) {
    const closer = tokens.after(whole);
    const body = closer && tokens.after(closer);
    if (keyword.kind === "let" && body)
      return [replacing({ from: keyword.from, to: body.from }, "")];
    const { site, text } = opening.scope.module;
    const isPlainWhere = keyword.kind === "where" && text === "_" && site?.from === keyword.from;
    if (isPlainWhere || MODIFIERS.includes(keyword.kind))
      return withoutRun(document, [spanning(keyword, whole)], opening);
  }
  return run.map((span) => cut(document, span));
}

function withoutStatements(document: Document, openings: readonly Opening[]): TextEdit[] {
  const runs: Opening[][] = [];
  for (const opening of openings) {
    const last = runs.at(-1)?.at(-1)?.statement.span;
    if (last && sibling(document, last)?.from === opening.statement.span.from)
      runs.at(-1)?.push(opening);
    else runs.push([opening]);
  }
  return runs.flatMap((run) =>
    withoutRun(
      document,
      run.map(({ statement }) => statement.span),
      run[0],
    ),
  );
}

/** Each item goes with the semicolon after it, but the last ones of a list with the one before. */
function withoutItems(
  { tokens }: Document,
  items: readonly ImportedName[],
  gone: ReadonlySet<ImportedName | null>,
): TextEdit[] {
  // A directive may have several `using` lists.
  const lists: { readonly span: Span; readonly isGone: boolean }[][] = [];
  for (const item of items) {
    const { span: name } = item.name;
    const span = item.isModule ? spanning(tokens.before(name) ?? name, name) : name;
    if (tokens.before(span)?.kind !== ";" || lists.length === 0) lists.push([]);
    lists[lists.length - 1].push({ span, isGone: gone.has(item) });
  }
  return lists.flatMap((list) => {
    const lastKept = list.findLastIndex(({ isGone }) => !isGone);
    return list.flatMap(({ span, isGone }, at) => {
      if (!isGone) return [];
      if (at < lastKept) return replacing({ from: span.from, to: list[at + 1].span.from }, "");
      return replacing({ from: list[at - 1]?.span.to ?? span.from, to: span.to }, "");
    });
  });
}

/** The edits that remove all of `unused`, which is in file order. */
export function removal(document: Document, unused: readonly Unused[]): TextEdit[] {
  const gone = new Set(unused.map(({ item }) => item));
  const lists = new Set(
    unused.map(({ item, opening }) => item && opening.statement.directive.using),
  );
  const items = [...lists].flatMap((list) => withoutItems(document, list ?? [], gone));
  const whole = unused.flatMap(({ item, opening }) => (item ? [] : opening));
  const edits = joined([...items, ...withoutStatements(document, whole)]);
  return edits.length > 0 ? joined(keepingLayout(document.analysis.parsed, edits)) : [];
}
