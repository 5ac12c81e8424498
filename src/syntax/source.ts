import { blankProse, type SourceFormat } from "./literate.ts";
import type { Span } from "./span.ts";

/** Both count from 1, and columns count code points. */
interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xdc00;
}

/** The number of code points between two offsets. */
export function countCodePoints(text: string, from: number, to: number): number {
  let count = 0;
  for (let offset = from; offset < to; offset++) {
    if (!isLowSurrogate(text.charCodeAt(offset))) count++;
  }
  return count;
}

/** The text of one file. Spans are offsets into `text`, and equally into `code`. */
export class Source {
  /** With its own line ends, and without a byte-order mark. */
  readonly text: string;
  /** `text` with literate prose blanked, and a line feed for each lone carriage return. */
  readonly code: string;
  readonly prose: readonly Span[];
  private starts: number[] | null = null;

  constructor(
    text: string,
    readonly format: SourceFormat = "agda",
  ) {
    this.text = text.startsWith("\uFEFF") ? text.slice(1) : text;
    ({ code: this.code, prose: this.prose } = blankProse(
      this.text.replace(/\r(?!\n)/g, "\n"),
      format,
    ));
  }

  private get lineStarts(): readonly number[] {
    if (!this.starts) {
      this.starts = [0];
      for (let at = this.code.indexOf("\n"); at >= 0; at = this.code.indexOf("\n", at + 1)) {
        this.starts.push(at + 1);
      }
    }
    return this.starts;
  }

  get lineCount(): number {
    return this.lineStarts.length;
  }

  /** The line end that new lines should have: that of the first line. */
  get lineEnd(): string {
    return /\r\n?|\n/.exec(this.text)?.[0] ?? "\n";
  }

  position(offset: number): Position {
    const starts = this.lineStarts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: countCodePoints(this.text, starts[low], offset) + 1 };
  }

  /** A position beyond its line or the text is taken as the end of that. */
  offset({ line, column }: Position): number {
    if (line > this.lineCount) return this.text.length;
    const { from, to } = this.lineSpan(line);
    let offset = from;
    for (let passed = 1; passed < column && offset < to; passed++) {
      offset += isLowSurrogate(this.text.charCodeAt(offset + 1)) ? 2 : 1;
    }
    return offset;
  }

  range(span: Span): Range {
    return { start: this.position(span.from), end: this.position(span.to) };
  }

  /** A line without its line end. */
  lineSpan(line: number): Span {
    const from = this.lineStarts[line - 1];
    if (line === this.lineCount) return { from, to: this.text.length };
    const feed = this.lineStarts[line] - 1;
    return { from, to: feed > from && this.text[feed - 1] === "\r" ? feed - 1 : feed };
  }

  slice(span: Span): string {
    return this.text.slice(span.from, span.to);
  }
}
