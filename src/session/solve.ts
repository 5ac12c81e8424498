// Finds what to put in a goal: by unification, by elaboration or by search.
import type { Value, Variable } from "../core/syntax/model.ts";
import { atom, type Phrase } from "../print/terms/phrase.ts";
import { QName } from "../scope/names/names.ts";
import { readInput } from "./goal/input.ts";
import type { GoalPlace } from "./goal/place.ts";
import { type Rewrite, withoutProjectionLike } from "./goal/rewrite.ts";
import { search, type SearchOptions } from "./search/search.ts";
import { type Checked, textOf } from "./search/write/polish.ts";
import type { Answer } from "./search/write/stage.ts";
import type { Session } from "./session.ts";

/** Stands for a variable that has no name at the goal. Unification will find it again. */
const UNNAMED = atom("_");

/** `value` as text for the goal. Only inside a speculation. */
function proposed(place: GoalPlace, value: Value, how: Rewrite, proposal = true): Phrase {
  const printer = place.printer({ forSource: true, proposal });
  const generalised = new Set<Variable | null>();
  for (let local = place.env.locals; local; local = local.next) {
    if (local.key instanceof QName && !place.env.clause) generalised.add(place.variableOf(local));
  }
  for (const variable of place.env.context.variables()) {
    if (!place.names.has(variable) && !generalised.has(variable))
      printer.standIns.set(variable, UNNAMED);
  }
  return printer.phrase(place.rewritten(value, how));
}

/** The value that unification has already given to a goal, if any. */
export function solutionOf(place: GoalPlace, how: Rewrite): Phrase | null {
  const { meta } = place.goal;
  if (!meta.solution) return null;
  const phrase = place.speculate(() => proposed(place, meta.flex, how));
  return phrase !== UNNAMED && (phrase.text === "?" || phrase.text === "_") ? null : phrase;
}

/** What `expression` becomes when it is checked against the goal: macros run, and `_` is filled. */
export function elaborated(place: GoalPlace, expression: string, how: Rewrite): Phrase {
  const { expr } = readInput(place, expression);
  return place.speculate(() => {
    const { value } = place.elaborate(expr, place.goal.meta.type);
    const { machine, env, display } = place;
    const unfolded = display.asAgda && withoutProjectionLike(machine, env.context, value);
    // The projections in a body were written, and keep their form.
    return unfolded ? proposed(place, unfolded, how, false) : proposed(place, value, how);
  });
}

export interface AutoOptions extends SearchOptions {
  /** How many answers to pass over. */
  readonly skip: number;
}

export const DEFAULT_SEARCH: AutoOptions = {
  hints: [],
  definitions: "none",
  milliseconds: 1000,
  skip: 0,
  writesClauses: true,
};

/** How many answers a list has, unless another number is asked for. */
const LISTED_ANSWERS = 10;

/**
 * What a draft asks for: hints, `-t SECONDS` or `-t 500ms`, `-m` or `-u` for the module's or the
 * scope's definitions, `-s COUNT` to skip answers and `-l` to list them.
 */
export function searchOptions(place: GoalPlace, text: string): AutoOptions & { lists: boolean } {
  const options = { ...DEFAULT_SEARCH, hints: new Array<string>(), lists: false };
  const words = wordsOf(text.replace(/(?<!\S)(-[ts])(?=\d)/g, "$1 "));
  const argument = (flag: string, form: RegExp, what: string) =>
    form.exec(words.shift() ?? "") ??
    place.refuse("Interaction.BadSearchOption", `${flag} must be followed by ${what}.`);
  for (let word = words.shift(); word; word = words.shift()) {
    if (word === "-t") {
      const [, amount, unit] = argument(
        word,
        /^(\d+(?:\.\d+)?)(ms|s)?$/,
        "a time, as in -t 5 or -t 500ms",
      );
      options.milliseconds = Number(amount) * (unit === "ms" ? 1 : 1000);
    } else if (word === "-s")
      options.skip = Number(argument(word, /^\d+$/, "a number of answers")[0]);
    else if (word === "-l") options.lists = true;
    else if (word === "-u") options.definitions = "scope";
    else if (word === "-m")
      options.definitions = options.definitions === "scope" ? "scope" : "module";
    // Agda 2.6 has to be told to split cases.
    else if (word === "-c") continue;
    else if (/^-[a-z]$/.test(word))
      place.refuse("Unsupported", `Lacuna's proof search lacks the option ${word}.`);
    else options.hints.push(word);
  }
  return options;
}

/** What spaces separate, but for those in round brackets. */
function wordsOf(text: string): string[] {
  const words: string[] = [];
  let depth = 0;
  for (const word of text.match(/\S+/g) ?? []) {
    words.push(depth > 0 ? `${words.pop()} ${word}` : word);
    depth += word.split("(").length - word.split(")").length;
  }
  return words;
}

/** Up to `count` answers, the simplest first. Each passes as a give would, termination included. */
function answers(
  session: Session,
  place: GoalPlace,
  options: AutoOptions,
  count: number,
): Checked[] {
  const checking = {
    preview: (answer: Answer) => session.preview(place.document, answer),
    checkpoint: session.checkpoint,
  };
  const find = (changes: Partial<SearchOptions>) =>
    search(place, { ...options, ...changes }, options.skip + count, checking);
  if (!place.display.asAgda || !options.writesClauses) return find({}).slice(options.skip);
  // Agda's clients reload after new clauses, so for them a term comes first.
  const start = performance.now();
  const terms = find({ writesClauses: false, milliseconds: options.milliseconds / 3 });
  const milliseconds = options.milliseconds - (performance.now() - start);
  return (terms.length > 0 ? terms : find({ milliseconds })).slice(options.skip);
}

export interface ListedAnswer {
  readonly skip: number;
  readonly text: string;
}

export function listAnswers(
  session: Session,
  place: GoalPlace,
  options: AutoOptions,
  count = LISTED_ANSWERS,
): ListedAnswer[] {
  return answers(session, place, options, count).map(({ answer }, i) => ({
    skip: options.skip + i,
    text: textOf(answer),
  }));
}

/** The list as it is shown, with each answer after its number. */
export function answersText(listed: readonly ListedAnswer[]): string {
  const lines = listed.map(
    ({ skip, text }) => `${skip}  ${text.replaceAll("\n", `\n${" ".repeat(`${skip}  `.length)}`)}`,
  );
  return lines.join("\n");
}

export function auto(session: Session, place: GoalPlace, options: AutoOptions): Checked | null {
  return answers(session, place, options, 1).at(0) ?? null;
}
