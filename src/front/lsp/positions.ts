// Between offsets in a source and the positions of the protocol, in the client's unit.
import type { Position, Range } from "vscode-languageserver";
import { Source } from "../../syntax/source.ts";
import type { Span } from "../../syntax/span.ts";

export const ENCODINGS = ["utf-16", "utf-8", "utf-32"] as const;
export type Encoding = (typeof ENCODINGS)[number];

const MARK = "\uFEFF";

function widthOf(character: string, encoding: Encoding): number {
  if (encoding !== "utf-8") return encoding === "utf-16" ? character.length : 1;
  const code = character.codePointAt(0) ?? 0;
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

export class Positions {
  private readonly mark: number;

  /** `clientText` may start with a byte-order mark, which a source has dropped. */
  constructor(
    private readonly source: Source,
    private readonly encoding: Encoding,
    clientText = "",
  ) {
    this.mark = clientText.startsWith(MARK) ? widthOf(MARK, encoding) : 0;
  }

  position(offset: number): Position {
    const { line } = this.source.position(offset);
    let character = line === 1 ? this.mark : 0;
    for (const each of this.source.text.slice(this.source.lineSpan(line).from, offset))
      character += widthOf(each, this.encoding);
    return { line: line - 1, character };
  }

  /** A position beyond its line is the end of that, and one inside a character is its start. */
  offset({ line, character }: Position): number {
    if (line >= this.source.lineCount) return this.source.text.length;
    const span = this.source.lineSpan(line + 1);
    let [offset, left] = [span.from, line === 0 ? character - this.mark : character];
    for (const each of this.source.slice(span)) {
      if ((left -= widthOf(each, this.encoding)) < 0) break;
      offset += each.length;
    }
    return offset;
  }

  range({ from, to }: Span): Range {
    return { start: this.position(from), end: this.position(to) };
  }

  span({ start, end }: Range): Span {
    const [one, other] = [this.offset(start), this.offset(end)];
    return { from: Math.min(one, other), to: Math.max(one, other) };
  }
}

/** `text` after one change of the client's. Without a range, the change is the whole new text. */
export function changed(
  text: string,
  change: { range?: Range; text: string },
  encoding: Encoding,
): string {
  if (!change.range) return change.text;
  const source = new Source(text);
  const { from, to } = new Positions(source, encoding, text).span(change.range);
  const mark = text.length - source.text.length;
  return text.slice(0, mark + from) + change.text + text.slice(mark + to);
}
