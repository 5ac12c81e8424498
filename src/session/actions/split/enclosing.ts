// Rewrites a pattern of the user's where it and the new patterns in it make up a synonym.
import {
  atom,
  namedApplication,
  open,
  type Phrase,
  textAt,
  UNDERSCORE,
  visible,
} from "../../../print/terms/phrase.ts";
import type { Argument, WrittenPattern } from "../../../scope/names/abstract.ts";
import type { LocalName } from "../../../scope/names/names.ts";
import { encloses, type Span } from "../../../syntax/span.ts";
import { editedSlice, replacing, type TextEdit, touches } from "../../document/edits.ts";
import type { GoalPlace } from "../../goal/place.ts";
import { besideBrace, patternsOf, sameSpan, writtenParts } from "./pattern-position.ts";
import type { PatternText } from "./pattern-text.ts";
import { type Draft, leaf, type Synonyms } from "./synonyms.ts";

/** `edits` put `drafts` in the places of their names. In the result, `x ∷ []` has become `[ x ]`. */
export function foldEnclosing(
  place: GoalPlace,
  written: PatternText,
  synonyms: Synonyms,
  drafts: ReadonlyMap<LocalName, Draft>,
  edits: readonly TextEdit[],
): TextEdit[] {
  const { source, tokens, analysis } = place.document;
  /** Null for a part of a synonym's expansion that has no text. */
  const draftOf = (pattern: WrittenPattern, parent: Span | null): Draft | null => {
    const split = pattern.kind === "variable" && drafts.get(pattern.name);
    if (split) return split;
    if (pattern.kind === "wildcard") return leaf(UNDERSCORE);
    const isPlain = ({ hiding, body }: Argument<WrittenPattern>) =>
      hiding === "visible" || body.kind === "wildcard";
    if (pattern.kind === "constructor" && !pattern.forced && pattern.args.every(isPlain)) {
      const [con] = pattern.names;
      const args = pattern.args
        .filter(({ hiding }) => hiding === "visible")
        .map(({ body }) => draftOf(body, pattern.span));
      const write = (parts: readonly Phrase[]) =>
        namedApplication(place.printer().spell(con), parts.map(visible));
      return args.every((arg) => arg !== null)
        ? { names: pattern.names, args, isNew: false, write }
        : null;
    }
    if (parent && sameSpan(parent, pattern.span)) return null;
    const text = editedSlice(source.text, edits, pattern.span);
    return leaf(pattern.kind === "constructor" ? open(text) : atom(text));
  };
  const fold = (pattern: WrittenPattern): TextEdit[] => {
    const span = tokens.bracketed(pattern.span);
    const mayChange =
      pattern.kind === "constructor" &&
      tokens.before(span)?.kind !== "@" &&
      [...drafts.keys()].some(({ site }) => encloses(span, site)) &&
      !analysis.parsed.comments.some((comment) => touches(comment, span));
    const draft = mayChange && draftOf(pattern, null);
    const phrase = draft && synonyms.folded(draft);
    if (!phrase) return writtenParts(pattern).flatMap(fold);
    return [
      replacing(
        span,
        besideBrace(tokens, span, textAt(phrase, written.precedenceAt(pattern.span, span))),
      ),
    ];
  };
  const folded = written.chain.flatMap(patternsOf).flatMap(fold);
  return [...edits.filter((edit) => !folded.some((outer) => encloses(outer, edit))), ...folded];
}
