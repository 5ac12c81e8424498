// Breaks printed text into lines. Only spaces become line breaks, and every later line is indented,
// so the broken text parses as the flat one does wherever a declaration may be continued.

/** Text on one line, with the places where it may be broken. */
export interface Text {
  readonly text: string;
  readonly group?: Group;
}

/** A space that may become a line break. */
export const BREAK = Symbol("break");

/** The breaks of `inline` count as those of the group around it, as in a chain of one operator. */
export type Piece = string | typeof BREAK | Text | { readonly inline: Text };

interface Group {
  /** If it is too long, a `stacked` group takes every break, and a `filled` one those that it needs. */
  readonly style: "stacked" | "filled";
  readonly pieces: readonly Piece[];
}

const WIDTH = 80;
const INDENT = 2;

function flat(pieces: readonly Piece[]): string {
  let text = "";
  for (const piece of pieces) {
    if (piece === BREAK) text += " ";
    else
      text += typeof piece === "string" ? piece : ("inline" in piece ? piece.inline : piece).text;
  }
  return text;
}

export function filled(...pieces: readonly Piece[]): Text {
  return { text: flat(pieces), group: { style: "filled", pieces } };
}

export function stacked(...pieces: readonly Piece[]): Text {
  return { text: flat(pieces), group: { style: "stacked", pieces } };
}

/** `items` with a break between each two, and `separator` at the start of each but the first. */
export function broken(items: readonly (string | Text)[], separator = ""): Piece[] {
  return items.flatMap((item, index): Piece[] => (index === 0 ? [item] : [BREAK, separator, item]));
}

/** What stands between the breaks of a group. */
function segmentsOf({ pieces }: Group): (string | Text)[][] {
  const segments: (string | Text)[][] = [[]];
  const pending = pieces.toReversed();
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (piece === BREAK) segments.push([]);
    else if (typeof piece === "string" || !("inline" in piece)) segments.at(-1)?.push(piece);
    else pending.push(...(piece.inline.group?.pieces.toReversed() ?? [piece.inline]));
  }
  return segments;
}

class Page {
  readonly lines: string[] = [];
  line = "";
  private indent = 0;

  /** `following` is the length of what must stand on the same line after `part`. */
  write(part: string | Text, following: number): void {
    const { text, group } = typeof part === "string" ? { text: part, group: undefined } : part;
    // Far to the right, more lines would hold next to nothing.
    if (!group || this.fits(text.length + following) || this.indent > (WIDTH * 3) / 4) {
      this.line += text;
      return;
    }
    const indent = (this.line.length > WIDTH / 2 ? this.indent : this.line.length) + INDENT;
    const segments = segmentsOf(group);
    let wasBroken = false;
    segments.forEach((segment, index) => {
      const after = index === segments.length - 1 ? following : 0;
      if (index > 0) {
        const needed = 1 + flat(segment).length + after;
        if (group.style === "filled" && !wasBroken && this.fits(needed)) this.line += " ";
        else this.newLine(indent);
      }
      const count = this.lines.length;
      segment.forEach((each, i) => this.write(each, flat(segment.slice(i + 1)).length + after));
      wasBroken = this.lines.length > count;
    });
  }

  private fits(length: number): boolean {
    return this.line.length + length <= WIDTH;
  }

  private newLine(indent: number): void {
    this.lines.push(this.line);
    this.line = " ".repeat((this.indent = indent));
  }
}

/** `text` in lines of at most 80 columns, as far as its breaks allow. */
export function inLines(text: Text): string {
  const page = new Page();
  page.write(text, 0);
  return [...page.lines, page.line].join("\n");
}
