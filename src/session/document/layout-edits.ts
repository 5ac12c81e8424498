// Keeps the layout rule satisfied when an edit changes the width of a line.
import type { ParsedModule } from "../../syntax/grammar/parse.ts";
import { layOut } from "../../syntax/lexer/layout.ts";
import type { Token, TokenKind } from "../../syntax/lexer/token.ts";
import { applyEdits, columnAt, inserting, movedSpan, type TextEdit } from "./edits.ts";
import { Tokens } from "./tokens.ts";

const OPENS_BLOCK: ReadonlySet<TokenKind | undefined> = new Set<TokenKind>([
  ...(["abstract", "do", "field", "instance", "let", "macro", "mutual", "opaque"] as const),
  ...(["postulate", "primitive", "private", "variable", "where"] as const),
]);

export const opensBlock = (token: Token | undefined): boolean => OPENS_BLOCK.has(token?.kind);

/**
 * `edits`, and more: where they move the first statement of a block sideways, the lines of that
 * block below it move with it.
 */
export function keepingLayout(parsed: ParsedModule, edits: readonly TextEdit[]): TextEdit[] {
  const { tokens, source } = parsed;
  const edited = applyEdits(source.text, edits);
  const start = Math.min(...edits.map((edit) => edit.from));
  const end = Math.max(...edits.map((edit) => edit.to));
  const blocks: { column: number; shift: number }[] = [];
  const all = [...edits];
  let lineShift = 0;
  for (let index = new Tokens(parsed).indexFrom(start); index < tokens.length; index++) {
    const token = tokens[index];
    const { from, column } = token;
    if (edits.some((edit) => edit.from < from && from < edit.to)) continue;
    if (token.startsLine) {
      while (blocks.length > 0 && blocks[blocks.length - 1].column > column) blocks.pop();
      if (blocks.length === 0 && from >= end) break;
      const spaces = /(?<! ) *$/.exec(source.text.slice(from - column + 1, from))?.[0].length ?? 0;
      lineShift = Math.max(blocks.at(-1)?.shift ?? 0, -spaces);
      if (lineShift > 0) all.push(inserting(from, " ".repeat(lineShift)));
      if (lineShift < 0) all.push({ from: from + lineShift, to: from, text: "" });
    }
    if (opensBlock(tokens[index - 1])) {
      const moved = columnAt(edited, movedSpan(edits, token).from) - columnAt(source.text, from);
      blocks.push({ column, shift: moved + lineShift });
    }
  }
  return all;
}

/** The column of the statements of the innermost block around `offset`. */
export function blockColumnAt({ tokens }: ParsedModule, offset: number): number {
  const laidOut = layOut(tokens, true);
  const begin = laidOut.findLastIndex(
    ({ kind, from, partner }) => kind === "begin" && from <= offset && offset < laidOut[partner].to,
  );
  return laidOut[begin + 1].column;
}
