// What a name means at a place, and how it got there.
import type { Host } from "../../project/host.ts";
import type { Compat } from "../../project/options/compat.ts";
import { placeText } from "../../project/reports.ts";
import type { NameKind, QName } from "../../scope/names/names.ts";
import type { Span } from "../../syntax/span.ts";
import type { Place } from "../goal/place.ts";
import { siteFinder } from "./occurrences.ts";

const KINDS: Readonly<Record<NameKind, string>> = {
  function: "defined name",
  postulate: "postulate",
  primitive: "primitive function",
  macro: "macro name",
  data: "data type",
  record: "record type",
  constructor: "constructor",
  field: "record field",
  variable: "generalizable variable",
  "pattern-synonym": "pattern synonym",
  module: "module",
};

/** In the form that Agda's clients know. */
export function whyInScope(place: Place, given: string, host: Host, compat: Compat): string {
  const { scope, document } = place;
  const written = given.trim();
  const path = written.split(".");
  const here = (span: Span) =>
    placeText(document.revision.file, document.source.range(span), compat);
  const siteOf = siteFinder(host, document);
  const explain = (name: QName): string[] => {
    const statement = scope.frame.openingOf(written, name, scope.time);
    const opened =
      statement && document.tokens.within(statement).find(({ kind }) => kind === "name");
    const site = siteOf(name);
    const steps = [
      ...(opened ? [`the opening of ${opened.text} at ${here(opened)}`] : []),
      ...(name.copy?.application.target
        ? [`the application of ${name.copy.application.target.qualified}`]
        : []),
      `its definition${site ? ` at ${placeText(site.file, site.source.range(site.span), compat)}` : ""}`,
    ];
    return [
      `  * a ${KINDS[name.kind]} ${name.qualified} brought into scope by`,
      ...steps.map((step) => `    - ${step}`),
    ];
  };
  const local = scope.local(written);
  const names = scope
    .names(path.slice(0, -1), path[path.length - 1])
    .flatMap(({ name }) => explain(name));
  const relation = local && scope.rivals(local).length > 0 ? "in conflict with" : "shadowing";
  const lines = [
    ...(local ? [`  * a variable bound at ${here(local.name.site)}`] : []),
    ...(local && names.length > 0 ? [`    ${relation}`] : []),
    ...names,
    ...scope.modules(path).flatMap(({ name }) => explain(name)),
  ];
  return lines.length === 0
    ? `${written} is not in scope.`
    : [`${written} is in scope as`, ...lines].join("\n");
}
