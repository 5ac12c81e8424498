// Which tokens of a block of code line up when it is set in a proportional font.
//
// A token is a *stop* if it begins a line or follows two spaces, and stops in one source column
// line up. The first token of a line also hangs on the nearest line above that starts no further
// right: it lines up with the token in its own column there, or else is indented from the last
// token to its left.
import type { Piece } from "./listing.ts";

export interface Cell {
  /** A piece, or the part of one that lies on this line. */
  readonly piece: Piece;
  readonly column: number;
  readonly spacesBefore: number;
  /** The name of its stop, if it has one. */
  stop: string | null;
}

export interface Row {
  readonly cells: readonly Cell[];
  /** The stops from which its first cell is indented, each one step from the one before. */
  readonly indentedFrom: readonly string[];
}

function linesOf(pieces: readonly Piece[], widthOf: (text: string) => number): Cell[][] {
  const lines: Cell[][] = [[]];
  let column = 0;
  let spacesBefore = 0;
  for (const whole of pieces) {
    let { from } = whole;
    for (const part of whole.text.split(/(\r?\n)/)) {
      const text = whole.aspect ? part.trimStart() : "";
      const margin = part.length - text.length;
      if (part.endsWith("\n")) {
        lines.push([]);
        column = spacesBefore = 0;
      } else {
        column += margin;
        spacesBefore += margin;
      }
      if (text) {
        const line = lines[lines.length - 1];
        const stop = line.length === 0 || spacesBefore > 1 ? String(column) : null;
        line.push({ piece: { ...whole, from: from + margin, text }, column, spacesBefore, stop });
        column += widthOf(text);
        spacesBefore = 0;
      }
      from += part.length;
    }
  }
  return lines;
}

/** The block's lines, without blank ones at either end. */
export function alignedRows(pieces: readonly Piece[], widthOf: (text: string) => number): Row[] {
  const isUsed = (line: readonly Cell[]) => line.length > 0;
  const all = linesOf(pieces, widthOf);
  const lines = all.slice(all.findIndex(isUsed), all.findLastIndex(isUsed) + 1);
  const margins = [...new Set([0, ...lines.flatMap(([first]) => first?.column ?? [])])];
  margins.sort((one, other) => one - other);
  return lines.map((cells, index) => {
    const [first] = cells;
    if (!first) return { cells, indentedFrom: [] };
    const above = lines.findLast((line, at) => at < index && line[0]?.column <= first.column);
    const parent = above?.findLast(
      (cell, at) => cell.column <= first.column && (at === 0 || cell.spacesBefore > 0),
    );
    if (!parent)
      return { cells, indentedFrom: margins.filter((margin) => margin < first.column).map(String) };
    // A token that was no stop gets one of its own, which draws nothing else towards it.
    parent.stop ??= `${parent.piece.from}I`;
    if (parent.column < first.column) return { cells, indentedFrom: [parent.stop] };
    first.stop = parent.stop;
    return { cells, indentedFrom: [] };
  });
}
