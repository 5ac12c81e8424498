// The case-split command: replaces pattern variables with constructors, one clause for each case.
import type { Variable } from "../../../core/syntax/model.ts";
import { type Phrase, textAt } from "../../../print/terms/phrase.ts";
import type { LocalName } from "../../../scope/names/names.ts";
import { ARGUMENT } from "../../../syntax/notation.ts";
import { encloses, spanning } from "../../../syntax/span.ts";
import { replacing, type TextEdit, touches } from "../../document/edits.ts";
import { FreshNames } from "../../goal/fresh-names.ts";
import type { GoalPlace } from "../../goal/place.ts";
import { type Case, findCases } from "./cases.ts";
import { ClauseText, refuseSplit, type Split } from "./clause-text.ts";
import { precedenceAt } from "./pattern-position.ts";
import { splitResult } from "./result.ts";
import { reveal } from "./reveal.ts";

interface Target {
  readonly variable: Variable;
  /** Null for a hidden variable that has no name yet. */
  readonly name: LocalName | null;
}

function targetOf(place: GoalPlace, written: ClauseText, text: string): Target {
  const local = place.locals.find(({ key }) => key.text === text);
  if (!local) {
    const printer = place.printer();
    const variable = written.site.context
      .variables()
      .find((each) => printer.variable(each) === text);
    return variable
      ? { variable, name: null }
      : refuseSplit(place, `There is no variable ${text} here.`);
  }
  const variable = place.variableOf(local);
  if (!variable)
    refuseSplit(place, `Cannot split on ${text}, which stands for ${place.show(local.value)}.`);
  if (!written.binds(local.key)) {
    refuseSplit(
      place,
      `Cannot split on ${text}, which is not bound by the left-hand side of this clause.`,
    );
  }
  return { variable, name: local.key };
}

/** Where the clause uses the variable, an as-pattern keeps the name and its meaning. */
function patternEdit(
  place: GoalPlace,
  written: ClauseText,
  name: LocalName,
  pattern: Phrase,
  keep: boolean,
): TextEdit {
  const { tokens } = place.document;
  const { site } = name;
  // In `x@y` and `x@_`, the pattern goes on the right.
  const at = tokens.after(site);
  const inner = at?.kind === "@" ? tokens.after(at) : undefined;
  const alias = inner && place.locals.find(({ key }) => key.site.from === inner.from)?.key;
  if (inner && (alias ? !written.uses(alias) : inner.kind === "_")) {
    return replacing(keep ? inner : spanning(site, inner), textAt(pattern, ARGUMENT));
  }
  if (alias) return patternEdit(place, written, alias, pattern, true);
  if (inner) refuseSplit(place, `Cannot split on ${name.text}, which names a pattern.`);
  const text = keep
    ? `${name.text}@${textAt(pattern, ARGUMENT)}`
    : textAt(pattern, precedenceAt(tokens, written, site));
  const opener = tokens.before(site)?.kind;
  const isPun = place.machine.options.hiddenArgumentPuns && (opener === "{" || opener === "⦃");
  const spaced = opener === "{" && /^[-!{]/.test(text) ? ` ${text} ` : text;
  return replacing(site, isPun ? `${name.text} = ${text}` : spaced);
}

/** Whether the clause binds this name and could do without it. */
const isSpare = (written: ClauseText, name: LocalName): boolean =>
  written.binds(name) && !written.uses(name);

function editsOfCase(
  place: GoalPlace,
  written: ClauseText,
  targets: readonly Target[],
  each: Case,
): TextEdit[] {
  const edits = targets.flatMap(({ variable, name }) => {
    const pattern = each.patterns.get(variable);
    if (!name || !pattern) return [];
    // In dot patterns alone, the pattern can take the place of the name.
    const isWritable = !/(?<![^\s(])(\.|_(?![^\s)])|\(\))/.test(pattern.text);
    const dotted = written.dottedUses(name);
    const keep = (!each.isAbsurd && written.bodyUses(name)) || (dotted.length > 0 && !isWritable);
    const substituted = keep ? [] : dotted.map((use) => replacing(use, textAt(pattern, ARGUMENT)));
    return [patternEdit(place, written, name, pattern, keep), ...substituted];
  });
  if (place.machine.options.keepPatternVariables) return edits;
  const isEdited = ({ site }: LocalName) =>
    encloses(written.span, site) || edits.some((edit) => !encloses(written.span, edit));
  const dots = place.locals.flatMap((local) => {
    const variable = place.variableOf(local);
    const dot = variable && each.determined.get(variable);
    if (!dot || !isSpare(written, local.key) || !isEdited(local.key)) return [];
    return patternEdit(place, written, local.key, dot, false);
  });
  return [...edits, ...dots];
}

function splitVariables(
  place: GoalPlace,
  written: ClauseText,
  words: readonly string[],
): TextEdit[][] {
  const targets = [...new Set(words)].map((word) => targetOf(place, written, word));
  const hidden = targets.filter(({ name }) => !name).map(({ variable }) => variable);
  const named = targets.filter(({ name }) => name);
  const variables = named.map(({ variable }) => variable);
  const { keepPatternVariables } = place.machine.options;
  const inClause = written.words();
  const revealed = new FreshNames(place.scope, new Set(), inClause);
  const hiddenNames = new Map(
    hidden.map((variable) => [variable, revealed.take(variable.binder.name)]),
  );
  // These are read now, for during the split they no longer stand for variables.
  const spare = place.locals
    .filter(
      ({ key }) =>
        written.binds(key) &&
        !written.bodyUses(key) &&
        (!written.uses(key) || named.some(({ name }) => name === key)) &&
        place.document.tokens.after(key.site)?.kind !== "@",
    )
    .map((local) => ({ text: local.key.text, variable: place.variableOf(local) }));
  const freshNames = (solved: readonly Variable[]) => {
    const replaced = keepPatternVariables ? variables : solved;
    const freed = new Set(
      spare
        .filter(({ variable }) => variable && replaced.includes(variable))
        .map(({ text }) => text),
    );
    return new FreshNames(place.scope, freed, [
      ...inClause.filter((word) => !freed.has(word)),
      ...hiddenNames.values(),
    ]);
  };
  return findCases(place, written.site, variables, freshNames).map((each) => [
    ...place.speculate(() =>
      reveal(place, written, hiddenNames, editsOfCase(place, written, named, each)),
    ),
    ...(each.isAbsurd ? [written.withoutBody()] : []),
  ]);
}

/** `variables` are names, or nothing to split on the result, or `.` to write out a `...`. */
export function caseSplit(place: GoalPlace, variables: string): Split {
  const { document, goal } = place;
  const written = new ClauseText(place);
  const words = variables.match(/\S+/g) ?? [];
  let variants: TextEdit[][];
  if (words.length === 0) {
    const fresh = new FreshNames(place.scope, new Set(), written.words());
    variants = place.speculate(() => splitResult(place, written, fresh));
  } else if (words.join() === ".") {
    variants = [written.expansion([])];
    if (variants[0].length === 0) refuseSplit(place, "This clause has no `...` to write out.");
  } else variants = splitVariables(place, written, words);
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
