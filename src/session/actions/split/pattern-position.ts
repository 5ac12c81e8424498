// How tightly the text around a pattern binds, which decides whether a new one needs brackets.
import type { WrittenClause, WrittenPattern } from "../../../scope/names/abstract.ts";
import type { QName } from "../../../scope/names/names.ts";
import type { TokenKind } from "../../../syntax/lexer/token.ts";
import {
  ARGUMENT,
  DEFAULT_FIXITY,
  notationOfName,
  operandPrecedence,
  type Precedence,
  TOP,
} from "../../../syntax/notation.ts";
import { encloses, type Span } from "../../../syntax/span.ts";
import type { Tokens } from "../../document/tokens.ts";
import type { GoalPlace } from "../../goal/place.ts";

const OPENERS: readonly (TokenKind | undefined)[] = ["(", "{", "⦃", "=", "|"];
const CLOSERS: readonly (TokenKind | undefined)[] = [")", "}", "⦄", ";", "|"];

export const sameSpan = (one: Span, other: Span): boolean =>
  one.from === other.from && one.to === other.to;

export const patternsOf = ({ items }: WrittenClause): WrittenPattern[] =>
  items.flatMap((item) => (item.kind === "projection" ? [] : item.argument.body));

/** The patterns that are written directly in one. The parts of a synonym have the span of its use. */
export function writtenParts(pattern: WrittenPattern): WrittenPattern[] {
  if (pattern.kind === "as") return [pattern.pattern];
  const parts =
    pattern.kind === "constructor" ? pattern.args : pattern.kind === "record" ? pattern.fields : [];
  return parts.flatMap(({ body }) =>
    sameSpan(body.span, pattern.span) ? writtenParts(body) : [body],
  );
}

/** The names at the head of the pattern of which that at `span` is a direct argument. */
function parentOf(
  heads: readonly QName[],
  patterns: readonly WrittenPattern[],
  span: Span,
): readonly QName[] {
  const pattern = patterns.find((each) => encloses(each.span, span));
  if (!pattern || sameSpan(pattern.span, span)) return pattern ? heads : [];
  const own = pattern.kind === "constructor" ? pattern.names : pattern.kind === "as" ? heads : [];
  return parentOf(own, writtenParts(pattern), span);
}

/** Whether `name` is one of `heads`, or a synonym for a pattern that starts with one. */
function standsFor(name: QName, heads: readonly QName[]): boolean {
  const body = name.traits.synonym?.body;
  const own = body?.kind === "apply" ? body.names : [name];
  return own.some(({ canonical }) => heads.some((head) => head.canonical === canonical));
}

/**
 * The precedence of the pattern at `span`, or with its brackets at `whole`, in a clause of `head`.
 * The words beside it tell which operator it is an operand of. When in doubt, it is an argument.
 */
export function precedenceAt(
  { document: { tokens }, scope }: GoalPlace,
  clause: WrittenClause,
  head: QName | null,
  span: Span,
  whole: Span,
): Precedence {
  const { lhsSpan } = clause;
  const before = whole.from > lhsSpan.from ? tokens.before(whole) : undefined;
  const after = whole.to < lhsSpan.to ? tokens.after(whole) : undefined;
  const [opened, closed] = [OPENERS.includes(before?.kind), !after || CLOSERS.includes(after.kind)];
  if (opened && closed) return TOP;

  const heads = parentOf(head ? [head] : [], patternsOf(clause), span);
  const spellings = new Set(
    [before, after].flatMap((token) => (token ? scope.tagged([], "word", token.text) : [])),
  );
  const found = [...spellings].flatMap((text) =>
    scope.names([], text).flatMap(({ name, fixity }) => {
      const notation = name.traits.notation ?? notationOfName(text);
      const fits = (index: number, word: string | undefined) => {
        const part = notation.parts[index];
        return !part || (part.kind === "word" && part.text === word);
      };
      const index = notation.parts.findIndex(
        ({ kind }, i) => kind === "hole" && fits(i - 1, before?.text) && fits(i + 1, after?.text),
      );
      if (index < 0 || !standsFor(name, heads)) return [];
      return {
        text,
        at: operandPrecedence(notation, fixity ?? name.fixity ?? DEFAULT_FIXITY, index),
      };
    }),
  );
  return found.length > 0 && found.every(({ text }) => text === found[0].text)
    ? found[0].at
    : ARGUMENT;
}

/** `text` for the place `span`, with spaces if it would join a brace before it to open a comment or hole. */
export function besideBrace(tokens: Tokens, span: Span, text: string): string {
  return tokens.before(span)?.kind === "{" && /^[-!{]|[-!]$/.test(text) ? ` ${text} ` : text;
}
