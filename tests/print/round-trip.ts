// The property that a printed type reads back as that type, for each name in scope in a file.
import { globalHead } from "../../src/elaborate/application/heads.ts";
import { settleForGood } from "../../src/elaborate/constraints/settle.ts";
import type { Document } from "../../src/session/document/document.ts";
import { Refusal } from "../../src/session/document/refusal.ts";
import { readInput } from "../../src/session/goal/input.ts";
import { Place } from "../../src/session/goal/place.ts";
import type { Value } from "../../src/core/syntax/model.ts";
import { ANY_SORT } from "../../src/unify/metas/comparer.ts";

interface Trip {
  readonly name: string;
  readonly text: string;
  /**
   * `unnameable`: it mentions something that the file has no name for. `undetermined`: it fits, but
   * nothing settles a hidden argument that is not shown.
   */
  readonly outcome: "same" | "unnameable" | "undetermined" | "differs";
  readonly why?: string;
}

function readBack(place: Place, type: Value, text: string): Pick<Trip, "outcome" | "why"> {
  const { checker, env } = place;
  const result = place.attempt(() => {
    const { expr } = readInput(place, text);
    const { value } = place.elaborate(expr);
    checker.require(env, checker.site(env, expr.span, value, type), () =>
      checker.conversion.types(value, type, "equal"),
    );
    settleForGood(checker);
    return checker.conversion.convertible(value, type, ANY_SORT);
  });
  if (!(result instanceof Refusal)) return { outcome: result ? "same" : "undetermined" };
  const [{ code, message }] = result.reports;
  // What is out of scope is printed with its full name.
  const isForeign = code === "NotInScope" && /^Not in scope: \S+\.\S/.test(message);
  return { outcome: isForeign ? "unnameable" : "differs", why: `[${code}] ${message}` };
}

export function roundTrips(document: Document): Trip[] {
  const place = new Place(document, null);
  const { scope, checker, env } = place;
  return scope.spellings("names").flatMap((spelling) =>
    scope.names([], spelling).flatMap(({ name }) => {
      if (["pattern-synonym", "variable", "macro"].includes(name.kind)) return [];
      const global = checker.global(name);
      if (["invalid", "sort"].includes(global.definition.kind)) return [];
      const { type } = place.speculate(() => globalHead(checker, env, global));
      const text = place.speculate(() => place.showType(type));
      return { name: spelling, text, ...readBack(place, type, text) };
    }),
  );
}
