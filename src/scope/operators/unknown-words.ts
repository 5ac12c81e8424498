// The names in a row that are not in scope. Any of them may be a word of an operator that is not
// imported, and then the row has been misread.
import { dotted, type Expr, type ExprOf } from "../../syntax/concrete.ts";
import { isOperatorName, wordsOfName } from "../../syntax/notation.ts";
import type { OperatorNote } from "../names/problems.ts";
import { meaningOf } from "../names/resolve.ts";
import type { Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { forEachNode } from "../names/tree.ts";

type Word = ExprOf<"name">;

/** Such as `$`, `∷` and `Σ[`, which are hardly misspelt names. */
export const looksLikeOperator = (text: string): boolean =>
  !/[\p{L}\p{N}]/u.test(text) || /[\p{Ps}\p{Pe}]$/u.test(text);

export const isUnknown = (scope: Scope, item: Expr): item is Word =>
  item.kind === "name" && meaningOf(scope, item.name).kind === "unknown";

/** The operators in scope that have this word. */
export const operatorsWith = (scope: Scope, word: string): string[] =>
  scope
    .tagged([], "word", word)
    .filter((text) => scope.local(text) || scope.names([], text).length > 0);

/** The operator that has `word` alone, judging by its place among `items`. */
export function operatorAt(items: readonly Expr[], word: Word): string {
  return `${items[0] === word ? "" : "_"}${word.name.text}${items.at(-1) === word ? "" : "_"}`;
}

function holdsHole(items: readonly Expr[]): boolean {
  let found = false;
  forEachNode(items, ({ kind }) => (found ||= kind === "hole"));
  return found;
}

/**
 * Reports the unknown words of a row as one error, and says whether it has. The row is then not
 * read at all. One with a hole and a mere typo is read as usual, so that the hole gets its type.
 */
export function reportUnknownWords(
  cx: Scoper,
  scope: Scope,
  items: readonly Expr[],
  operators: () => readonly OperatorNote[],
): boolean {
  const candidates = items.filter((item) => isUnknown(scope, item));
  if (candidates.length === 0) return false;
  const notes = operators();
  const known = new Set(notes.flatMap(({ notation }) => notation.words));
  const isKnown = (word: string) => known.has(word) || operatorsWith(scope, word).length > 0;
  const unknown = candidates.filter(
    ({ name }) => name.qualifier.length === 0 && !wordsOfName(name.text).every(isKnown),
  );
  // A notation such as `∃[ x ]` may bind the names that are not in scope outside it.
  const binds = notes.some(({ notation }) =>
    notation.parameters.some(({ binders }) => binders > 0),
  );
  if (binds) return false;

  const texts = [...new Set(unknown.map(({ name }) => dotted(name)))];
  const symbol = unknown.find(({ name }) => looksLikeOperator(name.text));
  const isImport = symbol !== undefined || texts.length > 1;
  if (texts.length === 0 || (!isImport && holdsHole(items))) return false;
  const first = symbol ?? unknown[0];
  const others = texts.filter((text) => text !== first.name.text);
  const operator =
    symbol && others.length === 0 && !isOperatorName(symbol.name.text)
      ? operatorAt(items, symbol)
      : undefined;
  cx.reportMissing(
    { code: "NotInScope", name: first.name.text, scope, others, operator },
    first.span,
    scope,
    [first.name.text],
  );
  // One import mends every use, so the later ones are not reported.
  if (isImport) cx.suspect(texts);
  return true;
}
