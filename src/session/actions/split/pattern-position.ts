// How tightly the text around a pattern binds, which decides whether a new one needs brackets.
import type { Argument, WrittenPattern } from "../../../scope/names/abstract.ts";
import type { QName } from "../../../scope/names/names.ts";
import type { TokenKind } from "../../../syntax/lexer/token.ts";
import {
  ARGUMENT,
  DEFAULT_FIXITY,
  isOperatorName,
  notationOfName,
  operandPrecedence,
  type Precedence,
  TOP,
} from "../../../syntax/notation.ts";
import { encloses, type Span } from "../../../syntax/span.ts";
import type { Tokens } from "../../document/tokens.ts";
import type { ClauseText } from "./clause-text.ts";

const OPENERS: readonly (TokenKind | undefined)[] = ["(", "{", "⦃", "=", "|"];
const CLOSERS: readonly (TokenKind | undefined)[] = [")", "}", "⦄", ";", "|"];

/** The function or constructor of which the pattern at `span` is a direct argument. */
function parentOf(
  name: QName,
  args: readonly Argument<WrittenPattern>[],
  span: Span,
): QName | null {
  let pattern = args.find(({ body }) => encloses(body.span, span))?.body;
  while (pattern?.kind === "as") pattern = pattern.pattern;
  if (pattern?.kind === "constructor") return parentOf(pattern.names[0], pattern.args, span);
  return pattern?.kind === "variable" ? name : null;
}

/** The precedence of the pattern variable at `span`. When in doubt, that of an argument. */
export function precedenceAt(tokens: Tokens, written: ClauseText, span: Span): Precedence {
  const clause = written.chain.find(({ lhsSpan }) => encloses(lhsSpan, span));
  if (!clause) return ARGUMENT;
  const { lhsSpan, items } = clause;
  const before = span.from > lhsSpan.from ? tokens.before(span) : undefined;
  const after = span.to < lhsSpan.to ? tokens.after(span) : undefined;
  const [opened, closed] = [OPENERS.includes(before?.kind), !after || CLOSERS.includes(after.kind)];
  if (opened && closed) return TOP;

  const args = items.flatMap((item) => (item.kind === "projection" ? [] : item.argument));
  const parent = parentOf(written.root.global.name, args, span);
  if (!parent || !isOperatorName(parent.text)) return ARGUMENT;
  const notation = notationOfName(parent.text);
  const fits = (index: number, text: string | undefined) => {
    const part = notation.parts[index];
    return !part || (part.kind === "word" && part.text === text);
  };
  const index = notation.parts.findIndex(
    ({ kind }, i) => kind === "hole" && fits(i - 1, before?.text) && fits(i + 1, after?.text),
  );
  return index < 0 ? ARGUMENT : operandPrecedence(notation, parent.fixity ?? DEFAULT_FIXITY, index);
}
