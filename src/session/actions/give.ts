// Puts an expression in the place of a hole.
import { atom, needsBrackets, type Phrase } from "../../print/terms/phrase.ts";
import type { TokenKind } from "../../syntax/lexer/token.ts";
import { TOP } from "../../syntax/notation.ts";
import { columnAt, replacing, type TextEdit } from "../document/edits.ts";
import { blockColumnAt } from "../document/layout-edits.ts";
import { readInput } from "../goal/input.ts";
import type { GoalPlace } from "../goal/place.ts";

/** A change of the text that the session will check, and then make or refuse. */
export interface Action {
  readonly edits: readonly TextEdit[];
  /** The goal that it uses up, if any. */
  readonly goal: number | null;
  /** Make it even if a check such as termination then fails. The error is reported as usual. */
  readonly force?: boolean;
}

export interface Filling extends Action {
  /** The expression, without the brackets that its place may need. */
  readonly text: string;
  readonly bracketed: boolean;
}

const CLOSERS: readonly TokenKind[] = [")", "}", "⦄", "⦈"];
const INDENT = 2;
const SEPARATE = /^$|[\s(){};.@]/;

/** Whether two characters side by side would lex as one token, or open or close a comment. */
function fuse(left: string, right: string): boolean {
  return (
    ["{-", "{!", "{{", "-}", "!}", "}}"].includes(left + right) ||
    !(SEPARATE.test(left) || SEPARATE.test(right))
  );
}

/**
 * `text`, which starts in `column`, moved by `shift`. Later lines move along, unless they are to the
 * left of the first. From one that would leave the block in `blockColumn`, all are indented under it.
 */
function reindented(text: string, column: number, shift: number, blockColumn: number): string {
  const [first, ...rest] = text.split(/\r\n?|\n/);
  const widths = rest.map((line, index) =>
    line === "" && index < rest.length - 1 ? Infinity : line.search(/[^ ]|$/),
  );
  const stray = widths.findIndex((width) => width < column - 1 && width < blockColumn);
  const push = blockColumn - 1 + INDENT - Math.min(...widths.slice(stray));
  const lines = rest.map((line, index) => {
    const width = widths[index];
    if (width === Infinity) return line;
    const by = stray >= 0 && index >= stray ? push : width < column - 1 ? 0 : shift;
    return " ".repeat(Math.max(0, width + by)) + line.slice(width);
  });
  return [first, ...lines].join("\n");
}

/** `column` is the one for which the later lines of `phrase` are indented. */
export function fill(
  { document, goal, env }: GoalPlace,
  phrase: Phrase,
  column = 1,
  lastArgumentIsBare = false,
): Filling {
  const { text: file, lineEnd } = document.source;
  const { span, precedence = TOP } = goal.hole;
  // A layout block would take in what follows on the line, unless a bracket closes it.
  const next = document.tokens.after(span);
  const swallows =
    phrase.form === "open" &&
    /(?<!\S)(where|do)(?!\S)/.test(phrase.text) &&
    next?.startsLine === false &&
    !CLOSERS.includes(next.kind);
  // A lambda may be the last operand of an expression, since nothing follows for it to take in.
  const isLast = !next || CLOSERS.includes(next.kind) || env.clause?.source?.span.to === span.to;
  const mayBeBare =
    precedence.kind === "right" || (precedence.kind === "argument" && lastArgumentIsBare);
  const isLambda = phrase.form === "open" && /^[λ\\]/.test(phrase.text);
  const trailing = isLambda ? atom(phrase.text) : (phrase.whenLast ?? phrase);
  const bracketed = swallows || needsBrackets(isLast && mayBeBare ? trailing : phrase, precedence);
  const [open, close] = bracketed ? "()" : ["", ""];
  const before = (fuse(file[span.from - 1] ?? "", open || phrase.text[0]) ? " " : "") + open;
  const after = close + (fuse(close || phrase.text.slice(-1), file[span.to] ?? "") ? " " : "");

  const shift = columnAt(file, span.from) + before.length - column;
  const indented = /[\r\n]/.test(phrase.text)
    ? reindented(phrase.text, column, shift, blockColumnAt(document.analysis.parsed, span.from))
    : phrase.text;
  const text = before + indented.replace(/\r\n?|\n/g, lineEnd) + after;
  return { edits: [replacing(span, text)], goal: goal.id, text: phrase.text, bracketed };
}

/**
 * Agda's clients either keep the text that they have `in-place`, where a lambda may be the last
 * argument without brackets, or are sent it `reprinted`.
 */
export function give(
  place: GoalPlace,
  expression: string,
  style?: "in-place" | "reprinted",
): Filling {
  const input = readInput(place, expression);
  // Checking the new text stops at the first error of a clause, which may come before this hole.
  if (place.checker.recovery.abandoned > 0)
    place.speculate(() => place.elaborate(input.expr, place.goal.meta.type));
  return fill(
    place,
    style === "reprinted" ? input.reprint() : input.phrase,
    input.column,
    style === "in-place",
  );
}
