// `x:` is a name like any other, but mostly a slip for `x :`. This finds where it could be one.
import { parseError, type SyntaxDiagnostic } from "../problems.ts";
import { countCodePoints } from "../source.ts";
import { RESERVED, Token, type TokenKind } from "./token.ts";

/** What the names before a colon can follow, if they do not start their line. */
const BEFORE_BINDERS: ReadonlySet<TokenKind> = new Set<TokenKind>([
  ...(["(", "{", "⦃", ";", ".", "@", "data", "record", "where", "let"] as const),
  ...(["field", "postulate", "variable", "private", "instance", "abstract", "primitive"] as const),
]);

/** What stands on each side of the one colon in a name. One side may be empty. */
function sidesOf({ kind, text }: Token): [string, string] | null {
  if (kind !== "name" || !text.includes(":")) return null;
  const [left, right, more] = text.split(":");
  const isName = (side: string) => side === "" || side === "_" || !RESERVED.has(side);
  return more === undefined && isName(left) && isName(right) ? [left, right] : null;
}

function standsAsBinder(tokens: readonly Token[], index: number): boolean {
  if (tokens[index + 1]?.kind === ":") return false;
  // The parameters of a data type come between its name and the colon.
  if (tokens[index].text.startsWith(":") && [")", "}", "⦄"].includes(tokens[index - 1]?.kind))
    return true;
  let first = index;
  while (
    first > 0 &&
    !tokens[first].startsLine &&
    ["name", "literal"].includes(tokens[first - 1].kind)
  )
    first--;
  return first === 0 || tokens[first].startsLine || BEFORE_BINDERS.has(tokens[first - 1].kind);
}

function split(token: Token, [left, right]: readonly [string, string]): Token[] {
  const { from, column, startsLine, text } = token;
  const part = (start: number, word: string) => {
    const [at, shifted] = [from + start, column + countCodePoints(text, 0, start)];
    return new Token(
      RESERVED.get(word) ?? "name",
      at,
      at + word.length,
      word,
      shifted,
      startsLine && start === 0,
      null,
    );
  };
  return [part(0, left), part(left.length, ":"), part(left.length + 1, right)].filter(
    (each) => each.text !== "",
  );
}

/** `tokens` with each such name taken apart and reported, unless it is also used as a name. */
export function withColonsApart(
  tokens: readonly Token[],
  diagnostics: SyntaxDiagnostic[],
): Token[] {
  const used = new Set(
    tokens.flatMap((token, index) => {
      if (!sidesOf(token)) return [];
      const isOperator = /^_.*_$/.test(token.text);
      return isOperator || !standsAsBinder(tokens, index)
        ? [token.text, ...token.text.split("_")]
        : [];
    }),
  );
  return tokens.flatMap((token) => {
    const sides = used.has(token.text) ? null : sidesOf(token);
    if (sides) diagnostics.push(parseError("tight-colon", token, token.text));
    return sides ? split(token, sides) : token;
  });
}
