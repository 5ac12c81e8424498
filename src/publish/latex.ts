// Listings as LaTeX: Agda's macros, in the columns of the polytable package.
import { countCodePoints } from "../syntax/source.ts";
import { alignedRows, type Cell, type Row } from "./alignment.ts";
import type { Listing, Piece } from "./listing.ts";

const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  _: "\\AgdaUnderscore{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  '"': "\\textquotedbl{}",
  "`": "\\textasciigrave{}",
};

/** Text that TeX sets as it stands: no commands, no comments, and no ligatures such as `--`. */
function escape(text: string): string {
  return text
    .replace(/[\\_^~"`{}#$%& ]/g, (char) => ESCAPES[char] ?? `\\${char}`)
    .replace(/([-<>',])(?=\1)/g, "$1{}")
    .replace(/\p{Cc}/gu, "\\ ");
}

function highlighted({ text, aspect, isOperator }: Piece): string {
  const macro = `\\Agda${aspect}{${escape(text)}}`;
  return isOperator ? `\\AgdaOperator{${macro}}` : macro;
}

function cellText({ piece, stop, spacesBefore }: Cell, index: number): string {
  if (stop !== null) return `${index > 0 ? "%\n" : ""}\\>[${stop}]${highlighted(piece)}`;
  return (spacesBefore > 0 ? "\\AgdaSpace{}%\n" : "") + highlighted(piece);
}

function rowText({ cells, indentedFrom }: Row): string {
  const indents = indentedFrom.map((stop) => `\\>[${stop}][@{}l@{\\AgdaIndent{0}}]%\n`);
  return cells.length > 0 ? `${indents.join("")}${cells.map(cellText).join("")}\\<%\n` : "%\n";
}

function codeText(rows: readonly Row[]): string {
  const lineEnd = ({ cells }: Row) =>
    cells.length > 0 ? "\\\\\n" : "\\\\[\\AgdaEmptyExtraSkip]%\n";
  return rows.map((row, at) => rowText(row) + (at < rows.length - 1 ? lineEnd(row) : "")).join("");
}

/** Prose and fences pass through untouched. A file that is not literate becomes one block. */
export function latexOf({ blocks }: Listing, countClusters: boolean): string {
  const clusters = countClusters ? new Intl.Segmenter("en") : null;
  const widthOf = (text: string) =>
    clusters ? [...clusters.segment(text)].length : countCodePoints(text, 0, text.length);
  const parts = blocks.map((block) => {
    if (block.kind === "prose") return block.text;
    const open = block.open.text.trimEnd() || "\\begin{code}";
    const close = block.close.text || "\\end{code}\n";
    return `${open}%\n${codeText(alignedRows(block.pieces, widthOf))}${close}`;
  });
  return parts.join("");
}
