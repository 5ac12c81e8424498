// The case-split command: replaces pattern variables with constructors, one clause for each case.
import type { Variable } from "../../../core/syntax/model.ts";
import { asToken, atom, type Phrase, textAt } from "../../../print/terms/phrase.ts";
import type { LocalName } from "../../../scope/names/names.ts";
import { IRRELEVANT } from "../../../syntax/modality.ts";
import { ARGUMENT } from "../../../syntax/notation.ts";
import { encloses, type Span, spanning } from "../../../syntax/span.ts";
import { replacing, type TextEdit, touches } from "../../document/edits.ts";
import { FreshNames } from "../../goal/fresh-names.ts";
import type { GoalPlace, NamedLocal } from "../../goal/place.ts";
import { facesFor } from "../faces.ts";
import { type Case, findCases } from "./cases.ts";
import { ClauseText } from "./clause-text.ts";
import type { Target } from "./drafts.ts";
import { foldEnclosing } from "./enclosing.ts";
import { LambdaText } from "./lambda-text.ts";
import { besideBrace } from "./pattern-position.ts";
import { type PatternText, refuseSplit, type Split } from "./pattern-text.ts";
import { splitResult } from "./result.ts";
import { reveal } from "./reveal.ts";
import { type Draft, Synonyms } from "./synonyms.ts";

const localNamed = (place: GoalPlace, text: string) =>
  place.locals.find(({ key }) => key.text === text);

/** The hidden variable that is shown as `text`. */
function hiddenVariable(place: GoalPlace, written: PatternText, text: string): Variable {
  const printer = place.printer();
  const variable = written.context.variables().find((each) => printer.variable(each) === text);
  return variable ?? refuseSplit(place, `There is no variable ${text} here.`);
}

function targetOf(place: GoalPlace, written: PatternText, local: NamedLocal): Target {
  const { key: name, value, info } = local;
  const variable = place.variableOf(local);
  const namesPattern = place.document.tokens.after(name.site)?.kind === "@";
  // Agda's clients get Agda's answer, which is to refuse a variable whose value is forced.
  if (!variable && (namesPattern || place.display.asAgda || !written.binds(name)))
    refuseSplit(place, `Cannot split on ${name.text}, which stands for ${place.show(value)}.`);
  if (!written.binds(name)) {
    const binder = written.site
      ? "the left-hand side of this clause"
      : "the same lambda as the other variables";
    refuseSplit(place, `Cannot split on ${name.text}, which is not bound by ${binder}.`);
  }
  return { name, value, variable, isMatchable: !info.erased && info.relevance !== IRRELEVANT };
}

/** Whether the clause binds this name and could do without it. */
const isSpare = (written: PatternText, name: LocalName): boolean =>
  written.binds(name) && !written.uses(name);

/** Where the clause uses the variable, an as-pattern keeps the name and its meaning. */
export function patternEdit(
  place: GoalPlace,
  written: PatternText,
  name: LocalName,
  pattern: Phrase,
  keep: boolean,
): TextEdit {
  const { tokens } = place.document;
  const { site } = name;
  const localAt = (token: Span | undefined) =>
    place.locals.find(({ key }) => key.site.from === token?.from)?.key;
  // In `x@y` and `x@_`, the pattern goes on the right.
  const [before, after] = [tokens.before(site), tokens.after(site)];
  const inner = after?.kind === "@" ? tokens.after(after) : undefined;
  const alias = localAt(inner);
  if (inner && (alias ? !written.uses(alias) : inner.kind === "_")) {
    return keep
      ? replacing(inner, asToken(pattern))
      : replacing(spanning(site, inner), textAt(pattern, ARGUMENT));
  }
  if (alias) return patternEdit(place, written, alias, pattern, true);
  if (inner) refuseSplit(place, `Cannot split on ${name.text}, which names a pattern.`);
  if (keep) return replacing(site, `${name.text}@${asToken(pattern)}`);
  if (before?.kind === "@") {
    // Agda drops the `x` of `x@y` too, if nothing uses it.
    const outer = localAt(tokens.before(before));
    return outer && place.display.asAgda && isSpare(written, outer)
      ? patternEdit(place, written, outer, pattern, false)
      : replacing(site, asToken(pattern));
  }
  const text = textAt(pattern, written.precedenceAt(site));
  const isPun =
    place.machine.options.hiddenArgumentPuns && (before?.kind === "{" || before?.kind === "⦃");
  return replacing(site, isPun ? `${name.text} = ${text}` : besideBrace(tokens, site, text));
}

/** With `mayFold`, the user's own patterns may become synonyms too. */
function editsOfCase(
  place: GoalPlace,
  written: PatternText,
  synonyms: Synonyms,
  each: Case,
  mayFold: boolean,
): TextEdit[] {
  const replaced = new Map<LocalName, Draft>();
  const edits = [...each.patterns].flatMap(([{ name }, draft]) => {
    const pattern = synonyms.phrase(draft);
    // In dot patterns alone, the pattern can take the place of the name.
    const isWritable = !/(?<![^\s(])(\.|_(?![^\s)])|\(\))/.test(pattern.text);
    const dotted = written.dottedUses(name);
    const keep = (!each.isAbsurd && written.bodyUses(name)) || (dotted.length > 0 && !isWritable);
    if (!keep && mayFold) replaced.set(name, draft);
    const substituted = keep ? [] : dotted.map((use) => replacing(use, asToken(pattern)));
    return [patternEdit(place, written, name, pattern, keep), ...substituted];
  });
  const isEdited = ({ site }: LocalName) =>
    encloses(written.span, site) || edits.some((edit) => !encloses(written.span, edit));
  const { keepPatternVariables } = place.machine.options;
  for (const local of place.locals) {
    const variable = place.variableOf(local);
    const dot = variable && each.determined.get(variable);
    if (!dot || !isSpare(written, local.key) || !isEdited(local.key)) continue;
    const kept = atom(local.key.text);
    if (mayFold && !place.display.asAgda)
      replaced.set(local.key, keepPatternVariables ? { ...dot, write: () => kept } : dot);
    if (keepPatternVariables) continue;
    const edit = patternEdit(place, written, local.key, dot.write([]), false);
    if (!edits.some((other) => touches(other, edit))) edits.push(edit);
  }
  return foldEnclosing(place, written, synonyms, replaced, edits);
}

function splitVariables(
  place: GoalPlace,
  written: PatternText,
  words: readonly string[],
): TextEdit[][] {
  const [only] = words.length === 1 ? words.flatMap((word) => localNamed(place, word) ?? []) : [];
  const proof = only && isSpare(written, only.key) && place.variableOf(only);
  const faces = proof && facesFor(place, proof);
  if (faces) return faces.map((face) => [replacing(only.key.site, face)]);
  const hidden = words
    .filter((word) => !localNamed(place, word))
    .map((word) => hiddenVariable(place, written, word));
  const targets = words
    .flatMap((word) => localNamed(place, word) ?? [])
    .map((local) => targetOf(place, written, local));
  const { keepPatternVariables } = place.machine.options;
  const inClause = written.words();
  const revealed = new FreshNames(place.scope, new Set(), inClause);
  const hiddenNames = new Map(
    hidden.map((variable) => [variable, revealed.take(variable.binder.name)]),
  );
  const isTarget = (key: LocalName) => targets.some(({ name }) => name === key);
  // These are read now, for during the split they no longer stand for variables.
  const spare = place.locals
    .filter(
      ({ key }) =>
        written.binds(key) &&
        !written.bodyUses(key) &&
        (!written.uses(key) || isTarget(key)) &&
        place.document.tokens.after(key.site)?.kind !== "@",
    )
    .map((local) => ({ key: local.key, variable: place.variableOf(local) }));
  const freshNames = (solved: readonly Variable[]) => {
    const goes = ({ key, variable }: (typeof spare)[number]) =>
      isTarget(key) || (!keepPatternVariables && variable && solved.includes(variable));
    const freed = new Set(spare.filter(goes).map(({ key }) => key.text));
    return new FreshNames(place.scope, freed, [
      ...inClause.filter((word) => !freed.has(word)),
      ...hiddenNames.values(),
    ]);
  };
  const synonyms = new Synonyms(place);
  return findCases(place, written, targets, synonyms, freshNames).map((each) => [
    ...place.speculate(() => {
      const edits = editsOfCase(place, written, synonyms, each, hidden.length === 0);
      if (written instanceof ClauseText) return reveal(place, written, hiddenNames, edits);
      return hidden.length === 0
        ? edits
        : refuseSplit(place, "Bind a hidden variable in the lambda before splitting on it.");
    }),
    ...(each.isAbsurd ? [written.withoutBody()] : []),
  ]);
}

function variantsOf(place: GoalPlace, words: readonly string[]): [PatternText, TextEdit[][]] {
  const names = words.flatMap((word) => localNamed(place, word)?.key ?? []);
  // Agda's protocol has no edit that turns a lambda into a pattern lambda.
  const lambda = names.length > 0 && !place.display.asAgda && LambdaText.binding(place, names);
  if (lambda) return [lambda, splitVariables(place, lambda, words)];
  const written = new ClauseText(place);
  if (words.length === 0) {
    const fresh = new FreshNames(place.scope, new Set(), written.words());
    return [written, place.speculate(() => splitResult(place, written, fresh))];
  }
  if (words.join() !== ".") return [written, splitVariables(place, written, words)];
  const expansion = written.expansion([]);
  if (expansion.length === 0) refuseSplit(place, "This clause has no `...` to write out.");
  return [written, [expansion]];
}

/** `variables` are names, or nothing to split on the result, or `.` to write out a `...`. */
export function caseSplit(place: GoalPlace, variables: string): Split {
  const { document, goal } = place;
  const words = variables.match(/\S+/g) ?? [];
  const [written, variants] = variantsOf(place, [...new Set(words)]);
  if (variants.length === 0) refuseSplit(place, "The split would leave no clause.");

  // A draft that only named the variables has done its job. Any other is kept.
  const { span } = goal.hole;
  const isSpent = words.length > 0 && document.draft(goal).split(/\s+/).join() === words.join();
  const clear = (edits: readonly TextEdit[]) =>
    isSpent && !edits.some((edit) => touches(edit, span))
      ? [...edits, replacing(span, "?")]
      : edits;
  return written.replacedBy(variants.map(clear));
}
