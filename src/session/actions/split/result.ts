// Splits on the result: moves arguments to the left of a clause, or defines a record field by field.
import { asRecordType, openArguments } from "../../../core/eval/typing.ts";
import { atom, namedApplication, visible, writtenText } from "../../../print/terms/phrase.ts";
import { DEFAULT_FIXITY, isOperatorName, notationOfName } from "../../../syntax/notation.ts";
import { inserting, replacing, type TextEdit } from "../../document/edits.ts";
import { FreshNames } from "../../goal/fresh-names.ts";
import type { GoalPlace } from "../../goal/place.ts";
import { systemFor } from "../faces.ts";
import type { ClauseText } from "./clause-text.ts";
import { refuseSplit } from "./pattern-text.ts";
import { reveal } from "./reveal.ts";

/** Whether the left-hand side is written as an operator. */
function isInfix({ document }: GoalPlace, { head, clause, inLambda }: ClauseText): boolean {
  const isNamed = document.tokens.within(clause.lhsSpan).some(({ text }) => text === head.text);
  return !inLambda && isOperatorName(head.text) && !isNamed;
}

const wrapped = (
  { clause: { lhsSpan } }: ClauseText,
  before: string,
  after: string,
): TextEdit[] => [
  ...(before ? [inserting(lhsSpan.from, before)] : []),
  inserting(lhsSpan.to, after),
];

/** The edits that put `text`, which is arguments or a projection, after the left-hand side. */
export function extendedBy(place: GoalPlace, written: ClauseText, text: string): TextEdit[] {
  const isBare =
    isInfix(place, written) && written.clause.items.length < written.head.text.split("_").length;
  return isBare ? wrapped(written, "(", `) ${text}`) : wrapped(written, "", ` ${text}`);
}

/** The edits of each new clause. */
export function splitResult(
  place: GoalPlace,
  written: ClauseText,
  fresh: FreshNames,
): TextEdit[][] {
  const { machine, document } = place;
  const { site, root, clause, inLambda } = written;
  const { lhsSpan } = clause;
  const body = clause.rhs.kind === "where" ? clause.rhs.next : clause.rhs;
  if (site !== root || body.kind !== "expr" || body.expr !== place.goal.hole) {
    refuseSplit(
      place,
      "To split on the result, the goal must be the whole right-hand side of a clause without `with` or `rewrite`.",
    );
  }
  const { text: name } = site.global.name;
  const tokens = document.tokens.within(lhsSpan);
  const extended = (text: string) => extendedBy(place, written, text);

  const { variables } = openArguments(machine, site.type);
  const system = systemFor(
    place,
    variables,
    new FreshNames(place.scope, new Set(), written.words()),
  );
  if (system) return system.map(extended);
  // The left-hand side has taken the hidden arguments that follow it, without naming them.
  const context = site.context.variables();
  const start = Math.max(
    site.captured,
    site.infos.findLastIndex(({ hiding }) => hiding === "visible") + 1,
  );
  const trailing = site.patterns
    .slice(start)
    .flatMap((pattern) => (pattern.tag === "var" ? context[pattern.level] : []))
    .filter((variable) => !place.names.has(variable));
  const revealTrailing = () =>
    reveal(place, written, new Map(trailing.map((each) => [each, fresh.take(each.binder.name)])));
  if (place.printer().showImplicit && variables.length > 0) {
    const first = revealTrailing();
    const texts = variables.map((each) => fresh.bind(each));
    return [[...first, ...extended(texts.join(" "))]];
  }
  const shown = variables.filter(({ binder }) => binder.info.hiding === "visible");
  const names = shown.map(({ binder }) => fresh.take(binder.name));
  if (names.length > 0 && tokens.length === 1 && !inLambda) {
    const own = { qualifier: [], text: name, fixity: DEFAULT_FIXITY };
    return [[replacing(lhsSpan, namedApplication(own, names.map(atom).map(visible)).text)]];
  }
  if (names.length > 0) return [extended(names.join(" "))];

  const record = asRecordType(machine, machine.whnf(site.type));
  const fields = record?.definition.fields ?? [];
  if (record && fields.length === 0) return [[replacing(place.goal.hole.span, "record {}")]];
  if (fields.length > 0) {
    return fields.map((field) => {
      const spelt = place.printer().spell(field.name);
      const form = tokens.length === 1 ? "atom" : isInfix(place, written) ? "open" : "application";
      const prefixed = namedApplication(spelt, [visible({ form, text: "\0" })]);
      // A field such as `∣_∣` or `_⁻¹` is written around the left-hand side.
      const isAround = notationOfName(spelt.text).parameters.length === 1;
      if (inLambda || (machine.options.postfixProjections && !isAround))
        return extended(`.${writtenText(spelt)}`);
      const [before, after] = prefixed.text.split("\0");
      return wrapped(written, before, after);
    });
  }

  if (trailing.length > 0) return [revealTrailing()];
  return refuseSplit(
    place,
    `Cannot split on the result, as ${place.show(site.type)} is neither a function type nor a record.`,
  );
}
