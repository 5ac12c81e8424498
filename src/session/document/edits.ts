// Replacements in a text, and how they move what is around them.
import { countCodePoints } from "../../syntax/source.ts";
import type { Span } from "../../syntax/span.ts";

/** The edits in one list do not overlap, and all refer to the text before any of them. */
export interface TextEdit extends Span {
  readonly text: string;
}

export const replacing = ({ from, to }: Span, text: string): TextEdit => ({ from, to, text });

export const inserting = (at: number, text: string): TextEdit => ({ from: at, to: at, text });

const inOrder = (edits: readonly TextEdit[]): TextEdit[] =>
  edits.toSorted((one, other) => one.from - other.from || one.to - other.to);

/** The part `span` of `text`, after those edits that lie in it. */
export function editedSlice(text: string, edits: readonly TextEdit[], span: Span): string {
  let [result, at] = ["", span.from];
  for (const edit of inOrder(edits)) {
    if (edit.from < span.from || edit.to > span.to) continue;
    result += text.slice(at, edit.from) + edit.text;
    at = edit.to;
  }
  return result + text.slice(at, span.to);
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  return editedSlice(text, edits, { from: 0, to: text.length });
}

/** In order, and with edits that touch made one, so that a client may apply them in any order. */
export function joined(edits: readonly TextEdit[]): TextEdit[] {
  const result: TextEdit[] = [];
  for (const edit of inOrder(edits)) {
    const last = result.at(-1);
    if (last?.to !== edit.from) result.push(edit);
    else result[result.length - 1] = { from: last.from, to: edit.to, text: last.text + edit.text };
  }
  return result;
}

const growth = ({ from, to, text }: TextEdit): number => text.length - (to - from);

export const touches = (edit: Span, span: Span): boolean =>
  edit.from < span.to && span.from < edit.to;

/** Where a span is after the edits. It grows to hold the whole of each edit that it touches. */
export function movedSpan(edits: readonly TextEdit[], span: Span): Span {
  let { from, to } = span;
  for (const edit of edits) {
    if (touches(edit, span)) {
      from -= Math.max(0, span.from - edit.from);
      to += growth(edit) + Math.max(0, edit.to - span.to);
    } else if (edit.to <= span.from) {
      from += growth(edit);
      to += growth(edit);
    }
  }
  return { from, to };
}

/** The edits that undo `edits`. */
export function inverted(text: string, edits: readonly TextEdit[]): TextEdit[] {
  let shift = 0;
  return inOrder(edits).map((edit) => {
    const from = edit.from + shift;
    shift += growth(edit);
    return { from, to: from + edit.text.length, text: text.slice(edit.from, edit.to) };
  });
}

/** Whether a position can name this offset: it splits neither a character nor a line end. */
function isBoundary(text: string, offset: number): boolean {
  return !/^(?:\r\n|[\uD800-\uDBFF][\uDC00-\uDFFF])$/.test(text.slice(offset - 1, offset + 1));
}

/** At most one edit, which leaves alone the start and the end that the two texts share. */
export function difference(before: string, after: string): TextEdit[] {
  if (before === after) return [];
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  if (!isBoundary(before, start)) start--;
  if (!isBoundary(before, before.length - end)) end--;
  return [{ from: start, to: before.length - end, text: after.slice(start, after.length - end) }];
}

/** From 1, in code points. */
export function columnAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return countCodePoints(text, start, offset) + 1;
}
