// Splits a pragma token into words, and checks their number and form.
import type { Declaration, Word } from "../concrete.ts";
import { nameFault } from "../lexer/lexer.ts";
import { RESERVED, type Token } from "../lexer/token.ts";
import { ParseFailure } from "../problems.ts";
import { spanOf } from "./token-stream.ts";

/** The least and greatest number of words after the keyword, and which of them are names. */
type WordCounts = readonly [least: number, most: number, firstName: number, lastName: number];

const shapes = (keywords: string, shape: WordCounts) =>
  keywords.split(" ").map((keyword) => [keyword, shape] as const);

const SHAPES: ReadonlyMap<string, WordCounts> = new Map([
  ...shapes("OPTIONS", [0, Infinity, 0, -1]),
  ...shapes("BUILTIN", [2, Infinity, 1, Infinity]),
  ...shapes("REWRITE", [0, Infinity, 0, Infinity]),
  ...shapes("OVERLAPPING OVERLAPPABLE OVERLAPS INCOHERENT", [1, Infinity, 0, Infinity]),
  ...shapes("INLINE NOINLINE STATIC ETA NOT_PROJECTION_LIKE", [1, 1, 0, 0]),
  ...shapes("INJECTIVE INJECTIVE_FOR_INFERENCE MEASURE", [1, 1, 0, 0]),
  ...shapes("POLARITY", [1, Infinity, 0, 0]),
  ...shapes("COMPILE", [2, Infinity, 1, 1]),
  ...shapes("FOREIGN", [1, Infinity, 0, -1]),
  ...shapes("TERMINATING NON_TERMINATING NO_TERMINATION_CHECK NON_COVERING", [0, 0, 0, -1]),
  ...shapes("CATCHALL NO_POSITIVITY_CHECK NO_UNIVERSE_CHECK", [0, 0, 0, -1]),
]);

export function readPragma(token: Token): Declaration {
  const span = spanOf(token);
  const [head, ...words] = [...token.text.slice(3, -3).matchAll(/\S+/g)].map((match): Word => {
    const from = token.from + 3 + match.index;
    return { text: match[0], span: { from, to: from + match[0].length } };
  });
  const keyword = head?.text ?? "";
  const shape = SHAPES.get(keyword);
  if (!shape || words.length < shape[0] || words.length > shape[1]) {
    throw new ParseFailure("bad-pragma", span, keyword);
  }
  for (const word of words.slice(shape[2], shape[3] + 1)) {
    if (RESERVED.has(word.text) || /[;{}()@"]/.test(word.text) || nameFault(word.text)) {
      throw new ParseFailure("bad-name-part", word.span, word.text);
    }
  }
  return { kind: "pragma", keyword, words, text: token.text, span };
}
