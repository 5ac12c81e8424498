// The edits that give the uses of a name in one file a new spelling.
import { isError } from "../../project/reports.ts";
import { lex } from "../../syntax/lexer/lexer.ts";
import { isOperatorName, wordsOfName } from "../../syntax/notation.ts";
import { Source } from "../../syntax/source.ts";
import { encloses, type Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { replacing, type TextEdit } from "../document/edits.ts";
import { isLabel } from "../queries/occurrences.ts";
import { type FileUses, isUndecided, type Subject, type Use } from "./uses.ts";

export function cannotRename(document: Document, span: Span, why: string): never {
  return document.refuse("Interaction.CannotRename", why, span);
}

function isName(text: string): boolean {
  const { tokens, diagnostics } = lex(new Source(text));
  const [{ kind, text: first } = { kind: "", text: "" }] = tokens;
  return diagnostics.length === 0 && kind === "name" && first === text && !text.includes(".");
}

/** The whole new name. On one word of an operator, a word without underscores replaces just that. */
export function newSpelling({ document, use }: Subject, given: string): string {
  const isOneWord = isOperatorName(use.spelling) && !document.source.slice(use.span).includes("_");
  let at = 0;
  const whole =
    isOneWord && !given.includes("_") && wordsOfName(use.spelling).length > use.word
      ? use.spelling.replace(/[^_]+/g, (word) => (at++ === use.word ? given : word))
      : given;
  if (given === "" || !isName(whole) || !wordsOfName(whole).every(isName))
    cannotRename(document, use.span, `${JSON.stringify(given)} is not a name.`);
  return whole;
}

const shapeOf = (name: string): string => name.replace(/[^_]+/g, "w");

/** Each word of an operator, alone or in a section, becomes the word in its place in `fresh`. */
function respelt(document: Document, { span, spelling, word: first }: Use, fresh: string): string {
  const text = document.source.slice(span);
  if (text === spelling) return fresh;
  const [old, words] = [wordsOfName(spelling), wordsOfName(fresh)];
  // The words of a `syntax` declaration are not those of the name.
  if (!wordsOfName(text).every((word) => old.includes(word))) return text;
  if (shapeOf(spelling) !== shapeOf(fresh)) {
    const why = `${fresh} does not have its operands where ${spelling} has them, so the parse would change here.`;
    document.refuse("Interaction.RenameConflict", why, span);
  }
  let at = first;
  return text.replace(/[^_]+/g, (word) => words[old[at++] === word ? at - 1 : old.indexOf(word)]);
}

/** In an import directive or a fixity declaration, the old name stays for its other meanings. */
function listedTwice(document: Document, { span, spelling }: Use, fresh: string): string {
  const [before, after] = [document.tokens.before(span), document.tokens.after(span)];
  if ([before?.text, after?.text].includes("to") || before?.kind === "syntax")
    cannotRename(document, span, `${spelling} stands for several definitions at once here.`);
  return `${spelling}${before?.kind === "(" || before?.kind === ";" ? ";" : ""} ${fresh}`;
}

/** An error can hide a use. */
function refuseHiddenUses({ document, all }: FileUses, spelling: string): void {
  const { analysis, tokens } = document;
  if (!analysis.reports.some(isError)) return;
  const known = new Set(all.map(({ span }) => span.to));
  const words = wordsOfName(spelling);
  const hidden = analysis.parsed.tokens.find(
    (token) =>
      token.kind === "name" &&
      !known.has(token.to) &&
      !isLabel(tokens, token) &&
      token.text.split(/[._]/).some((word) => words.includes(word)),
  );
  const why = `An error in this file hides whether this is a use of ${spelling}. Mend that first.`;
  if (hidden) cannotRename(document, hidden, why);
}

export function respell(uses: FileUses, subject: Subject, fresh: string): TextEdit[] {
  const { document, all } = uses;
  const { spelling } = subject.use;
  refuseHiddenUses(uses, spelling);
  return all.flatMap((use) => {
    if (use.spelling !== spelling || !use.identities.includes(subject.identity)) return [];
    if (isUndecided(use)) {
      // A draft is not checked, so it may be left as it is.
      if (document.holes.some((hole) => encloses(hole, use.span))) return [];
      cannotRename(document, use.span, `The types do not tell which ${spelling} this is.`);
    }
    const text = (use.identities.length > 1 ? listedTwice : respelt)(document, use, fresh);
    return text === document.source.slice(use.span) ? [] : replacing(use.span, text);
  });
}
