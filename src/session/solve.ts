// Finds what to put in a goal: by unification, by elaboration or by search.
import type { Phrase } from "../print/terms/phrase.ts";
import { fill, type Filling } from "./actions/give.ts";
import { unlessRefused } from "./document/refusal.ts";
import { readInput } from "./goal/input.ts";
import type { GoalPlace } from "./goal/place.ts";
import type { Rewrite } from "./goal/rewrite.ts";
import { search, type SearchOptions } from "./search/search.ts";
import type { Change, Session } from "./session.ts";

/** The value that unification has already given to a goal, if any. */
export function solutionOf(place: GoalPlace, how: Rewrite): Phrase | null {
  const { meta } = place.goal;
  if (!meta.solution) return null;
  const phrase = place.speculate(() =>
    place.printer({ forSource: true, proposal: true }).phrase(place.rewritten(meta.flex, how)),
  );
  return phrase.text === "?" || phrase.text === "_" ? null : phrase;
}

/** What `expression` becomes when it is checked against the goal: macros run, and `_` is filled. */
export function elaborated(place: GoalPlace, expression: string, how: Rewrite): Phrase {
  const { expr } = readInput(place, expression);
  return place.speculate(() => {
    const { value } = place.elaborate(expr, place.goal.meta.type);
    return place.printer({ forSource: true, proposal: true }).phrase(place.rewritten(value, how));
  });
}

export const DEFAULT_SEARCH: SearchOptions = { hints: [], definitions: "none", milliseconds: 1000 };

/** Hints, `-t SECONDS` or `-t 500ms`, and `-m` or `-u` for the module's or the scope's definitions. */
export function searchOptions(place: GoalPlace, text: string): SearchOptions {
  const limit = /(?<!\S)-t\s*(\d+)(ms|s)?/.exec(text);
  const milliseconds = limit
    ? Number(limit[1]) * (limit[2] === "ms" ? 1 : 1000)
    : DEFAULT_SEARCH.milliseconds;
  const words: string[] = text.replace(limit?.[0] ?? "", "").match(/\S+/g) ?? [];
  const flags = words.filter((word) => /^-[a-z]$/.test(word));
  const other = flags.find((flag) => flag !== "-m" && flag !== "-u");
  if (other) place.refuse("Unsupported", `Lacuna's proof search lacks the option ${other}.`);
  const definitions = flags.includes("-u") ? "scope" : flags.includes("-m") ? "module" : "none";
  return { milliseconds, definitions, hints: words.filter((word) => !flags.includes(word)) };
}

/** The first answer of a search that passes as a give, termination included. */
export function auto(
  session: Session,
  place: GoalPlace,
  options: SearchOptions,
): { filling: Filling; change: Change } | null {
  const tried = new Set<string>();
  const accept = (solution: Phrase) => {
    if (tried.has(solution.text)) return null;
    tried.add(solution.text);
    return unlessRefused(() => {
      const filling = fill(place, solution);
      return { filling, change: session.preview(place.document, filling) };
    });
  };
  const known = solutionOf(place, "instantiated");
  return (known && accept(known)) ?? search(place, options, accept);
}
